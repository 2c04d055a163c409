/* A law's coefficient fields. They lie after the variables in every state, and no step changes them. */
#pragma once

#include "state.h"

/* Each writes the fields after the variables of `u`: those at a point, those that a node or ghost is to hold, and
 * those that it holds. */
void cb_fields_at(const catbench_solver *solver, catbench_point at, double *u);
bool cb_sample_fields(const catbench_solver *solver, const ptrdiff_t node[2], double *u, cb_complaint *complaint);
void cb_gather_fields(const catbench_solver *solver, ptrdiff_t node, double *u);

bool cb_check_fields(const catbench_solver *solver, catbench_point at, const double *u, cb_complaint *complaint);
