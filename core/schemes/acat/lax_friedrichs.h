/* The Lax-Friedrichs faces that adaptive CAT falls back on. */
#pragma once

#include "../cat/balance.h"

/* alpha = h_d / (2 dim dt), in (F_L + F_R) / 2 - alpha (U_R - U_L). */
INLINE vec cb_viscosity(const cb_pass *pass, int d) {
    return pass->ratio[0] > 0 ? vec_of(0.5 / (LAW_DIM * pass->ratio[d])) : vec_of(0);
}

/* Twice the face between node x and its neighbour before (toward = -1) or after it (+1). */
INLINE vec cb_doubled_face(vec viscosity, const cb_node_row *const *rows, ptrdiff_t x, int d, int toward, int v) {
    const cb_node_row *other = rows[d * toward];
    const ptrdiff_t other_x = x + (d ? 0 : toward);
    const vec sum = cb_load_flux(rows[0], x, d, v) + cb_load_flux(other, other_x, d, v),
              jump = vec_load(CB_AT(other->u[v], other_x)) - vec_load(CB_AT(rows[0]->u[v], x));
    return toward > 0 ? sum - 2 * viscosity * jump : sum + 2 * viscosity * jump;
}

INLINE vec cb_first_order_face(vec viscosity, const cb_node_row *const *rows, ptrdiff_t x, int d, int toward,
                               int v) {
    return 0.5 * cb_doubled_face(viscosity, rows, x, d, toward, v);
}

INLINE vec cb_scaled_source(const cb_constants *c, const cb_node_row *row, ptrdiff_t x, int d, int v) {
    vec u[CB_STATE];
    cb_load_state(row, x, u);
    return cb_residual_source_at(c, 0, row, x, d, v, u, NULL);
}

/* Each face carries half of its node's source. */
INLINE vec cb_half_source(const cb_constants *c, const cb_node_row *row, ptrdiff_t x, int d, int v) {
    return 0.5 * cb_scaled_source(c, row, x, d, v);
}

INLINE void cb_first_order_faces(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end,
                                 bool sourced) {
    const cb_constants *c = &job->pass->constants;
    const cb_node_row *const *rows = cb_window_of(job);
    for (ptrdiff_t x = first; x < end; x += LANES)
        EACH(d, LAW_DIM) {
            const vec viscosity = cb_viscosity(job->pass, d);
            EACH(v, LAW_VARS) {
                const vec flux = cb_first_order_face(viscosity, rows, x, d, 1, v);
                const ptrdiff_t at = v * CB_PITCH + x;
                vec_store(view->seen[CB_BEFORE][d] + at,
                          sourced ? flux - cb_half_source(c, rows[0], x, d, v) : flux);
                if (sourced)
                    vec_store(view->seen[CB_AFTER][d] + at, flux + cb_half_source(c, rows[d], x + 1 - d, d, v));
            }
        }
}

OUT_OF_LINE void cb_first_order_plain(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end) {
    cb_first_order_faces(job, view, first, end, false);
}

OUT_OF_LINE void cb_first_order_sourced(const cb_job *job, const cb_face_view *view, ptrdiff_t first,
                                        ptrdiff_t end) {
    cb_first_order_faces(job, view, first, end, true);
}

/* One side of a face: the same flux less that flux of the node's stationary solution, or else less its source. */
typedef struct {
    vec flux[LAW_VARS], steady[CB_STATE], plain[LAW_VARS];
    mask found;
} cb_balanced_side;

INLINE void cb_balance_side(const cb_pass *pass, const cb_node_row *const *rows, ptrdiff_t x, int d, int s,
                            cb_balanced_side *out) {
    const cb_constants *c = &pass->constants;
    const int toward = s == CB_BEFORE ? 1 : -1;
    const cb_anchor own = cb_anchor_at(rows[0], x);
    vec here_u[CB_STATE], there_u[CB_STATE];
    cb_terms here, there;
    out->found = cb_stationary_terms(c, &own, rows[0], x, here_u, &here) &
                 cb_stationary_terms(c, &own, rows[d * toward], x + (d ? 0 : toward), there_u, &there);
    const vec viscosity = cb_viscosity(pass, d), alpha = (double)toward * viscosity;
    EACH(v, LAW_VARS) {
        out->flux[v] = cb_first_order_face(viscosity, rows, x, d, toward, v);
        out->steady[v] = 0.5 * (there.flux[d][v] - here.flux[d][v]) - alpha * (there_u[v] - here_u[v]);
        if (cb_reacts(v)) out->steady[v] += 0.5 * toward * cb_scaled_reaction(c, 0, d, v, own.u);
        out->plain[v] = (double)toward * cb_half_source(c, rows[0], x, d, v);
    }
}

/* A node needs its stationary solution on all its faces. */
OUT_OF_LINE void cb_first_order_balanced(const cb_job *job, const cb_face_view *view, ptrdiff_t first,
                                         ptrdiff_t end) {
    for (ptrdiff_t x = first; x < end && CB_CAN_BALANCE; x += LANES) {
        cb_balanced_side sides[CB_SIDES][LAW_DIM];
        mask found = mask_true();
        EACH(s, CB_SIDES)
            EACH(d, LAW_DIM) {
                cb_balance_side(job->pass, cb_window_of(job), x, d, s, &sides[s][d]);
                found &= sides[s][d].found;
            }
        cb_stencil_buffers_of(job)->unbalanced[x / LANES] = (uint8_t)mask_bits(~found);
        EACH(s, CB_SIDES)
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS) {
                    const cb_balanced_side *own = &sides[s][d];
                    vec_store(view->seen[s][d] + v * CB_PITCH + x,
                              own->flux[v] - vec_select(found, own->steady[v], own->plain[v]));
                }
    }
    cb_count_evaluations(job, first, end, 1 + 2 * LAW_DIM);
}
