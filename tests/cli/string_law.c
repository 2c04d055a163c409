/* An isothermal gas that a transverse field b stiffens like a string, along a guide field of 1. */
#define LAW_MODEL fluid
#define LAW_DIM 1
#define LAW_VARS 4
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "string", .variables = {"rho", "mx", "my", "b"}, .primitives = {"rho", "u", "v", "b"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1];
    flux[1] = u[1] * u[1] / u[0] + u[0] + 0.5 * u[3] * u[3];
    flux[2] = u[2] * u[1] / u[0] - u[3];
    flux[3] = (u[3] * u[1] - u[2]) / u[0];
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }
INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(u[1] / u[0]) + vec_sqrt(1 + (1 + u[3] * u[3]) / u[0]);
}
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    EACH(v, LAW_VARS) u[v] = v == 1 || v == 2 ? primitives[0] * primitives[v] : primitives[v];
}
#ifdef LAW_MIRROR
INLINE bool law_is_odd(int d, int variable) { return variable == 1 || variable == 2; }
#endif

#include <catbench/kernel.h>
