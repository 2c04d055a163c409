/* Burgers with no formula for its stationary solutions. */
#define LAW_DIM 1
#define LAW_VARS 1
#define LAW_SYMBOL burgers_by_ode
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION .name = "burgers", .variables = {"u"}, .primitives = {"u"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) { flux[0] = u[0] * u[0] / 2; }
INLINE bool law_has_source(int d, int variable) { return true; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return u[0] * u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[0]); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }

#include "core/kernel.h"
