/* The state of a gas, and what follows from it without a pressure. */
#pragma once

#ifndef LAW_SCALARS
#define LAW_SCALARS 0
#endif
#define LAW_VARS (LAW_DIM + 2 + (LAW_SCALARS))
#define LAW_HAS_MOMENTUM
#define LAW_LINEAR_SOURCE
#define LAW_STATIONARY
#define LAW_STATIONARY_AT_REST
#define LAW_WAVES
#define LAW_PRIMITIVES
#define LAW_HAS_CONTACT
#include "../fluid/scalars.h"

enum { LAW_DENSITY, LAW_ENERGY = LAW_MOMENTUM + LAW_DIM }; /* the pressure is the primitive at the last */
enum { LAW_GAMMA, LAW_THETA, LAW_CONSTANT };

/* A law that defines LAW_PRESSURE gives these two. Otherwise the gas is ideal. */
INLINE vec law_pressure(const double *c, const vec *u); /* it must rise with the internal energy */
INLINE vec law_sound_speed(const double *c, const vec *u);

INLINE vec law_velocity(int d, const vec *u) {
    return vec_is_known_zero(u[LAW_MOMENTUM + d]) ? u[LAW_MOMENTUM + d]
                                                  : u[LAW_MOMENTUM + d] * (1 / u[LAW_DENSITY]);
}

/* Of a unit volume. */
INLINE vec law_internal_energy(const vec *u) {
    vec twice_kinetic = u[LAW_MOMENTUM] * law_velocity(0, u);
    EACH(d, LAW_DIM - 1) twice_kinetic += u[LAW_MOMENTUM + d + 1] * law_velocity(d + 1, u);
    return u[LAW_ENERGY] - 0.5 * twice_kinetic;
}

/* These two are of a unit mass. */
INLINE vec cb_kinetic_energy(const vec *u) {
    vec twice = law_velocity(0, u) * law_velocity(0, u);
    EACH(d, LAW_DIM - 1) twice += law_velocity(d + 1, u) * law_velocity(d + 1, u);
    return 0.5 * twice;
}
INLINE vec cb_total_enthalpy(const double *c, const vec *u) {
    return (u[LAW_ENERGY] + law_pressure(c, u)) * (1 / u[LAW_DENSITY]);
}
