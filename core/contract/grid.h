/* The grid, and where its nodes lie in memory. Like all of contract/, it does not depend on the vector width, so a
   law that was built for one target runs under a solver that was built for another. */
#pragma once

#include "side.h"

#include <stdint.h>

enum {
    CB_FETCH_AHEAD = 128, /* doubles; the fields have that much room after them */
    CB_HALO = 8,          /* room for ghosts at each end of a row, and a multiple of every vector width */
};

/* Rows are cut into strips so that a thread's buffers stay in cache. In 2D the next row is far away in memory, so
   a strip is long: short ones read it too slowly. */
#define CB_STRIP(dimensions) ((dimensions) == 1 ? 512 : 2048)

/* Node (i, j) of plane v is at field[v * plane + j * pitch + i]; ghosts have indices outside [0, n). */
struct cb_grid {
    int dimensions;
    catbench_grid kind;
    ptrdiff_t n[2], pitch, plane;
    double origin[2], spacing[2];
    const cb_side *sides[4]; /* left, right, bottom, top */
    const cb_side *const
        *mixed_sides[4]; /* for a side of several kinds: that at each of its nodes. Otherwise NULL */
    int reach;           /* ghost nodes beyond each end */
    int data_reach;      /* those past this number repeat the last given data */
};

/* All that sets the kinds of grid apart: the distance in cells from the last node out to its side. */
static inline double cb_side_gap(catbench_grid kind) { return kind == CATBENCH_CELLS ? 0.5 : 0; }

static inline bool cb_sides_hold_nodes(catbench_grid kind) { return cb_side_gap(kind) == 0; }

/* Along a direction: the nodes, less the cells. */
static inline int cb_extra_nodes(catbench_grid kind, bool wraps) { return cb_sides_hold_nodes(kind) && !wraps; }

static inline bool cb_is_on_side(const cb_grid *grid, int d, ptrdiff_t i) {
    return cb_sides_hold_nodes(grid->kind) && (i == 0 || i == grid->n[d] - 1);
}

/* Spreads the n[d] nodes between two sides. */
static inline void cb_spread_nodes(cb_grid *grid, int d, const double sides[2], bool wraps) {
    grid->spacing[d] = (sides[1] - sides[0]) / (double)(grid->n[d] - cb_extra_nodes(grid->kind, wraps));
    grid->origin[d] = sides[0] + cb_side_gap(grid->kind) * grid->spacing[d];
}

/* The kind at a node of a side. A corner takes that of the nearest node. */
static inline const cb_side *cb_side_at(const cb_grid *grid, int side, ptrdiff_t along) {
    const ptrdiff_t last = grid->n[1 - side / 2] - 1;
    return grid->mixed_sides[side] ? grid->mixed_sides[side][along < 0      ? 0
                                                             : along > last ? last
                                                                            : along]
                                   : grid->sides[side];
}

/* The side along d that a node is on or beyond. */
static inline const cb_side *cb_side_near(const cb_grid *grid, int d, const ptrdiff_t node[2]) {
    return cb_side_at(grid, 2 * d + (node[d] > 0), node[1 - d]);
}

static inline bool cb_is_outside(const cb_grid *grid, int d, const ptrdiff_t node[2]) {
    return node[d] < 0 || node[d] >= grid->n[d];
}

static inline bool cb_wraps(const cb_grid *grid, int d) { return grid->sides[2 * d]->wraps; }
static inline bool cb_is_whole_mirror(const cb_grid *grid, int side) {
    return !grid->mixed_sides[side] && grid->sides[side]->mirrors;
}

/* Index d of the node that a ghost copies. An index inside the grid maps to itself. */
static inline ptrdiff_t cb_grid_source(const cb_grid *grid, int d, const ptrdiff_t node[2]) {
    return cb_is_outside(grid, d, node) ? cb_side_near(grid, d, node)->source(grid, d, node[d]) : node[d];
}

/* Of waves with these speeds, in cells. */
static inline double cb_crossing_rate_on(const cb_grid *grid, const double *speed) {
    return speed[0] / grid->spacing[0] + (grid->dimensions == 2 ? speed[1] / grid->spacing[1] : 0);
}

/* Nodes x .. x + count - 1 of row y: the unit of work. */
typedef struct {
    ptrdiff_t x, y, count;
    bool follows; /* this thread has just swept the same strip of row y - 1, so its buffers are ready */
} cb_segment;

/* The number of a face on a side of the box, among all of them. */
static inline ptrdiff_t cb_exit_number(const cb_grid *grid, int side, ptrdiff_t along) {
    return side < 2 ? side * grid->n[1] + along : 2 * grid->n[1] + (side - 2) * grid->n[0] + along;
}
