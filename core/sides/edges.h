/* What the sides do to their last nodes, about the update of a row. */
#pragma once

#include "../sweep/rows.h"

/* The nodes of a segment that are the last before a side, or lie on it. */
typedef struct {
    ptrdiff_t first, count;
} cb_edge_nodes;

INLINE cb_edge_nodes cb_edge_of(const cb_job *job, int d, int end) {
    const cb_segment segment = job->segment;
    const ptrdiff_t first = d || !end ? 0 : segment.count - 1;
    const bool on_side = (d ? segment.y : segment.x + first) == end * (job->pass->grid.n[d] - 1);
    return (cb_edge_nodes){first, !on_side ? 0 : d ? segment.count : 1};
}

INLINE bool cb_has_edges_to_close(const cb_pass *pass) {
    return (CB_HAS_IMAGE && pass->sealed_sides) || (CB_HAS_MOMENTUM && pass->entries);
}

/* The first comes before the update, and the second after it. `view` is the row's node view, or NULL for a scheme
   that does not tally what leaves. */
void cb_close_edges(const cb_job *job, bool two_sided) CB_SHARED(cb_close_edges);
void cb_finish_edges(const cb_job *job, const cb_face_view *view) CB_SHARED(cb_finish_edges);
