/* Defines the catbench_law: the law's functions as the solver calls them, and the registry of its kernels. */
#pragma once

#include "../models/model.h"
#include "../models/node.h"
#include "../sides/extension.h"
#include "../source/frozen.h"
#include "../source/switches.h"
#include "../update/accept.h"
#include "families.h"

#include "contract_hash.h"

static bool cb_variable_has_source(int v) { return law_has_source(0, v) || law_has_source(LAW_DIM - 1, v); }

static bool cb_variable_reacts(int v) { return cb_reacts(v); }

static bool cb_variable_is_odd(int d, int v) { return cb_is_odd(d, v); }

static double cb_ground_of(const cb_constants *constants, double potential) {
    return law_ground(constants->value, potential);
}

static void cb_conserved_of(const cb_constants *constants, const double *primitives, double *u) {
    law_conserved(constants->value, primitives, u);
}

static double cb_reaction_at_node(const cb_constants *constants, int v, const double *values) {
    vec u[CB_STATE];
    cb_spread_node(values, u);
    return cb_true_reaction(constants, 0, v, u)[0];
}

static void cb_survey_segment(const cb_job *job) {
    const cb_family *family = job->pass->scheme.family;
    cb_acceptance row = cb_acceptance_begin(job, family->redo_rungs || family->takes_empty_nodes);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[CB_STATE];
        cb_load_field(row.to + x, row.plane, u);
        cb_accept_nodes(&row, x, u);
    }
    cb_acceptance_end(&row);
}

#define CB_DECLARE_KERNEL(p, name) CB_HIDDEN const cb_kernel CB_OF_ORDER(name, p);
#define CB_DECLARE_KERNELS(family, least, largest) CB_EACH_HALF_WIDTH(CB_DECLARE_KERNEL, family##_kernel)
#define CB_KERNEL(p, name, least, largest)                                                                         \
    CB_IS_BUILT(p, least, largest, CATBENCH_MAX_HALF) ? &CB_OF_ORDER(name, p) : NULL,
#define CB_KERNELS(family, least, largest) CB_EACH_HALF_WIDTH(CB_KERNEL, family##_kernel, least, largest)
CB_EACH_FAMILY(CB_DECLARE_KERNELS)
static const cb_kernel *const cb_registry[] = {CB_EACH_FAMILY(CB_KERNELS)};

__attribute__((visibility("hidden"))) uint64_t CB_JOINED(LAW_SYMBOL, operations)[2];

/* A law that set a name or a constant of its model's would read the wrong one. */
#ifdef CB_MODEL_DESCRIPTION
#pragma GCC diagnostic error "-Woverride-init"
#endif

#define CB_IS_DEFINED(name, macro) sizeof CB_SPELL(macro) == sizeof "1",
__attribute__((visibility(CB_LAW_VISIBILITY))) const catbench_law LAW_SYMBOL = {
    LAW_DESCRIPTION,
#ifdef CB_MODEL_DESCRIPTION
    CB_MODEL_DESCRIPTION,
#endif
    .contract = CB_CONTRACT,
    .dimensions = LAW_DIM,
    .variable_count = LAW_VARS,
    .field_count = LAW_FIELDS,
    .max_half_width = CATBENCH_MAX_HALF,
    .lanes = LANES,
    .vector_isa = VECTOR_ISA,
    .instruction_sets = {CB_EACH_INSTRUCTION_SET(CB_IS_DEFINED)},
    .has_momentum = CB_HAS_MOMENTUM,
    .may_be_empty = CB_MAY_BE_EMPTY,
    .has_surface = CB_HAS_SURFACE,
    .can_balance = CB_CAN_BALANCE,
    .has_source = cb_variable_has_source,
    .reacts = CB_REACTS ? cb_variable_reacts : NULL,
    .ground = cb_ground_of,
    .conserved = cb_conserved_of,
    .inspect = cb_inspect_node,
    .primitives_of = cb_primitives_at_node,
    .has_primitives = CB_HAS_PRIMITIVES || CB_SCALARS > 0,
    .is_odd = CB_HAS_IMAGE ? cb_variable_is_odd : NULL,
    .is_too_bent = cb_is_node_too_bent,
    .source = cb_source_at_node,
    .flux = cb_flux_at_node,
    .reaction = cb_reaction_at_node,
    .extend = cb_extend_ghosts,
    .survey = cb_survey_segment,
    .weigh_start = CB_REACTS ? cb_weigh_start : NULL,
    .weigh_result = CB_REACTS ? cb_weigh_result : NULL,
    .look_in_time = CB_REACTS ? cb_look_in_time : NULL,
    .find_switch = CB_REACTS ? cb_find_switch : NULL,
    .may_be_forced = cb_may_be_forced,
    .model = {CB_NODE_QUESTIONS},
    .kernels = cb_registry,
    .kernel_count = sizeof cb_registry / sizeof(const cb_kernel *),
    .operations = CB_JOINED(LAW_SYMBOL, operations),
};
