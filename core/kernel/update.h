/* The update of a row from its faces. */
#pragma once

#include "accept.h"
#include "sloped_wall.h"

/* U_i += sum_d dt / h_d (the face before node i - the face after it), each as node i sees it. */
INLINE void update_from_faces(const cb_job *job, bool two_sided, bool guarded) {
    if (HAS_MOMENTUM && job->pass->sloped_walls) seal_sloped_walls(job, two_sided);
    const face_view view = node_view(job->buffers, job->segment.y, two_sided);
    const node_row *old = window_of(job)[0];
    acceptance row = acceptance_begin(job, guarded);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS];
        load_state(old, x, u);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                const ptrdiff_t at = v * PITCH + x;
                u[v] += row.ratio[d] * (vec_load(view.seen[AFTER][d] + at) - vec_load(view.seen[BEFORE][d] + at));
            }
        accept_nodes(&row, x, u);
    }
    acceptance_end(&row);
    const face_view edges = view; /* a copy, so that the loop keeps its pointers in registers */
    finish_edges(job, &edges);
}
