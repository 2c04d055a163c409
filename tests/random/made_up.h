/* Problems for the laws of tests/laws/made_up, which have no known answers. They have no units. */
#pragma once

#include "generators.h"
#include "tests/laws/made_up/kinds.h"

/* A name says the matter, what its file declares, and its dimensions. */
/* clang-format off */
#define EACH_MADE_UP_LAW(X) \
    X(gas_model_1d) X(gas_primitives_1d) X(gas_bare_1d) X(gas_model_2d) X(gas_contact_2d) X(gas_bare_2d) \
    X(water_model_1d) X(water_waves_1d) X(water_contact_1d) X(water_bare_1d) X(water_model_2d) \
    X(scalar_waves_1d) X(scalar_bare_1d) X(scalar_bare_2d)
/* clang-format on */

#define DECLARE_MADE_UP_LAW(name) extern const catbench_law name;
EACH_MADE_UP_LAW(DECLARE_MADE_UP_LAW)

/* A law of that matter, in any of the ways that it may be declared. */
problem draw_made_up_frame(dice *luck, matter made_of, unsigned wanted);
matter draw_made_up_matter(dice *luck);
problem on_our_model(const problem *self); /* the same, with the law that gives the most */

/* Gives it a source. The sizes are the law's fields, and are formulas of s and r. */
void give_source(problem *self, source_kind kind, formula rate, double level, formula on, double length);

/* Each draws the law's constants, its source, its sides, its ground, its data and an end time. */
void draw_smooth_made_up_flow(dice *luck, problem *self);
source_kind draw_rough_made_up_flow(dice *luck, problem *self); /* SOURCE_KINDS if it has none */
