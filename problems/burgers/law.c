/* u_t + (u^2 / 2)_x = u^2 H_x */
#define LAW_MODEL scalar
#define LAW_DIM 1
#define LAW_VARS 1
#define LAW_STATIONARY
#define LAW_WAVES
#include "core/law.h"

#define LAW_DESCRIPTION .name = "burgers", .variables = {"u"}, .primitives = {"u"}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) { flux[0] = 0.5 * (u[0] * u[0]); }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return u[0] * u[0]; }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(u[0]); }
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) { speeds[0] = u[0]; }

#include "problems/scalar_law.h"
