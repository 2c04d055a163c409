/* Moves a state from its points to the nodes of another grid over the same box. */
#pragma once

#include "problems/case.h"

/* Admissible values stay so. The totals are kept only as well as the interpolation keeps them. */
void regrid(const test_case *of, node_values *state, const cb_grid *points, const size_t n[2]);
