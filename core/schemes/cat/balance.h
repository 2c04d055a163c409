/* Level 0 of the well-balanced schemes: the terms less those of a node's stationary solution. */
#pragma once

#include "rows.h"

typedef struct {
    vec u[LAW_VARS], ground;
} cb_anchor;

INLINE cb_anchor cb_anchor_at(const cb_node_row *row, ptrdiff_t x) {
    cb_anchor own = {.ground = vec_load(CB_AT(row->ground, x))};
    cb_load_state(row, x, own.u);
    return own;
}

/* The stationary solution through `own` at node x of a row, and its terms; false where there is none. */
INLINE mask cb_stationary_terms(const double *c, const cb_anchor *own, const cb_node_row *row, ptrdiff_t x, vec *u,
                                cb_terms *at) {
    const mask found = law_stationary(c, own->u, own->ground, vec_load(CB_AT(row->ground, x)), u);
    cb_evaluate_terms(c, true, u, at);
    return found;
}

/* F(U) - F(U*) and h (s(U) - s(U*)) at one node. */
INLINE mask cb_residual_at(const double *c, const cb_anchor *own, const cb_node_row *row, ptrdiff_t x,
                           cb_terms *residual) {
    vec u[LAW_VARS];
    cb_terms now, steady;
    const mask found = cb_stationary_terms(c, own, row, x, u, &steady);
    cb_load_terms(c, true, row, x, &now);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            residual->flux[d][v] = now.flux[d][v] - steady.flux[d][v];
            if (law_has_source(d, v))
                residual->source[d][v] =
                    vec_load(CB_AT(row->scaled_gradient[d], x)) * (now.source[d][v] - steady.source[d][v]);
        }
    return found;
}

/* Puts the plain terms in the lanes that found no stationary solution. */
INLINE void cb_unbalance_at(const double *c, mask found, const cb_node_row *row, ptrdiff_t x, cb_terms *residual) {
    cb_terms now;
    cb_load_terms(c, true, row, x, &now);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            const vec source = vec_load(CB_AT(row->scaled_gradient[d], x)) * now.source[d][v];
            residual->flux[d][v] = vec_select(found, residual->flux[d][v], now.flux[d][v]);
            if (law_has_source(d, v)) residual->source[d][v] = vec_select(found, residual->source[d][v], source);
        }
}
