/* Tapered CAT, ours: CAT with each level on only as many nodes as its power of dt needs, and centred in 2D. Its
   well-balanced form subtracts one stationary solution for each stencil. kernel/stencil.h has the formulas. */
#pragma once

#include "../kernel/cat_rows.h"

typedef struct {
    tapered_buffers shared;
    node_row rows[WINDOW_ROWS];
} tcat_buffers;

static void tcat_faces(const cb_job *job, ptrdiff_t y) {
    tapered_face_kernels[job->pass->scheme.half_width][form_of(job->pass)](job, y, &job->buffers->faces[y & 1],
                                                                           NULL);
}

OUT_OF_LINE void tcat_update(const cb_job *job) { update_from_faces(job, job->pass->scaled_gradient, false); }

static void tcat_sweep(const cb_job *job) {
    const int p = job->pass->scheme.half_width;
    sweep_segment(job, (row_steps){ROWS_IN(((tcat_buffers *)job->buffers)->rows), .below = p - 1, .above = p,
                                   .load = cat_load_row, .faces = tcat_faces, .update = tcat_update});
}

static const cb_family tcat_family = {.name = "tcat",
                                      .summary = "tapered CAT: the same order and stencil for less work",
                                      .citation = "ours",
                                      .for_shocks = "gcat",
                                      .marker = 15,
                                      .is_cat = true,
                                      .has_balanced_form = true,
                                      .tallies_outflow = true,
                                      .buffer_bytes = sizeof(tcat_buffers),
                                      .describe = describe_tapered,
                                      .sweep = tcat_sweep};
