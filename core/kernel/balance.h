/* Level 0 of the well-balanced schemes: the terms less those of a node's stationary solution. */
#pragma once

#include "taylor.h"

typedef struct {
    vec u[LAW_VARS], potential_term;
} anchor;

INLINE anchor anchor_at(const node_row *row, ptrdiff_t x) {
    anchor own = {.potential_term = vec_load(AT(row->potential_term, x))};
    load_state(row, x, own.u);
    return own;
}

/* The stationary solution through `own` at node x of a row, and its terms; false where there is none. */
INLINE mask stationary_terms(const double *c, const anchor *own, const node_row *row, ptrdiff_t x, vec *u,
                             terms *at) {
    const mask found = law_stationary(c, own->u, own->potential_term, vec_load(AT(row->potential_term, x)), u);
    evaluate_terms(c, true, u, at);
    return found;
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

/* A bit for each lane of the vector that starts at x. */
INLINE uint8_t *unbalanced_at(const cb_job *job, ptrdiff_t x) { return &job->buffers->unbalanced[x / LANES]; }
