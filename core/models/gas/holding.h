/* The pressure at a side, for a gas that is not ideal. */
#pragma once

#include "equation_of_state.h"

#include "../fluid/holding.h"

/* It keeps the density and the velocity. */
static inline void cb_set_pressure(const cb_constants *c, double pressure, double *u) {
    double primitives[CB_MARK];
    for (int v = LAW_VARS; v < CB_MARK; v++) primitives[v] = u[v];
    cb_primitives_at_node(c, u, primitives);
    primitives[LAW_ENERGY] = pressure;
    law_conserved(c->value, primitives, u);
}

/* As an ideal gas, it is scaled to that pressure. The secant method finds the factor. */
static inline void cb_hold_any_pressure(const cb_constants *c, cb_normal normal, const double *given, double *u) {
    const double wanted = cb_pressure_at_node(c, normal.d, given);
    double missed = cb_pressure_at_node(c, normal.d, u) - wanted, factor = 1 + 1e-4;
    for (int step = 0; step < 50 && fabs(factor - 1) > 1e-14; step++) {
        cb_scale_node(factor, u);
        const double miss = cb_pressure_at_node(c, normal.d, u) - wanted;
        factor = miss == missed ? 1 : fmax(1 + (1 - 1 / factor) * miss / (missed - miss), 0.1);
        missed = miss;
    }
}

/* Hugoniot's e' - e = (p + p') (1 / rho - 1 / rho') / 2, by bisection in rho / rho'. */
static inline double cb_hugoniot_compression(const cb_constants *c, const double *u, double back) {
    double primitives[CB_MARK], low = 0, high = 1;
    for (int v = LAW_VARS; v < CB_MARK; v++) primitives[v] = u[v];
    cb_primitives_at_node(c, u, primitives);
    const double heat = cb_heat_at_node(c->value, primitives), mean = (primitives[LAW_ENERGY] + back) / 2;
    primitives[LAW_ENERGY] = back;
    for (int halving = 0; halving < 52; halving++) {
        const double volume = (low + high) / 2;
        primitives[LAW_DENSITY] = u[LAW_DENSITY] / volume;
        *(cb_heat_at_node(c->value, primitives) * volume - heat > mean * (1 - volume) ? &high : &low) = volume;
    }
    return 1 / high;
}

static inline void cb_jump_to_any_pressure(const cb_constants *c, cb_normal normal, const double *given,
                                           double *u) {
    const double back = cb_pressure_at_node(c, normal.d, given);
    if (cb_cross_jump(c, normal, back, cb_hugoniot_compression(c, u, back), u)) cb_set_pressure(c, back, u);
}
