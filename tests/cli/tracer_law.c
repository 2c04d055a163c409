/* Shallow water with g = 1 that carries a dye, which is no energy. */
#define LAW_DIM 1
#define LAW_VARS 3
#define LAW_HAS_MOMENTUM
#define LAW_HAS_CONTACT
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "dyed", .variables = {"h", "q", "dye"}, .primitives = {"h", "u", "share"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = v ? u[v] * (u[1] / u[0]) : u[1];
    flux[1] += 0.5 * u[0] * u[0];
}
INLINE bool law_has_source(int d, int variable) { return variable == 1; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[1] / u[0]) + vec_sqrt(u[0]); }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    EACH(v, LAW_VARS) u[v] = v ? primitives[0] * primitives[v] : primitives[0];
}

#include <catbench/kernel.h>
