/* Level 0 of the well-balanced schemes: the terms less those of a node's stationary solution. */
#pragma once

#include "rows.h"

typedef struct {
    vec u[CB_STATE], ground;
} cb_anchor;

INLINE cb_anchor cb_anchor_at(const cb_node_row *row, ptrdiff_t x) {
    cb_anchor own = {.ground = cb_load_ground(row, x).part[0]};
    cb_load_state(row, x, own.u);
    return own;
}

/* The stationary solution through `own` at node x of a row, and its terms; false where there is none. */
INLINE mask cb_stationary_terms(const cb_constants *c, const cb_anchor *own, const cb_node_row *row, ptrdiff_t x,
                                vec *u, cb_terms *at) {
    cb_load_carried(row, x, u);
    const mask found = cb_stationary(c, own->u, own->ground, cb_load_ground(row, x), u);
    cb_evaluate_terms(c, true, u, at);
    return found;
}

/* F(U) - F(U*) and h (s(U) - s(U*)) at one node. */
INLINE mask cb_residual_at(const cb_constants *c, const cb_anchor *own, const cb_node_row *row, ptrdiff_t x,
                           cb_terms *residual) {
    vec u[CB_STATE];
    cb_terms steady;
    const mask found = cb_stationary_terms(c, own, row, x, u, &steady);
    cb_load_state(row, x, u);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            residual->flux[d][v] = cb_load_flux(row, x, d, v) - steady.flux[d][v];
            if (cb_has_any_source(d, v))
                residual->source[d][v] = cb_residual_source_at(c, 0, row, x, d, v, u, &steady);
        }
    return found;
}

/* Puts the plain terms in the lanes that found no stationary solution. */
INLINE void cb_unbalance_at(const cb_constants *c, mask found, const cb_node_row *row, ptrdiff_t x,
                            cb_terms *residual) {
    vec u[CB_STATE];
    cb_load_state(row, x, u);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            residual->flux[d][v] = vec_select(found, residual->flux[d][v], cb_load_flux(row, x, d, v));
            if (cb_has_any_source(d, v))
                residual->source[d][v] =
                    vec_select(found, residual->source[d][v], cb_residual_source_at(c, 0, row, x, d, v, u, NULL));
        }
}
