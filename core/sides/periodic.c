/* The box goes on at the opposite side. */
#include "sides.h"

static ptrdiff_t source(const cb_grid *grid, int d, ptrdiff_t i) {
    return (i % grid->n[d] + grid->n[d]) % grid->n[d];
}

const cb_side cb_periodic_side = {"periodic", source, .wraps = true};
