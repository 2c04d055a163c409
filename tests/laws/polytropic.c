/* A fluid under gravity whose pressure is the cube of its density. It names no model. */
#define LAW_DIM 1
#define LAW_VARS 2
#define LAW_HAS_MOMENTUM
#define LAW_SYMBOL polytropic_fluid
#define CATBENCH_MAX_HALF 1
#include "core/law.h"

#define LAW_DESCRIPTION .name = "polytropic", .variables = {"rho", "m"}, .primitives = {"rho", "u"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1];
    flux[1] = u[1] * u[1] / u[0] + u[0] * u[0] * u[0];
}
INLINE bool law_has_source(int d, int variable) { return variable == 1; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return -u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[1] / u[0]) + sqrt(3) * u[0]; }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0];
    u[1] = primitives[0] * primitives[1];
}

#include "core/kernel.h"
