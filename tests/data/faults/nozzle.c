/* A gas in a duct whose cross-section is exp(H), with no waves given. */
#define LAW_DIM 1
#define LAW_VARS 3
#define LAW_HAS_MOMENTUM
#define LAW_SYMBOL nozzle_gas
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "nozzle", .variables = {"rho", "mx", "E"}, .primitives = {"rho", "u", "p"},                            \
    .constants = {{"gamma", 1.4, 1}}, .admissible = "positive density and pressure"

INLINE vec pressure_of(const double *c, const vec *u) { return (c[0] - 1) * (u[2] - 0.5 * u[1] * u[1] / u[0]); }
INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    const vec velocity = u[1] / u[0], pressure = pressure_of(c, u);
    flux[0] = u[1];
    flux[1] = u[1] * velocity + pressure;
    flux[2] = velocity * (u[2] + pressure);
}
INLINE bool law_has_source(int d, int variable) { return true; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) {
    const vec velocity = u[1] / u[0];
    return variable == 0 ? -u[1] : variable == 1 ? -u[1] * velocity : -velocity * (u[2] + pressure_of(c, u));
}
INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(u[1] / u[0]) + vec_sqrt(c[0] * pressure_of(c, u) / u[0]);
}
INLINE mask law_admissible(const double *c, const vec *u) { return (u[0] > 0) & (pressure_of(c, u) > 0); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0];
    u[1] = primitives[0] * primitives[1];
    u[2] = primitives[2] / (c[0] - 1) + 0.5 * primitives[0] * primitives[1] * primitives[1];
}

#include "core/kernel.h"
