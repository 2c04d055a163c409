/* Rotating shallow water on a flat bed, with no waves given. H = x carries the Coriolis force. */
#define LAW_DIM 1
#define LAW_VARS 3
#define LAW_HAS_MOMENTUM
#define LAW_LINEAR_SOURCE
#define LAW_SYMBOL rotating_water
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "rsw", .variables = {"h", "qx", "qy"}, .primitives = {"h", "u", "v"},                                  \
    .constants = {{"g", 1, 0}, {"f", 1, -1e9}}, .admissible = "positive depth"

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1];
    flux[1] = u[1] * u[1] / u[0] + 0.5 * c[0] * u[0] * u[0];
    flux[2] = u[1] * u[2] / u[0];
}
INLINE bool law_has_source(int d, int variable) { return variable > 0; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) {
    return variable == 1 ? c[1] * u[2] : -c[1] * u[1];
}
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[1] / u[0]) + vec_sqrt(c[0] * u[0]); }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0];
    u[1] = primitives[0] * primitives[1];
    u[2] = primitives[0] * primitives[2];
}

#include "core/kernel.h"
