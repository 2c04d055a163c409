/* A sum of three fluxes that are not convex, with no waves given: Buckley and Leverett's, a cubic and a sine. */
#define LAW_DIM 1
#define LAW_VARS 1
#define LAW_SYMBOL nonconvex
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "nonconvex", .variables = {"u"}, .primitives = {"u"},                                                  \
    .constants = {{"oil", 1, -1}, {"cubic", 1, -1}, {"sine", 1, -1}}

INLINE vec mobility(vec u) { return u * u + 0.5 * (1 - u) * (1 - u); }
INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = c[0] * u[0] * u[0] / mobility(u[0]) + c[1] * u[0] * u[0] * u[0] + c[2] * vec_sin(u[0]);
}
INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(c[0] * u[0] * (1 - u[0]) / vec_pow(mobility(u[0]), 2) + 3 * c[1] * u[0] * u[0] +
                   c[2] * vec_cos(u[0]));
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }

#include "core/kernel.h"
