/* The ghosts are the mirror image of the box, about its last nodes. The law says which variables turn. */
#include "sides.h"

static ptrdiff_t source(const cb_grid *grid, int d, ptrdiff_t i) {
    const ptrdiff_t n = grid->n[d];
    return i < 0 ? (-i < n ? -i : n - 1) : (i < 2 * n - 1 ? 2 * (n - 1) - i : 0);
}

static const char *law_lacks(const catbench_law *law) {
    return law->is_odd ? NULL : "a law with momentum, or one that defines LAW_MIRROR";
}

const cb_side cb_wall_side = {"wall", source, .mirrors = true, .law_lacks = law_lacks};
