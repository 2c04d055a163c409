/* Defines what edges.h declares. */
#pragma once

#include "seal.h"

void cb_close_edges(const cb_job *job, bool two_sided) {
    const cb_face_view view = cb_node_view(job->buffers, job->segment.y, two_sided);
    if (CB_HAS_IMAGE && job->pass->sealed_sides) cb_seal_mirrors(job, &view, two_sided);
    if (CB_HAS_MOMENTUM && job->pass->entries) cb_let_in(job, &view);
}

/* What leaves the box is tallied. A node on a mirror has no odd variables, and what they held has left too. */
INLINE void cb_finish_edge(const cb_job *job, const cb_face_view *view, int d, int end, cb_edge_nodes edge) {
    const cb_pass *pass = job->pass;
    if (cb_wraps(&pass->grid, d)) return;
    for (ptrdiff_t x = edge.first; x < edge.first + edge.count; x++) {
        const ptrdiff_t along = d ? job->segment.x + x : job->segment.y,
                        at = LAW_VARS * cb_exit_number(&pass->grid, 2 * d + end, along);
        const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x,
                        ghost = node + (2 * end - 1) * (d ? pass->grid.pitch : 1);
        const bool is_given = pass->entries && !isnan(pass->entries[at / LAW_VARS]);
        if (view)
            EACH(v, LAW_VARS) {
                const double flux = view->seen[end ? CB_BEFORE : CB_AFTER][d][v * CB_PITCH + x];
                const double left = pass->ratio[d] * (end ? flux : -flux);
                pass->exits_to[at + v] =
                    pass->exits_from[at + v] + (is_given ? left : cb_credible_exit(v, left, pass->from[0][ghost]));
            }
        if (!CB_HAS_IMAGE || !cb_sides_hold_nodes(pass->grid.kind) ||
            !cb_side_at(&pass->grid, 2 * d + end, along)->mirrors)
            continue;
        EACH(v, LAW_VARS) {
            if (!cb_is_odd(d, v)) continue;
            double *odd = pass->to + v * pass->grid.plane + node;
            if (view) pass->exits_to[at + v] += *odd;
            *odd = 0;
        }
    }
}

void cb_finish_edges(const cb_job *job, const cb_face_view *view) {
    EACH(d, LAW_DIM)
        EACH(end, 2) {
            const cb_edge_nodes edge = cb_edge_of(job, d, end);
            if (edge.count) cb_finish_edge(job, view, d, end, edge);
        }
}
