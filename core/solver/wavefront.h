/* In 2D, all the passes of a step in one sweep, so that each finds the rows of the last in cache. */
#pragma once

#include "pass.h"

/* The number of tiles along x, or 0 in 1D and for a family that does not fuse its passes. */
ptrdiff_t cb_wavefront_tiles(const catbench_solver *solver);

/* How many sets of the family's buffers a thread needs. */
size_t cb_wavefront_buffers(const catbench_solver *solver);

bool cb_wavefront_pays(const catbench_solver *solver);

/* False if it does not pay, or if the bands of such a team are too thin. The passes then follow one another. */
bool cb_wavefront_suits(const catbench_solver *solver, int team);

/* Does this thread's share of a step, and returns what all threads found. The state's ghosts must be filled, and
   each thread's `waves` must be 0. The last pass writes to `next_state`. */
cb_summary cb_run_wavefront(cb_runner *runner, double *next_state);
