/* The Euler equations with cylindrical symmetry, (r U)_t + (r F)_r = (0, p, 0), by finite volumes: MUSCL-Hancock
   with the MC limiter and the HLLC flux. It shares no code with the schemes that it judges. */
#pragma once

#include "problems/case.h"

#define RADIAL_ROUGH_COST 60.0 /* ns for an update */

/* The centres of so many rings, from the axis to the end of a 1D case's box. */
cb_grid radial_grid(const test_case *of, ptrdiff_t rings);

/* Writes the rings' variables at `time`. It fails if a wave reaches the last ring: the box's sides then matter. */
bool radial_solve(const test_case *of, const cb_grid *grid, double time, double *values, catbench_error *error);
