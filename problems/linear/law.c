/* u_t + u_x = u H_x */
#define LAW_MODEL scalar
#define LAW_DIM 1
#define LAW_VARS 1
#define LAW_STATIONARY
#define LAW_WAVES
#include "core/law.h"

#define LAW_DESCRIPTION .name = "linear", .variables = {"u"}, .primitives = {"u"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) { flux[0] = u[0]; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_of(1); }
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) { speeds[0] = vec_of(1); }

#include "problems/scalar_law.h"
