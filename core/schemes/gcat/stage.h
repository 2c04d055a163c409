/* What the guarded forms of CAT hand to the guard: tcat2 as their narrow faces, and muscl2 where R is stiff. */
#pragma once

#include "../../guard/guard.h"
#include "../muscl/rung.h"
#include "../tcat/buffers.h"

typedef struct {
    cb_guard_buffers guard;
    cb_tapered_buffers narrow;
} cb_guarded_cat_buffers;

/* The job's buffers start with cb_stencil_buffers. */
INLINE void cb_sweep_guarded_cat(const cb_job *job, int half_width, cb_row_kernel *const *faces,
                                 cb_guarded_cat_buffers *buffers) {
    const cb_form form = cb_form_of(job->pass);
    cb_guarded_sweep(job, &(cb_guard){.buffers = &buffers->guard,
                                      .rows = cb_stencil_buffers_of(job)->rows,
                                      .faces = faces[form],
                                      .narrow_faces = half_width > 2 ? CB_OF_ORDER(tcat_faces, 1)[form] : NULL,
                                      .narrow_buffers = &buffers->narrow.shared.shared,
                                      .stiff_faces = CB_REACTS ? cb_muscl_rung : NULL});
}
