/* The sweep of ACAT2 that blends updates:    U + phi (CAT2's change) + (1 - phi) (Lax and Friedrichs's change). */
#pragma once

#include "../../update/accept.h"
#include "choice.h"
#include "lax_friedrichs.h"

/* A select, since a part of CAT2 with no weight may be NaN. */
INLINE vec cb_blend_orders(vec phi, vec first_order, vec second_order) {
    return first_order + phi * vec_select(phi > 0, second_order - first_order, vec_of(0));
}

/* What leaves the box is tallied from faces, so those of the nodes on its sides are blended too. */
OUT_OF_LINE void cb_finish_blended_edges(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const cb_node_row *const *rows = cb_window_of(job);
    const cb_face_view unblended = cb_node_view(job->buffers, job->segment.y, pass->scaled_gradient),
                       blended = cb_stencil_view(&((cb_adaptive_buffers *)job->buffers)->spare_faces);
    EACH(d, LAW_DIM)
        EACH(end, 2) {
            const cb_edge_nodes edge = cb_edge_of(job, d, end);
            const int s = end ? CB_BEFORE : CB_AFTER, toward = 2 * end - 1;
            for (ptrdiff_t x = edge.first; !cb_wraps(&pass->grid, d) && x < edge.first + edge.count; x += LANES) {
                const vec phi = vec_load(CB_AT(cb_choices_of(job, job->segment.y)->half_width, x));
                EACH(v, LAW_VARS) {
                    vec flux = cb_first_order_face(cb_viscosity(pass, d), rows, x, d, toward, v);
                    if (pass->scaled_gradient)
                        flux -= (double)toward * cb_half_source(&pass->constants, rows[0], x, d, v);
                    vec_store(blended.seen[s][d] + v * CB_PITCH + x,
                              cb_blend_orders(phi, flux, vec_load(unblended.seen[s][d] + v * CB_PITCH + x)));
                }
            }
        }
    cb_finish_edges(job, &blended);
}

/* One variable at a time, into `next`: all of them and the check of the state would run out of registers. */
INLINE void cb_blend_updates(const cb_job *job, bool sourced, int v, double *next) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const cb_face_view view = cb_node_view(job->buffers, job->segment.y, sourced);
    const double *choices = CB_AT(cb_choices_of(job, job->segment.y)->half_width, 0),
                 ratio[2] = {pass->ratio[0], pass->ratio[1]};
    const ptrdiff_t count = job->segment.count;
    const cb_node_row *window[3], *const *rows = window + 1;
    EACH(j, 3) window[j] = cb_window_of(job)[(j - 1) * (LAW_DIM - 1)];
    vec viscosity[LAW_DIM];
    EACH(d, LAW_DIM) viscosity[d] = cb_viscosity(pass, d);
    vec last = vec_of(cb_doubled_face(viscosity[0], rows, 0, 0, -1, v)[0]);
    for (ptrdiff_t x = 0; x < count; x += LANES) {
        vec low = cb_empty_sum(), high = cb_empty_sum();
        EACH(d, LAW_DIM) {
            const ptrdiff_t at = v * CB_PITCH + x;
            const vec after = cb_doubled_face(viscosity[d], rows, x, d, 1, v);
            vec net = (d ? cb_doubled_face(viscosity[d], rows, x, d, -1, v) : vec_shift_in(last, after)) - after;
            if (!d) last = after;
            if (cb_sourced_in(sourced, d, v)) net += 2 * cb_scaled_source(&constants, rows[0], x, d, v);
            low += 0.5 * ratio[d] * net;
            high += ratio[d] * (vec_load(view.seen[CB_AFTER][d] + at) - vec_load(view.seen[CB_BEFORE][d] + at));
        }
        vec_store(next + x, vec_load(CB_AT(rows[0]->u[v], x)) + cb_blend_orders(vec_load(choices + x), low, high));
    }
}

/* Returns how many nodes count as of order 2. */
OUT_OF_LINE uint64_t cb_update_blended_row(const cb_job *job, const double *choices) {
    cb_line *next = ((cb_adaptive_buffers *)job->buffers)->spare_faces.seen[0][0];
    CB_SWITCH(sourced, 2, job->pass->scaled_gradient != NULL)
        EACH(v, LAW_VARS) cb_blend_updates(job, sourced, v, next[v]);
    cb_acceptance row = cb_acceptance_begin(job, false);
    mask second_order = ~mask_true(); /* minus their number, in each lane */
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[CB_STATE];
        EACH(v, LAW_VARS) u[v] = vec_load(next[v] + x);
        cb_load_carried(cb_window_of(job)[0], x, u);
        second_order += vec_load(choices + x) >= CB_LEAST_SECOND_ORDER;
        cb_accept_nodes(&row, x, u);
    }
    cb_acceptance_end(&row);
    cb_finish_blended_edges(job);
    uint64_t count = 0;
    EACH(lane, LANES) count -= (uint64_t)second_order[lane];
    return count;
}

static void cb_blending_update(const cb_job *job) {
    const cb_choice_row *chosen = cb_choices_of(job, job->segment.y);
    const uint64_t nodes = (uint64_t)job->segment.count;
    uint64_t second_order = nodes;
    if (chosen->all_top)
        cb_update_row(job, job->pass->scaled_gradient);
    else
        second_order = cb_update_blended_row(job, CB_AT(chosen->half_width, 0));
    job->summary->counts.by_order[2] += second_order;
    job->summary->counts.by_order[1] += nodes - second_order;
    cb_record_orders(job, CB_AT(chosen->half_width, 0));
}

static void cb_blending_choice(const cb_job *job, ptrdiff_t y) {
    if (y == job->segment.y) cb_limit_row(job, y);
}

static void cb_second_order_faces(const cb_job *job, ptrdiff_t y) {
    const cb_face_view view = cb_stencil_view(&job->buffers->faces[y & 1]);
    CB_OF_ORDER(cat_faces, 1)[cb_form_of(job->pass)](job, &view, -1, job->segment.count);
}

void cb_blending_sweep(const cb_job *job) {
    cb_sweep_segment(job, (cb_row_steps){CB_ROWS_IN(cb_stencil_buffers_of(job)->rows), 1, 1, cb_blending_choice,
                                         cb_load_row, cb_second_order_faces, cb_blending_update});
}
