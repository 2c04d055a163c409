/* The law's functions at a single node, whose values are its variables and its fields. */
#pragma once

#include "state.h"

INLINE void cb_spread_node(const double *values, vec *u) {
    EACH(v, CB_STATE) u[v] = vec_of(v < CB_MARK ? values[v] : 0);
    cb_make_sound(u);
}

/* True if it is admissible. An empty node is, unless it flows. */
OUT_OF_LINE bool cb_inspect_node(const cb_constants *c, const double *values, double *speeds) {
    vec u[CB_STATE], speed[LAW_DIM];
    EACH(v, CB_STATE) u[v] = vec_of(v < CB_MARK ? values[v] : 0);
    cb_stand_in_for_empty(u);
    mask sound = cb_examine(c, u, speed);
    EACH(d, LAW_DIM) {
        speeds[d] = speed[d][0];
        if (CB_MAY_BE_EMPTY && values[0] == 0) sound &= cb_momentum_along(d, u) == 0;
    }
    return mask_all(sound);
}

OUT_OF_LINE void cb_source_at_node(const cb_constants *c, int d, const double *values, double *source) {
    vec u[CB_STATE];
    cb_spread_node(values, u);
    EACH(v, LAW_VARS) source[v] = law_has_source(d, v) ? law_source(c->value, d, v, u)[0] : 0;
}

static inline void cb_flux_at_node(const cb_constants *c, int d, const double *values, double *flux) {
    vec u[CB_STATE], spread[LAW_VARS];
    cb_spread_node(values, u);
    law_flux(c->value, d, u, spread);
    EACH(v, LAW_VARS) flux[v] = spread[v][0];
}

static inline void cb_primitives_at_node(const cb_constants *c, const double *values, double *primitives) {
    vec u[CB_STATE], converted[CB_STATE];
    cb_spread_node(values, u);
    law_to_primitives(c->value, u, converted);
    EACH(v, LAW_VARS) primitives[v] = CB_MAY_BE_EMPTY && v == 0 ? values[0] : converted[v][0];
}

static inline bool cb_is_node_too_bent(const cb_constants *c, const double *values, double bend) {
    vec u[CB_STATE];
    cb_spread_node(values, u);
    return mask_any(cb_is_state_too_bent(c, u, vec_of(bend)));
}
