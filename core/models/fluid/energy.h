/* The energy of a fluid that has it as a variable: E, and with it rho H under gravity. */
#pragma once

#include "weight.h"

/* Gravity adds no mass, and works at the rate of force times velocity. */
static inline bool cb_keeps_total_energy(const cb_constants *c, const double *first, bool in_potential) {
    if (!cb_has_energy(c) || !in_potential) return cb_has_energy(c);
    double u[CB_MARK], source[LAW_VARS];
    for (int v = 0; v < CB_MARK; v++) u[v] = first[v];
    bool works = cb_has_plain_mass();
    for (int d = 0; d < LAW_DIM; d++) {
        u[1 + d] = sqrt(u[0] * fabs(cb_pressure_at_node(c, d, u))) / 2;
        cb_source_at_node(c, d, u, source);
        const double work = source[1 + d] * u[1 + d] / u[0];
        works &= work != 0 && fabs(source[CB_ENERGY] - work) <= 1e-9 * fabs(work);
    }
    return works;
}

static inline cb_energy cb_energy_in_potential(const cb_constants *c, const double *u, double own,
                                               double potential) {
    return (cb_energy){u[0], potential == 0 ? own : own - u[0] * cb_acceleration_at_node(c, 0, u) * potential, own};
}

static inline cb_energy cb_total_energy(const cb_constants *c, const double *u, double potential) {
    return cb_energy_in_potential(c, u, u[CB_ENERGY], potential);
}
