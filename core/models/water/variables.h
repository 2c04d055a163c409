/* The state of shallow water. */
#pragma once

#ifndef LAW_SCALARS
#define LAW_SCALARS 0
#endif
#define LAW_VARS (LAW_DIM + 1 + (LAW_SCALARS))
#define LAW_HAS_MOMENTUM
#define LAW_IS_SHALLOW
#define LAW_LINEAR_SOURCE
#define LAW_STATIONARY
#if LAW_DIM == 2 && !defined(LAW_STATIONARY_AT_REST)
#define LAW_STATIONARY_AT_REST
#endif
#define LAW_WAVES
#define LAW_HAS_CONTACT
#include "../fluid/scalars.h"

enum { LAW_DEPTH };
enum { LAW_GRAVITY, LAW_CONSTANT };

/* In 1D the division is most of the flux. In 2D the two directions share one. */
INLINE vec law_velocity(int d, const vec *u) {
    if (vec_is_known_zero(u[LAW_MOMENTUM + d])) return u[LAW_MOMENTUM + d];
    return LAW_DIM == 1 ? vec_quick_quotient(u[LAW_MOMENTUM], u[LAW_DEPTH])
                        : u[LAW_MOMENTUM + d] * (1 / u[LAW_DEPTH]);
}
INLINE vec law_sound_speed(const double *c, const vec *u) { return vec_sqrt(c[LAW_GRAVITY] * u[LAW_DEPTH]); }
