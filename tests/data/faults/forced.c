/* Burgers' flux, driven by a force that does not depend on the state. */
#define LAW_DIM 1
#define LAW_VARS 1
#define LAW_SYMBOL forced_burgers
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION .name = "forced", .variables = {"u"}, .primitives = {"u"}, .admissible = "finite value"

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) { flux[0] = 0.5 * u[0] * u[0]; }
INLINE bool law_has_source(int d, int variable) { return true; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(1); }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[0]); }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] == u[0]; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }

#include "core/kernel.h"
