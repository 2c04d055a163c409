/* Defines what update.h declares. */
#pragma once

#include "stage.h"
#include "update.h"

typedef enum { CB_UNCHECKED, CB_CHECKED, CB_JUDGED } cb_scrutiny;

/* The window is the quicker place to read U from, if it `holds_state`. */
INLINE void cb_update_from_faces(const cb_job *job, bool two_sided, cb_scrutiny scrutiny, bool holds_state) {
    const cb_pass *pass = job->pass;
    if (cb_has_edges_to_close(pass)) cb_close_edges(job, two_sided);
    const cb_face_view view = cb_node_view(job->buffers, job->segment.y, two_sided);
    const double *old =
        holds_state ? CB_AT(cb_window_of(job)[0]->u[0], 0) : pass->from[0] + cb_offset_of(job, job->segment.y);
    cb_acceptance row = cb_acceptance_begin(job, scrutiny == CB_JUDGED);
    const bool is_stage = scrutiny != CB_CHECKED && !cb_is_last_pass(pass);
    const bool relaxes = CB_REACTS && scrutiny == CB_JUDGED && !is_stage && pass->scheme.family->relaxes;
    if (is_stage)
        EACH(d, LAW_DIM) row.ratio[d] *= cb_stage_time(pass, pass->level + 1);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[CB_STATE];
        cb_load_field(old + x, holds_state ? CB_PITCH : row.plane, u);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                const ptrdiff_t at = v * CB_PITCH + x;
                u[v] +=
                    row.ratio[d] * (vec_load(view.seen[CB_AFTER][d] + at) - vec_load(view.seen[CB_BEFORE][d] + at));
            }
        if (relaxes) cb_relax_frozen_nodes(job, &row.constants, x, u);
        if (scrutiny == CB_UNCHECKED)
            cb_store_nodes(&row, x, u);
        else
            cb_accept_nodes(&row, x, u);
    }
    if (scrutiny != CB_UNCHECKED) cb_acceptance_end(&row);
    const cb_face_view edges = view; /* a copy, so that the loop keeps its pointers in registers */
    cb_finish_edges(job, is_stage ? NULL : &edges);
}

void cb_update_row(const cb_job *job, bool two_sided) { cb_update_from_faces(job, two_sided, CB_CHECKED, true); }
void cb_update_judged_row(const cb_job *job, bool two_sided) {
    cb_update_from_faces(job, two_sided, CB_JUDGED, true);
}

void cb_update_from_step_start(const cb_job *job) {
    CB_SWITCH(last, 2, cb_is_last_pass(job->pass))
        cb_update_from_faces(job, job->pass->scaled_gradient, last ? CB_CHECKED : CB_UNCHECKED, false);
}

INLINE void cb_stage_from_faces(const cb_job *job, bool two_sided, bool judged) {
    if (cb_has_edges_to_close(job->pass)) cb_close_edges(job, two_sided);
    const cb_face_view view = cb_node_view(job->buffers, job->segment.y, two_sided);
    cb_blend earlier;
    cb_stage stage = cb_stage_begin(job, earlier, judged);
    if (two_sided) stage.gradient = NULL;
    const bool plain = cb_stage_is_plain(&stage);
    CB_SWITCH(is_plain, 2, plain)
        for (ptrdiff_t x = 0; x < stage.row.count; x += LANES) {
            vec change[LAW_VARS];
            EACH(v, LAW_VARS) change[v] = vec_of(-0.0);
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS) {
                    const ptrdiff_t at = v * CB_PITCH + x;
                    change[v] += stage.step[d] *
                                 (vec_load(view.seen[CB_AFTER][d] + at) - vec_load(view.seen[CB_BEFORE][d] + at));
                }
            cb_stage_nodes(&stage, earlier, is_plain, x, change);
        }
    cb_stage_end(&stage);
    cb_finish_edges(job, NULL);
}

void cb_update_stage(const cb_job *job, bool two_sided) { cb_stage_from_faces(job, two_sided, false); }
void cb_update_judged_stage(const cb_job *job, bool two_sided) { cb_stage_from_faces(job, two_sided, true); }

void cb_blend_euler_step(const cb_job *job) {
    const double weight = job->pass->scheme.family->blends[job->pass->level][0];
    cb_blend earlier;
    cb_stage stage = cb_stage_begin(job, earlier, true);
    stage.gradient = NULL, stage.relaxes = false;
    for (ptrdiff_t x = 0; x < stage.row.count; x += LANES) {
        vec change[LAW_VARS];
        EACH(v, LAW_VARS) {
            const ptrdiff_t at = v * stage.row.plane + x;
            change[v] = weight * (vec_load(stage.row.to + at) - vec_load(stage.current + at));
        }
        cb_stage_nodes(&stage, earlier, false, x, change);
    }
    cb_stage_end(&stage);
}
