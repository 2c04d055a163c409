/* The Euler equations of an ideal gas in the gravitational potential H, in LAW_DIM dimensions. */
#pragma once

#define LAW_VARS (LAW_DIM + 2)
#define LAW_HAS_MOMENTUM
#define LAW_LINEAR_SOURCE
#define LAW_STATIONARY
#define LAW_STATIONARY_AT_REST
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "euler", EULER_VARIABLES, .constants = {{"gamma", 1.4, 1}, {"theta", 1, 0}},                           \
    .admissible = "positive density and pressure"

enum { DENSITY, MOMENTUM, ENERGY = MOMENTUM + LAW_DIM };
enum { GAMMA, THETA };

INLINE vec velocity(int d, const vec *u) { return u[MOMENTUM + d] * (1 / u[DENSITY]); }

INLINE vec pressure(const double *c, const vec *u) {
    vec twice_kinetic = u[MOMENTUM] * velocity(0, u);
    EACH(d, LAW_DIM - 1) twice_kinetic += u[MOMENTUM + d + 1] * velocity(d + 1, u);
    return (c[GAMMA] - 1) * (u[ENERGY] - 0.5 * twice_kinetic);
}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[DENSITY] = u[MOMENTUM + d];
    /* The stress is symmetric. Written so, the two directions share its product. */
    EACH(e, LAW_DIM) flux[MOMENTUM + e] = u[MOMENTUM + (d < e ? d : e)] * velocity(d < e ? e : d, u);
    flux[MOMENTUM + d] += pressure(c, u);
    flux[ENERGY] = (u[ENERGY] + pressure(c, u)) * velocity(d, u);
}

INLINE bool law_has_source(int d, int variable) { return variable == MOMENTUM + d || variable == ENERGY; }

INLINE vec law_source(const double *c, int d, int variable, const vec *u) {
    return variable == ENERGY ? -u[MOMENTUM + d] : -u[DENSITY];
}

INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(velocity(d, u)) + vec_sqrt(c[GAMMA] * pressure(c, u) * (1 / u[DENSITY]));
}

INLINE mask law_admissible(const double *c, const vec *u) { return vec_min(u[DENSITY], pressure(c, u)) > 0; }

INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[DENSITY] = primitives[DENSITY];
    u[ENERGY] = primitives[ENERGY] / (c[GAMMA] - 1);
    EACH(d, LAW_DIM) {
        u[MOMENTUM + d] = primitives[DENSITY] * primitives[MOMENTUM + d];
        u[ENERGY] += 0.5 * u[MOMENTUM + d] * primitives[MOMENTUM + d];
    }
}

/* An isothermal atmosphere at rest: rho = rho_i exp(-(H - H_i) / theta), p = theta rho. */
INLINE double law_ground(const double *c, double potential) { return exp(-potential / c[THETA]); }

INLINE mask law_stationary(const double *c, const vec *own, vec own_term, vec term, vec *u) {
    const vec factor = own[DENSITY] / own_term;
    u[DENSITY] = factor * term;
    EACH(d, LAW_DIM) u[MOMENTUM + d] = vec_of(0);
    u[ENERGY] = c[THETA] / (c[GAMMA] - 1) * u[DENSITY];
    return vec_finite(factor) & (factor > 0);
}

#include "core/schemes/kernel.h"
