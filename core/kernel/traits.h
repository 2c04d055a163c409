/* What a law has declared, as constants that an `if` can test, and stand-ins for the parts that it leaves out. */
#pragma once

#include "../law.h"

#ifdef LAW_HAS_MOMENTUM
#define HAS_MOMENTUM true
#else
#define HAS_MOMENTUM false
#endif
#ifdef LAW_LINEAR_SOURCE
#define HAS_LINEAR_SOURCE true
#else
#define HAS_LINEAR_SOURCE false
#endif
#ifdef LAW_STATIONARY_AT_REST
#define STATIONARY_AT_REST true
#else
#define STATIONARY_AT_REST false
#endif
#if defined(LAW_STATIONARY) || LAW_DIM == 1
#define CAN_BALANCE true
#else
#define CAN_BALANCE false
#endif
#ifdef LAW_WAVES
#define HAS_WAVES true
#else
#define HAS_WAVES false
#endif
#ifdef LAW_PRIMITIVES
#define HAS_PRIMITIVES true
#else
#define HAS_PRIMITIVES false
#endif
#ifdef LAW_HAS_CONTACT
#define HAS_CONTACT true
#else
#define HAS_CONTACT false
#endif
#ifdef LAW_IS_SHALLOW
#define IS_SHALLOW true
#else
#define IS_SHALLOW false
#endif

/* The fastest wave between two states of such a law may be faster than that of either. */
#define MAY_BE_NONCONVEX (LAW_VARS == 1 && !HAS_WAVES)

INLINE bool is_momentum(int v) { return HAS_MOMENTUM && v >= 1 && v <= LAW_DIM; }
INLINE vec momentum_along(int d, const vec *u) { return u[HAS_MOMENTUM * (1 + d)]; }
INLINE vec velocity_along(int d, const vec *u) { return momentum_along(d, u) * (1 / u[0]); }
INLINE vec sound_speed_of(const double *c, const vec *u) {
    return law_speed(c, 0, u) - vec_abs(velocity_along(0, u));
}

/* A scale for each variable, in its own units. A momentum may vanish, so density times speed stands for it. */
INLINE vec size_of_variable(const double *c, int v, const vec *u) {
    return is_momentum(v) ? u[0] * law_speed(c, is_momentum(v) ? v - 1 : 0, u) : vec_abs(u[v]);
}

/* A law never sees a depth of 0, which it would divide by, but this film. The update turns it back into 0. */
#define DRY_FILM 1e-100

INLINE void wet_if_dry(vec *u) {
    if (IS_SHALLOW) u[0] = vec_max(vec_of(DRY_FILM), u[0]);
}

#ifndef LAW_PRIMITIVES
/* The conserved variables, with velocities in place of the momenta. */
INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives) {
    EACH(v, LAW_VARS) primitives[v] = is_momentum(v) ? u[v] * (1 / u[0]) : u[v];
}
INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u) {
    EACH(v, LAW_VARS) u[v] = is_momentum(v) ? primitives[v] * primitives[0] : primitives[v];
}
#endif
