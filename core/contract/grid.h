/* The grid, and where its nodes lie in memory. Like all of contract/, it does not depend on the vector width, so a
   law that was built for one target runs under a solver that was built for another. */
#pragma once

#include "../catbench.h"

#include <stdint.h>

enum {
    CB_FETCH_AHEAD = 128, /* doubles; the fields have that much room after them */
    CB_HALO = 8,          /* room for ghosts at each end of a row, and a multiple of every vector width */
};

/* Rows are cut into strips so that a thread's buffers stay in cache. In 2D the next row is far away in memory, so
   a strip is long: short ones read it too slowly. */
#define CB_STRIP(dimensions) ((dimensions) == 1 ? 512 : 2048)

/* Node (i, j) of plane v is at field[v * plane + j * pitch + i]; ghosts have indices outside [0, n). */
typedef struct {
    ptrdiff_t n[2], pitch, plane;
    double origin[2], spacing[2];
    catbench_ghosts ghosts[4];
    const uint8_t *mixed_ghosts[4]; /* for a side of several kinds: the kind at each of its nodes. Otherwise NULL */
    int reach;                      /* ghost nodes beyond each end */
    int data_reach;                 /* those past this number repeat the last given data */
} cb_grid;

/* The kind of ghosts beside a node of a side. A corner takes those of the nearest node. */
static inline catbench_ghosts cb_ghosts_beside(const cb_grid *grid, int side, ptrdiff_t along) {
    const ptrdiff_t last = grid->n[1 - side / 2] - 1;
    return grid->mixed_ghosts[side] ? (catbench_ghosts)grid->mixed_ghosts[side][along < 0      ? 0
                                                                                : along > last ? last
                                                                                               : along]
                                    : grid->ghosts[side];
}

static inline bool cb_is_periodic(const cb_grid *grid, int d) { return grid->ghosts[2 * d] == CATBENCH_PERIODIC; }

/* Index d of the node that a ghost copies. An index inside the grid maps to itself. */
static inline ptrdiff_t cb_grid_source(const cb_grid *grid, int d, const ptrdiff_t node[2]) {
    const ptrdiff_t n = grid->n[d], i = node[d];
    if (i >= 0 && i < n) return i;
    switch (cb_ghosts_beside(grid, 2 * d + (i >= n), node[1 - d])) {
    case CATBENCH_FIXED:
    case CATBENCH_EXACT:
        return i < -grid->data_reach ? -grid->data_reach : i < n + grid->data_reach ? i : n + grid->data_reach - 1;
    case CATBENCH_PERIODIC: return (i % n + n) % n;
    case CATBENCH_WALL: return i < 0 ? (-i < n ? -i : n - 1) : (i < 2 * n - 1 ? 2 * (n - 1) - i : 0);
    default: return i < 0 ? 0 : n - 1;
    }
}

/* Nodes x .. x + count - 1 of row y: the unit of work. */
typedef struct {
    ptrdiff_t x, y, count;
    bool follows; /* this thread has just swept the same strip of row y - 1, so its buffers are ready */
} cb_segment;

static inline ptrdiff_t cb_outflow_index(const cb_grid *grid, int side, ptrdiff_t along) {
    return CATBENCH_MAX_VARIABLES *
           (side < 2 ? side * grid->n[1] + along : 2 * grid->n[1] + (side - 2) * grid->n[0] + along);
}
