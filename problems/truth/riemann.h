/* The exact Riemann solver of the built-in laws in 1D. Shallow water is a gas with gamma = 2 and p = g h^2 / 2.
   Their rarefactions are the same; their shocks differ, since water does not keep its energy across one. */
#pragma once

#include "problems/case.h"

/* Solves the case's `riemann` from its states and its jump. Drops the truth if the box's ends make it false. */
void riemann_solve(test_case *self);
bool riemann_prepare(test_case *self, catbench_error *error); /* the same, from LEFT, RIGHT and JUMP */
catbench_field riemann_exact;

#define RIEMANN_PROBLEM                                                                                            \
    .ghosts = ALL_SIDES(CATBENCH_FREE), .n = 200, .shocked = true, .prepare = riemann_prepare,                     \
    .initial = riemann_data, .exact = riemann_exact
