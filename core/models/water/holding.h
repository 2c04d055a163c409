/* Critical flow at a side. The speed of water's waves goes with the root of the depth. */
#pragma once

#include "../fluid/holding.h"
#include "equation_of_state.h"

/* Where the fields are those of `place`. */
static inline double cb_critical_discharge(const cb_constants *c, int d, const double *place, double depth) {
    double unit_speeds[2], u[CB_MARK] = {1};
    for (int v = LAW_VARS; v < CB_MARK; v++) u[v] = place[v];
    cb_inspect_node(c, u, unit_speeds);
    return unit_speeds[d] * depth * sqrt(depth);
}

/* A tide gives only a depth, and that cannot drive more than critical flow into the box. */
static inline void cb_limit_entry(const cb_constants *c, cb_normal normal, const double *given, double *u) {
    const double most = cb_critical_discharge(c, normal.d, given, u[0]), inward = -normal.outward;
    if (inward * u[1 + normal.d] > most) u[1 + normal.d] = inward * most;
}

static inline void cb_enter_critically(const cb_constants *c, cb_normal normal, double flux, double least,
                                       double *u) {
    const double ratio = flux / cb_critical_discharge(c, normal.d, u, 1), depth = fmax(least, cbrt(ratio * ratio)),
                 discharge = u[1 + normal.d];
    cb_scale_node(u[0] > 0 ? depth / u[0] : 0, u);
    u[0] = depth;
    u[1 + normal.d] = discharge;
}
