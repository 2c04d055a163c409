/* H at the nodes and ghosts. Behind a mirror it is never evaluated: it is the image, plus the slope there. */
#pragma once

#include "state.h"

/* Decides which mirrors are sealed: those with a slope that the grid resolves, and all if there is an R. */
void cb_find_sealed_sides(catbench_solver *solver);

/* Writes H and h_d dH/dx_d. */
bool cb_sample_potential(const catbench_solver *solver, const ptrdiff_t node[2], double values[3],
                         cb_complaint *complaint);

/* Makes H repeat exactly where the box wraps and it does so but for rounding. */
void cb_wrap_potential(catbench_solver *solver);
