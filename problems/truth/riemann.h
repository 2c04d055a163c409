/* The exact Riemann solver of gas dynamics and of shallow water, which is a gas with gamma = 2 and p = g h^2 / 2.
   Their rarefactions are the same; their shocks differ, since water does not keep its energy across one. */
#pragma once

#include "problems/case.h"

/* In the case's `derived`. The pressure is 0 where the two sides part and leave a vacuum or a dry bed. */
enum { STAR_PRESSURE, STAR_VELOCITY };

bool riemann_prepare(test_case *self, catbench_error *error);
catbench_field riemann_exact;

#define RIEMANN_PROBLEM                                                                                            \
    .ghosts = ALL_SIDES(CATBENCH_FREE), .cfl = 0.8, .n = 200, .shocked = true, .prepare = riemann_prepare,         \
    .initial = riemann_data, .exact = riemann_exact
