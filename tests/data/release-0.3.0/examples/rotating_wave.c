/* u_t + (sin u)_x + (cos u)_y = 0, whose flux is not convex. From Kurganov, Petrova and Popov, "Adaptive
   semidiscrete central-upwind schemes for nonconvex hyperbolic conservation laws" (2007). */
#define LAW_DIM 2
#define LAW_VARS 1
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "rotating-wave", .variables = {"u"}, .primitives = {"u"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = d ? vec_cos(u[0]) : vec_sin(u[0]);
}
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(d ? vec_sin(u[0]) : vec_cos(u[0])); }
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }

#include <catbench/kernel.h>
