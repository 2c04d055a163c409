/* A thread owns a band of rows, or of strips in 1D. Segments are the same for any team, and so are results. */
#pragma once

#include "state.h"

typedef struct {
    ptrdiff_t from[2], to[2]; /* from[d] <= index < to[d] */
} cb_box;

cb_box cb_band(const catbench_solver *solver, int thread, int team); /* its strips along 0, and its rows along 1 */
ptrdiff_t cb_band_segments(const catbench_solver *solver, int thread, int team);
cb_segment cb_band_segment(const catbench_solver *solver, int thread, int team, ptrdiff_t index);
cb_box cb_band_memory(const catbench_solver *solver, int thread, int team); /* padding included */

/* Called first in a parallel region: places this thread, and gives the memory of its band. */
cb_box cb_enter_team(const catbench_solver *solver);
