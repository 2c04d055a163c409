/* Where a well-balanced stencil anchors its stationary solution. */
#pragma once

#include "../../contract/compiled_law.h"

/* The ground midway between a node and the next ones along some directions, with a bit for each. The last ghosts
   have no stencil, and repeat the one before. In a profile the ground is only a scale, so the mean of the nodes'
   own serves. */
static inline double cb_centre_ground(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j,
                                      int directions) {
    const cb_grid *grid = &setup->grid;
    const ptrdiff_t along = directions & 1, up = directions >> 1,
                    last[2] = {grid->n[0] + grid->reach - 1 - along, grid->n[1] + grid->reach - 1 - up};
    const double *plane = setup->profile ? setup->ground : setup->potential;
    const double *low = plane + (j < last[1] ? j : last[1]) * grid->pitch + (i < last[0] ? i : last[0]),
                 *high = low + up * grid->pitch;
    const double mean = 0.25 * ((low[0] + high[along]) + (low[along] + high[0]));
    return setup->profile ? mean : law->ground(&setup->constants, mean);
}
