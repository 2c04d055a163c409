/* States of one case as plain arrays, and the L1 distances between them for each variable. */
#pragma once

#include "problems/case.h"

/* What was found at the start of a run, and what is there now. */
typedef struct {
    node_values first, now;
} run_states;

node_values nodes_of_solver(const catbench_solver *solver,
                            const test_case *of); /* no values if memory has run out */

/* The distance of the solver's state from an earlier one on its grid. */
void distance_moved(const test_case *of, const node_values *first, const catbench_solver *solver, double *distance);

/* How much a state varies over the box. */
void distance_from_mean(const test_case *of, const node_values *state, double *distance);

/* Between two runs, at the nodes of the coarse one. It overwrites the values of `now`. False if memory has run out.
 */
bool distance_between_grids(const test_case *of, run_states fine, run_states coarse, double *distance);
