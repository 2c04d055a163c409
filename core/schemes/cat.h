/* CAT of order 2P and its well-balanced form, with no limiting, from Carrillo, Macca, Pares and Russo,
   "Well-balanced adaptive compact approximate Taylor methods for systems of balance laws". kernel/stencil.h has the
   formulas. */
#pragma once

#include "../kernel/cat_rows.h"

static void cat_faces(const cb_job *job, ptrdiff_t y) {
    const form kind = form_of(job->pass);
    if (kind == BALANCED && y < job->segment.y) return;
    const face_view view = view_for(job, y, kind);
    cat_face_kernels[job->pass->scheme.half_width][kind](job, &view, first_face(kind), job->segment.count);
}

OUT_OF_LINE void cat_update(const cb_job *job) {
    count_unbalanced(job, form_of(job->pass));
    update_from_faces(job, job->pass->scaled_gradient, false);
}

static void cat_sweep(const cb_job *job) { sweep_cat_rows(job, NULL, cat_faces, cat_update); }

static const cb_family cat_family = {.name = "cat",
                                     .summary = "CAT, unlimited",
                                     .citation = CAT_PAPER,
                                     .for_shocks = "gcat",
                                     .marker = 7,
                                     .is_cat = true,
                                     .has_balanced_form = true,
                                     .tallies_outflow = true,
                                     .buffer_bytes = sizeof(plain_buffers),
                                     .describe = describe_cat,
                                     .sweep = cat_sweep};
