/* The ghosts are the mirror image of the box, about its side. The law says which variables turn. */
#include "sides.h"

static ptrdiff_t source(const cb_grid *grid, int d, ptrdiff_t i) {
    const ptrdiff_t last = grid->n[d] - 1, gaps = (ptrdiff_t)(2 * cb_side_gap(grid->kind)),
                    image = i < 0 ? -gaps - i : 2 * last + gaps - i;
    return image < 0 ? 0 : image > last ? last : image;
}

static const char *law_lacks(const catbench_law *law) {
    return law->is_odd ? NULL : "a law with momentum, or one that defines LAW_MIRROR";
}

const cb_side cb_wall_side = {"wall", source, .mirrors = true, .law_lacks = law_lacks};
