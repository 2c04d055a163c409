/* The equation of state of a fluid that does not name one, as its flux shows it. */
#pragma once

#include "pressure.h"

enum { CB_FOUND_ENERGY = 1, CB_FOUND_IDEAL_GAS = 2 };

#define CB_SAME_POWER 1e-6 /* of 2^n, where a pressure grows as the n-th power of the state */

INLINE bool cb_has_energy(const cb_constants *c) {
    return cb_has_contact(c) && CB_ENERGY && c->findings & CB_FOUND_ENERGY;
}
INLINE bool cb_is_ideal_gas(const cb_constants *c) { return CB_ENERGY && c->findings & CB_FOUND_IDEAL_GAS; }
INLINE bool cb_is_barotropic(const cb_constants *c) { return !cb_is_ideal_gas(c); }

static inline void cb_calibrate_fluid(cb_constants *c, const double *u) {
    double heated[CB_MARK], doubled[CB_MARK];
    for (int v = 0; v < CB_MARK; v++) doubled[v] = (v < LAW_VARS ? 2 : 1) * (heated[v] = u[v]);
    const double pressure = cb_pressure_at_node(c, 0, u);
    heated[CB_ENERGY] += u[0] + fabs(u[CB_ENERGY]) + pressure;
    c->findings =
        (cb_pressure_at_node(c, 0, heated) != pressure ? CB_FOUND_ENERGY : 0U) |
        (fabs(cb_pressure_at_node(c, 0, doubled) / pressure - 2) < CB_SAME_POWER ? CB_FOUND_IDEAL_GAS : 0U);
}

/* The one after the velocities, if the pressure rises with it, and otherwise the first. */
static inline int cb_find_pressure_primitive(const cb_constants *c) {
    double pressures[2];
    for (int k = 0; k < 2; k++) {
        double primitives[CB_MARK], u[CB_MARK];
        for (int v = 0; v < CB_MARK; v++) u[v] = primitives[v] = cb_is_momentum(v) ? 0 : v == CB_ENERGY ? 1 + k : 1;
        law_conserved(c->value, primitives, u);
        pressures[k] = cb_pressure_at_node(c, 0, u);
    }
    return pressures[1] > pressures[0] ? CB_ENERGY : 0;
}

/* If the pressure is a constant plus P s^n with a factor s on the state, then dP = S dH gives
   s = (1 + (n - 1) z)^(1 / (n - 1)), with z = S rise / (n P). That is exp z for n = 1, and 1 + z for n = 2. */
static inline vec cb_scale_at_rest(const cb_constants *c, const vec *u, vec rise) {
    if (!cb_has_weight(cb_vertical())) return vec_of(1);
    const vec half = cb_scaled_pressure(c, u, 0.5), upper = cb_pressure_of(c, cb_vertical(), u) - half,
              growth = upper / (half - cb_scaled_pressure(c, u, 0.25)),
              push = cb_weight_over(c, u, rise) * (1 - 1 / growth) / upper;
    const mask linear = vec_abs(growth - 2) < CB_SAME_POWER, quadratic = vec_abs(growth - 4) < CB_SAME_POWER;
    vec scale = vec_max(1 + 0.5 * push, vec_of(0));
    if (mask_any(linear)) scale = vec_select(linear, cb_barometric_scale(push), scale);
    if (!mask_all(linear | quadratic)) {
        const vec n = cb_log(growth) / log(2);
        scale =
            vec_select(linear | quadratic, scale, cb_pow(vec_max(1 + (n - 1) / n * push, vec_of(0)), 1 / (n - 1)));
    }
    return vec_select(vec_finite(scale), scale, vec_of(1));
}
