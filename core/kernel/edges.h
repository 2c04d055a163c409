/* The nodes on the boundary: walls let nothing through, and what leaves the box is tallied. */
#pragma once

#include "rows.h"

/* Before the update. A mirror gives a wall's node two faces that are each other's image. Behind a sloped wall the
   ghosts are no mirror, so the outer face is made that image. */
INLINE void seal_edge(const cb_job *job, const face_view *view, int d, int end, ptrdiff_t first, ptrdiff_t count) {
    if (!(job->pass->sloped_walls >> (2 * d + end) & 1)) return;
    const double *inner = view->seen[end ? AFTER : BEFORE][d];
    double *outer = view->seen[end ? BEFORE : AFTER][d];
    for (ptrdiff_t x = first; x < first + count; x++)
        if (cb_ghosts_beside(&job->pass->grid, 2 * d + end, d ? job->segment.x + x : job->segment.y) ==
            CATBENCH_WALL)
            EACH(v, LAW_VARS) outer[v * PITCH + x] = v == 1 + d ? inner[v * PITCH + x] : -inner[v * PITCH + x];
}

/* After the update. `view` is the row's node view, or NULL for a scheme without faces. */
INLINE void finish_edge(const cb_job *job, const face_view *view, int d, int end, ptrdiff_t first,
                        ptrdiff_t count) {
    const cb_pass *pass = job->pass;
    if (pass->grid.ghosts[2 * d + end] == CATBENCH_PERIODIC) return;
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

INLINE void treat_edges(const cb_job *job, const face_view *view, bool seals) {
    const cb_segment segment = job->segment;
    EACH(d, LAW_DIM)
        EACH(end, 2) {
            const ptrdiff_t first = d || !end ? 0 : segment.count - 1, count = d ? segment.count : 1;
            if ((d ? segment.y : segment.x + first) != end * (job->pass->grid.n[d] - 1)) continue;
            if (seals)
                seal_edge(job, view, d, end, first, count);
            else
                finish_edge(job, view, d, end, first, count);
        }
}

OUT_OF_LINE void seal_walls(const cb_job *job, bool two_sided) {
    const face_view view = node_view(job->buffers, job->segment.y, two_sided);
    treat_edges(job, &view, true);
}

static void finish_edges(const cb_job *job, const face_view *view) { treat_edges(job, view, false); }
