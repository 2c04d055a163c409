/* The tapered stencil of order 2 in 2D, where it is a predictor and a mean: with V = U + K[1] at the four nodes, a
   face takes (F(U) + F(V)) / 2. The general statement keeps F(U) until the end, and so runs out of registers.
   It is for a law with no fields and no R. */
#pragma once

#include "../cat/shape.h"

/* F_d and h_d s_d of a node, for one variable. */
INLINE void cb_node_terms(const cb_stencil_job *job, int j, int i, int d, int v, vec *f, vec *s) {
    vec u[CB_STATE];
    cb_load_state(job->rows[j], job->x + i, u);
    *f = cb_load_flux(job->rows[j], job->x + i, d, v);
    *s = cb_sourced_in(job->sourced, d, v)
             ? vec_load(CB_AT(job->rows[j]->scaled_gradient[d], job->x + i)) * law_source(job->c->value, d, v, u)
             : cb_empty_sum();
}

INLINE void cb_two_step_stencil(const cb_stencil_job *job, cb_face_values faces[LAW_DIM]) {
    vec stage[LAW_DIM][2][CB_STATE];
    vec flux[LAW_DIM][LAW_DIM][LAW_VARS],
        source[LAW_DIM][LAW_DIM][LAW_VARS]; /* sums along each line: by line, then d */
    EACH(v, LAW_VARS) {
        vec change[LAW_DIM][LAW_DIM];
        EACH(d, LAW_DIM)
            EACH(across, LAW_DIM) {
                vec f[2], s[2];
                EACH(q, 2) cb_node_terms(job, d ? q : across, d ? across : q, d, v, &f[q], &s[q]);
                change[across][d] = f[0] - f[1];
                if (cb_sourced_in(job->sourced, d, v)) change[across][d] += 0.5 * (s[0] + s[1]);
                /* A face's two stencils agree on F(U), and one of them adds it all. */
                flux[across][d][v] = across ? cb_empty_sum() : 2 * (f[0] + f[1]);
                source[across][d][v] = across ? cb_empty_sum() : 2 * (s[0] + s[1]);
            }
        EACH(j, LAW_DIM)
            EACH(i, LAW_DIM) {
                stage[j][i][v] = vec_load(CB_AT(job->rows[j]->u[v], job->x + i));
                EACH(d, LAW_DIM) stage[j][i][v] += job->ratio[d] * change[d ? i : j][d];
            }
    }
    EACH(j, LAW_DIM)
        EACH(i, LAW_DIM) {
            cb_terms at;
            cb_evaluate_terms(job->c, job->sourced, stage[j][i], &at);
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS) {
                    flux[d ? i : j][d][v] += at.flux[d][v];
                    if (cb_sourced_in(job->sourced, d, v))
                        source[d ? i : j][d][v] +=
                            vec_load(CB_AT(job->rows[j]->scaled_gradient[d], job->x + i)) * at.source[d][v];
                }
        }
    EACH(across, LAW_DIM)
        EACH(s, CB_SIDES)
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS) {
                    faces[across].seen[s][d][v] = 0.125 * flux[across][d][v];
                    if (cb_sourced_in(job->sourced, d, v))
                        faces[across].seen[s][d][v] += (s == CB_BEFORE ? -0.0625 : 0.0625) * source[across][d][v];
                }
}
