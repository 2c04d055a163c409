/* The energy of water, q^2 / (2 h) + g h^2 / 2 - g h H, which its bores lose. */
#pragma once

#include "../fluid/energy.h"

static inline bool cb_keeps_water_energy(const cb_constants *c, const double *u, bool in_potential) {
    return !in_potential || cb_has_plain_mass();
}

static inline cb_energy cb_water_energy(const cb_constants *c, const double *u, double potential) {
    if (!(u[0] > 0)) return (cb_energy){0};
    double own = cb_pressure_at_node(c, 0, u);
    for (int d = 0; d < LAW_DIM; d++) own += u[1 + d] * u[1 + d] / (2 * u[0]);
    return cb_energy_in_potential(c, u, own, potential);
}

static inline void cb_lake_at(double level, double potential, double *u) {
    for (int v = 0; v < LAW_VARS; v++) u[v] = v ? 0 : fmax(0, level + potential);
}
