/* What the solver asks of a fluid's weight. */
#pragma once

#include "pressure.h"

static inline double cb_acceleration_at_node(const cb_constants *c, int d, const double *u) {
    double source[LAW_VARS];
    cb_source_at_node(c, d, u, source);
    return u[0] > 0 ? source[1 + d] / u[0] : 0;
}

/* In free fall the pressure is uniform. */
static inline bool cb_is_nearer_rest(const cb_constants *c, int d, const double *from, const double *to,
                                     double rise) {
    if (from[0] == 0 || to[0] == 0) return from[0] > 0;
    const double step = cb_pressure_at_node(c, d, to) - cb_pressure_at_node(c, d, from),
                 weight =
                     (from[0] * cb_acceleration_at_node(c, d, from) + to[0] * cb_acceleration_at_node(c, d, to)) /
                     2;
    return fabs(step - weight * rise) <= fabs(step);
}

/* The weight of the fluid over that rise must stay below its pressure. */
static inline bool cb_bears_rise(const cb_constants *c, int d, const double *u, double rise) {
    double speeds[2];
    if (!(u[0] > 0) || !cb_inspect_node(c, u, speeds)) return false;
    const double sound = speeds[d] - fabs(u[1 + d] / u[0]);
    return fabs(rise * cb_acceleration_at_node(c, d, u)) < 0.75 * sound * sound;
}
