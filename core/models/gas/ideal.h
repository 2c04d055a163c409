/* The ideal gas: p = (gamma - 1) rho e. any_pressure.h answers the same for any other. */
#pragma once

#include "variables.h"

#define CB_SOUND_STATE "positive density and pressure"
#define CB_JUMPS_BY_PRIMITIVES false /* no field enters them */

INLINE vec law_pressure(const double *c, const vec *u) { return (c[LAW_GAMMA] - 1) * law_internal_energy(u); }
INLINE vec law_sound_speed(const double *c, const vec *u) {
    return vec_sqrt(c[LAW_GAMMA] * law_pressure(c, u) * (1 / u[LAW_DENSITY]));
}
INLINE mask law_admissible(const double *c, const vec *u) {
    return vec_min(u[LAW_DENSITY], law_pressure(c, u)) > 0;
}

/* The internal energy: at some primitives, and at those of a node. */
INLINE vec cb_heat_at(const double *c, const vec *primitives) {
    return primitives[LAW_ENERGY] * (1 / (c[LAW_GAMMA] - 1));
}
INLINE double cb_heat_at_node(const double *c, const double *primitives) {
    return primitives[LAW_ENERGY] / (c[LAW_GAMMA] - 1);
}

/* The same at rest where p = theta rho. The warmth is what it needs of theta, found once for a node. */
INLINE double cb_warmth_of(const double *c, double theta) { return theta / (c[LAW_GAMMA] - 1); }
INLINE vec cb_theta_of(const double *c, vec warmth) { return (c[LAW_GAMMA] - 1) * warmth; }
INLINE vec cb_heat_at_warmth(const double *c, vec warmth, const vec *u) { return warmth * u[LAW_DENSITY]; }

/* Ends Roe's state, which comes with a density of 1: only its velocity and its enthalpy matter. */
INLINE void cb_finish_roe_state(const double *c, const vec *left, const vec *right, vec of_left, vec of_right,
                                vec *u) {
    u[LAW_ENERGY] = (of_left * cb_total_enthalpy(c, left) + of_right * cb_total_enthalpy(c, right) +
                     (c[LAW_GAMMA] - 1) * cb_kinetic_energy(u)) *
                    (1 / c[LAW_GAMMA]);
}

/* dp / (2 c^2), of a change that alters the internal energy by `heat`. */
INLINE vec cb_compression_of(const double *c, const vec *u, vec slowness, const vec *change, vec heat) {
    return 0.5 * (c[LAW_GAMMA] - 1) * slowness * slowness * heat;
}

/* The internal energy in the waves that move with the gas, and so keep its pressure. */
INLINE vec cb_heat_of_contact(const double *c, const vec *u, const vec *strengths) { return vec_of(-0.0); }
