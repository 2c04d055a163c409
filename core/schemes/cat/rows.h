/* The buffers and the steps of a sweep that the families built on CAT's stencil share. */
#pragma once

#include "../../sweep/sweep.h"
#include "../../update/update.h"
#include "taylor.h"

/* In 2D the work arrays of a high order would overflow a small stack. */
enum {
    CB_WIDEST = LAW_DIM == 2 && CATBENCH_MAX_HALF > 2 ? 2 * CATBENCH_MAX_HALF : 0,
    CB_WORKSPACE_VECTORS = CB_WIDEST * CB_WIDEST * (CB_WIDEST * (LAW_VARS | 1) + 4 * LAW_VARS + 1) + 12 * LAW_VARS
};

typedef struct {
    cb_buffers shared;
    uint8_t unbalanced[CB_STRIP_VECTORS]; /* a bit for each node that has no stationary solution */
    vec workspace[CB_WORKSPACE_VECTORS];
    cb_terms patch[(CB_WIDEST + 1) * (CB_WIDEST + 1)];
    cb_node_row rows[CB_WINDOW_ROWS];
} cb_stencil_buffers;

INLINE cb_stencil_buffers *cb_stencil_buffers_of(const cb_job *job) { return (cb_stencil_buffers *)job->buffers; }

/* Evaluates faces for the vectors that start at first, first + LANES, ... below end. */
typedef void cb_face_kernel(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end);

#define CB_DECLARE_FACES(p, kernel, name) CB_HIDDEN kernel *const CB_OF_ORDER(name, p)[CB_FORMS];
CB_EACH_HALF_WIDTH(CB_DECLARE_FACES, cb_face_kernel, cat_faces)

/* A kernel that works by node reads P rows on either side, and the others one fewer below. */
INLINE void cb_sweep_cat_rows(const cb_job *job, cb_row_step *choose, cb_row_step *faces,
                              void (*update)(const cb_job *)) {
    const int p = job->pass->scheme.half_width, below = p - (cb_form_of(job->pass) != CB_BALANCED);
    cb_sweep_segment(job, (cb_row_steps){CB_ROWS_IN(cb_stencil_buffers_of(job)->rows), below, p, choose,
                                         cb_load_row, faces, update});
}

/* Where the face kernel of a form writes for row y. It starts at position `cb_first_face(kind)`. */
INLINE cb_face_view cb_view_for(const cb_job *job, ptrdiff_t y, cb_form kind) {
    return kind == CB_BALANCED ? cb_node_view(job->buffers, y, true) : cb_stencil_view(&job->buffers->faces[y & 1]);
}
INLINE ptrdiff_t cb_first_face(cb_form kind) { return kind == CB_BALANCED ? 0 : -1; }

INLINE void cb_count_unbalanced(const cb_job *job) {
    const ptrdiff_t count = cb_form_of(job->pass) == CB_BALANCED ? job->segment.count : 0;
    for (ptrdiff_t x = 0; x < count; x += LANES) {
        const unsigned lanes = cb_stencil_buffers_of(job)->unbalanced[x / LANES];
        if (lanes)
            job->summary->counts.unbalanced +=
                (uint64_t)__builtin_popcount(lanes & cb_live_lanes(x, job->segment.count));
    }
}
