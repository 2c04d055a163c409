/* The nodes on the boundary, once updated: walls stop the normal momentum, and what leaves the box is tallied. */
#pragma once

#include "rows.h"

/* The nodes of a segment that lie on a side. */
typedef struct {
    ptrdiff_t first, count;
} edge_nodes;

INLINE edge_nodes edge_of(const cb_job *job, int d, int end) {
    const cb_segment segment = job->segment;
    const ptrdiff_t first = d || !end ? 0 : segment.count - 1;
    const bool on_side = (d ? segment.y : segment.x + first) == end * (job->pass->grid.n[d] - 1);
    return (edge_nodes){first, !on_side ? 0 : d ? segment.count : 1};
}

/* `view` is the row's node view, or NULL for a scheme without faces. */
INLINE void finish_edge(const cb_job *job, const face_view *view, int d, int end, ptrdiff_t first,
                        ptrdiff_t count) {
    const cb_pass *pass = job->pass;
    if (cb_is_periodic(&pass->grid, d)) return;
    for (ptrdiff_t x = first; x < first + count; x++) {
        const ptrdiff_t along = d ? job->segment.x + x : job->segment.y,
                        at = cb_outflow_index(&pass->grid, 2 * d + end, along);
        const ptrdiff_t ghost = offset_of(job, job->segment.y) + x + (2 * end - 1) * (d ? pass->grid.pitch : 1);
        if (view)
            EACH(v, LAW_VARS) {
                const double flux = view->seen[end ? BEFORE : AFTER][d][v * PITCH + x];
                double outflow = pass->ratio[d] * (end ? flux : -flux);
                /* More water than a ghost holds has not come from outside: it was made, and must show as drift. */
                if (IS_SHALLOW && v == 0) outflow = fmax(outflow, -pass->from[0][ghost]);
                pass->outflow_to[at + v] = pass->outflow_from[at + v] + outflow;
            }
        if (HAS_MOMENTUM && cb_ghosts_beside(&pass->grid, 2 * d + end, along) == CATBENCH_WALL) {
            double *momentum = pass->to + (1 + d) * pass->grid.plane + offset_of(job, job->segment.y) + x;
            if (view) pass->outflow_to[at + 1 + d] += *momentum;
            *momentum = 0;
        }
    }
}

static void finish_edges(const cb_job *job, const face_view *view) {
    EACH(d, LAW_DIM)
        EACH(end, 2) {
            const edge_nodes edge = edge_of(job, d, end);
            if (edge.count) finish_edge(job, view, d, end, edge.first, edge.count);
        }
}
