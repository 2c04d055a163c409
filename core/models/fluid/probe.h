/* What a law that does not declare a contact has of one. Its flux is tried at a state in which nothing is 0. */
#pragma once

#include "pressure.h"

static inline bool cb_is_same_flux(double own, double expected) {
    return fabs(own - expected) <= CB_ROUND_OFF * fabs(expected);
}

static inline void cb_probe_flux(cb_constants *c, const double *values) {
    double u[CB_MARK], flux[LAW_VARS], speeds[2];
    for (int v = 0; v < CB_MARK; v++) u[v] = v || values[0] > 0 ? values[v] : 1;
    cb_inspect_node(c, u, speeds);
    for (int v = 1; v < LAW_VARS; v++)
        u[v] = fabs(u[v]) + (0.01 + 0.001 * v) * (fabs(u[v]) + u[0] * (cb_is_momentum(v) ? speeds[0] : 1));
    const double pressure = cb_pressure_at_node(c, 0, u);
    for (int d = 0; d < LAW_DIM; d++) {
        cb_flux_at_node(c, d, u, flux);
        for (int v = 0; v < LAW_VARS; v++) {
            const double velocity = u[1 + d] / u[0], moved = u[v] * velocity;
            if (cb_is_same_flux(flux[v], moved)) continue;
            c->carried &= ~(1U << v);
            c->has_contact &= v == 1 + d ? cb_is_same_flux(flux[v], moved + pressure)
                                         : v && v == CB_ENERGY && cb_has_energy(c) &&
                                               cb_is_same_flux(flux[v], moved + pressure * velocity);
        }
    }
}
