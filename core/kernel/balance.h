/* Level 0 of the well-balanced schemes: the terms less those of a node's stationary solution. */
#pragma once

#include "taylor.h"

typedef struct {
    vec u[LAW_VARS], potential_term;
    mask near_critical;
} anchor;

/* Near critical flow a stationary solution is very steep. If the data do not follow it, subtracting it does harm:
   a flow with too little head can settle over a crest. So there gcat takes it only where it fits the data. */
#define NEAR_CRITICAL 0.1  /* of |u| - c over |u| + c */
#define LARGEST_MISFIT 0.5 /* over the stationary solution's change from the node */

INLINE anchor anchor_at(const double *c, const node_row *row, ptrdiff_t x, bool guarded) {
    anchor own = {.potential_term = vec_load(AT(row->potential_term, x))};
    load_state(row, x, own.u);
    if (guarded && HAS_MOMENTUM && LAW_DIM == 1) {
        const vec wave_flux = own.u[0] * law_speed(c, 0, own.u);
        own.near_critical = vec_abs(2 * vec_abs(own.u[HAS_MOMENTUM]) - wave_flux) < NEAR_CRITICAL * wave_flux;
    }
    return own;
}

/* The stationary solution through `own` at node x of a row, and its terms; false where there is none. */
INLINE mask stationary_terms(const double *c, const anchor *own, const node_row *row, ptrdiff_t x, vec *u,
                             terms *at) {
    const mask found = law_stationary(c, own->u, own->potential_term, vec_load(AT(row->potential_term, x)), u);
    evaluate_terms(c, true, u, at);
    const vec change = vec_abs(u[0] - own->u[0]), misfit = vec_abs(vec_load(AT(row->u[0], x)) - u[0]);
    return found &
           ~(own->near_critical & (misfit > LARGEST_MISFIT * change + 1e-12 * u[0]) & (change > 1e-12 * u[0]));
}

/* F(U) - F(U*) and h (s(U) - s(U*)) at one node. */
INLINE mask residual_at(const double *c, const anchor *own, const node_row *row, ptrdiff_t x, terms *residual) {
    vec u[LAW_VARS];
    terms now, steady;
    const mask found = stationary_terms(c, own, row, x, u, &steady);
    load_terms(c, true, row, x, &now);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            residual->flux[d][v] = now.flux[d][v] - steady.flux[d][v];
            if (law_has_source(d, v))
                residual->source[d][v] =
                    vec_load(AT(row->scaled_gradient[d], x)) * (now.source[d][v] - steady.source[d][v]);
        }
    return found;
}

/* Puts the plain terms in the lanes that found no stationary solution. */
INLINE void unbalance_at(const double *c, mask found, const node_row *row, ptrdiff_t x, terms *residual) {
    terms now;
    load_terms(c, true, row, x, &now);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            residual->flux[d][v] = vec_select(found, residual->flux[d][v], now.flux[d][v]);
            if (law_has_source(d, v))
                residual->source[d][v] = vec_select(found, residual->source[d][v],
                                                    vec_load(AT(row->scaled_gradient[d], x)) * now.source[d][v]);
        }
}

/* A bit for each lane of the vector that starts at x, which may be -1. */
INLINE uint8_t *unbalanced_at(const cb_job *job, ptrdiff_t x) { return &job->buffers->unbalanced[(x + 1) / LANES]; }

/* Each side has subtracted its own stationary solution. Their mean is as well balanced, and conserves. */
INLINE void share_unsourced_fluxes(const face_view *view, ptrdiff_t x) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (!law_has_source(d, v)) {
                const vec mean = 0.5 * (vec_load(view->seen[BEFORE][d] + v * PITCH + x) +
                                        vec_load(view->seen[AFTER][d] + v * PITCH + x));
                EACH(s, SIDES) vec_store(view->seen[s][d] + v * PITCH + x, mean);
            }
}
