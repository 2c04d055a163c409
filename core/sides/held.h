/* What the sides share that hold a part of a fluid's state, and take the rest from the last node. */
#pragma once

#include "ghost.h"

/* The states that decide how such a ghost is filled, and those that it is filled from. The first two are of the
   step's start, so that all stages are of one regime. */
typedef struct {
    cb_node_state first_last, first_given, last, given;
    bool are_rates; /* the last two are Taylor coefficients in time */
} cb_held_inputs;

typedef cb_node_state cb_holding(const cb_side_job *job, const cb_ghost *ghost, const cb_held_inputs *from);

const char *cb_lacks_momentum(const catbench_law *law);
double cb_mach_of(const cb_side_job *job, const cb_ghost *ghost, const cb_node_state *state); /* outwards */

/* A side's `fill` and `look`. `counted` is what was given, as it counts among the data. */
void cb_fill_held(const cb_side_job *job, cb_holding *hold, cb_ghost *ghost, double *field);
void cb_look_at_held(const cb_side_job *job, cb_holding *hold, const cb_ghost *ghost, const cb_node_state *given,
                     const cb_node_state *counted, const double *state, cb_largest *found);
