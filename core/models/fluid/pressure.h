/* What the topics of a fluid ask of its equation of state. It answers cb_scale_at_rest too. */
#pragma once

#include "../node.h"

INLINE bool cb_has_energy(const cb_constants *c);    /* the variable after the momentum is the total energy */
INLINE bool cb_is_ideal_gas(const cb_constants *c);  /* the pressure is in proportion to the whole state */
INLINE bool cb_is_barotropic(const cb_constants *c); /* it counts as following from the density */

enum { CB_ENERGY = LAW_VARS > 1 + LAW_DIM ? 1 + LAW_DIM : 0 }; /* where it has one */

INLINE bool cb_is_carried(const cb_constants *c, int v) {
    return v > LAW_DIM && (CB_HAS_CONTACT ? !(v == CB_ENERGY && cb_has_energy(c)) : c->carried >> v & 1);
}

OUT_OF_LINE double cb_pressure_at_node(const cb_constants *c, int d, const double *values) {
    vec u[CB_STATE];
    cb_spread_node(values, u);
    return cb_pressure_of(c, d, u)[0];
}

/* A direction along which the fluid has a weight, if it has one at all. */
INLINE int cb_vertical(void) { return cb_has_weight(0) ? 0 : LAW_DIM - 1; }

/* S rise, of the fluid at rest. */
INLINE vec cb_weight_over(const cb_constants *c, const vec *u, vec rise) {
    vec resting[CB_STATE];
    EACH(v, CB_STATE) resting[v] = cb_is_momentum(v) ? vec_of(0) : u[v];
    return cb_weight_of(c, cb_vertical(), resting) * rise;
}

/* The pressure of the state times a factor, which keeps its velocity and its temperature. */
INLINE vec cb_scaled_pressure(const cb_constants *c, const vec *u, double factor) {
    vec scaled[CB_STATE];
    EACH(v, CB_STATE) scaled[v] = v < LAW_VARS ? factor * u[v] : u[v];
    return cb_pressure_of(c, cb_vertical(), scaled);
}

/* The barometric formula, within what a cell can sensibly hold. */
INLINE vec cb_barometric_scale(vec exponent) { return cb_exp(vec_min(vec_max(exponent, vec_of(-100)), vec_of(5))); }
