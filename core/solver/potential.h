/* H at the nodes and ghosts. Behind a wall it is never evaluated: it is the mirror image, plus the wall's slope. */
#pragma once

#include "state.h"

/* Decides which walls have a slope that the grid resolves. The others are plain mirrors. */
void cb_find_sloped_walls(catbench_solver *solver);

/* Writes H and h_d dH/dx_d. */
bool cb_sample_potential(const catbench_solver *solver, const ptrdiff_t node[2], double values[3],
                         cb_complaint *complaint);

/* Makes H exactly periodic where it is so but for rounding. */
void cb_wrap_potential(catbench_solver *solver);
