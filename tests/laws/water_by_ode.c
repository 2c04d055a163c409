/* Shallow water with no formula for its stationary solutions. */
#define LAW_DIM 1
#define LAW_VARS 2
#define LAW_HAS_MOMENTUM
#define LAW_SYMBOL water_by_ode
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "shallow-water", .variables = {"h", "q"}, .primitives = {"h", "u"}, .constants = {{"g", 9.81, 0}}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1];
    flux[1] = u[1] * u[1] / u[0] + c[0] * u[0] * u[0] / 2;
}
INLINE bool law_has_source(int d, int variable) { return variable == 1; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return c[0] * u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[1] / u[0]) + vec_sqrt(c[0] * u[0]); }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0];
    u[1] = primitives[0] * primitives[1];
}

#include "core/kernel.h"
