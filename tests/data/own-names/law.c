/* Advection, through a function that is not static and has a name of the C library's. */
#define LAW_DIM 1
#define LAW_VARS 1
#include <catbench/law.h>
#define LAW_DESCRIPTION .name = "own-names", .variables = {"u"}, .primitives = {"u"}

vec step(vec u) { return vec_select(u > 0, vec_of(1), vec_of(0)); }

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) { flux[0] = step(u[0]) * u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_of(1); }
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }
#include <catbench/kernel.h>
