/* Random parts of problems. A problem is drawn in this order: its frame, its sides, its ground, its data. */
#pragma once

#include "dice.h"
#include "problem.h"

#define SIDE(kind) (1U << CATBENCH_##kind)
#define CLOSED_SIDES (SIDE(WALL) | SIDE(PERIODIC))
#define EVERY_SIDE                                                                                                 \
    (CLOSED_SIDES | SIDE(FIXED) | SIDE(EXACT) | SIDE(FREE) | SIDE(INFLOW) | SIDE(OUTFLOW) | SIDE(OPEN))

/* Each kind may also have the features of those before it. */
typedef enum {
    GENTLE,  /* slopes and long waves */
    BUMPY,   /* bumps a few cells wide */
    STEPPED, /* steps, ledges and trenches */
    ROUGH,   /* another height at each node */
} terrain;

matter draw_matter(dice *luck);
int draw_dimensions(dice *luck);
const catbench_law *law_of(matter made_of, int dimensions);

/* A scheme with the wanted claims, a grid, constants, and units if the scheme is free of them. */
problem draw_frame_for(dice *luck, const catbench_law *law, matter made_of, unsigned wanted);
problem draw_frame(dice *luck, matter made_of, int dimensions, unsigned wanted);
bool claims(const problem *self, unsigned wanted);
units draw_units(dice *luck);
void draw_sides(dice *luck, problem *self, unsigned kinds);

/* H lies between -relief and relief inside the box. */
void draw_ground(dice *luck, problem *self, terrain kind, double relief);
terrain draw_terrain(dice *luck, const problem *self, terrain roughest); /* that the scheme claims to take */

/* Between two nodes, also on a grid twice as fine: H has no gradient at a jump. */
double draw_place(dice *luck, const problem *self, direction d, double low, double high);
formula draw_bell(dice *luck, const problem *self, double width); /* of height 1, in the middle of the box */

/* Water up to a level, or an isothermal atmosphere. `excess` is added to the level or to log p. */
void fill_at_rest(problem *self, double level, const char *excess);
/* Two or three states that meet in jumps. Water is under a level of `level` to level + 1, or absent. */
void draw_jumps(dice *luck, problem *self, double level);
/* Sides, ground, data and an end time: as harsh as the scheme claims to take. */
void draw_flow(dice *luck, problem *self, unsigned side_kinds);
