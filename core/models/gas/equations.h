/* The Euler equations of a gas in the gravitational potential H. variables.h has the names that a law may use. */
#pragma once

#ifdef LAW_PRESSURE
#include "any_pressure.h"
#else
#include "ideal.h"
#endif

#if LAW_DIM == 1
#define CB_GAS_NAMES                                                                                               \
    .variables[0] = "rho", .variables[1] = "mx", .variables[2] = "E", .primitives[0] = "rho",                      \
    .primitives[1] = "u", .primitives[2] = "p"
#else
#define CB_GAS_NAMES                                                                                               \
    .variables[0] = "rho", .variables[1] = "mx", .variables[2] = "my", .variables[3] = "E",                        \
    .primitives[0] = "rho", .primitives[1] = "u", .primitives[2] = "v", .primitives[3] = "p"
#endif
#define CB_MODEL_DESCRIPTION                                                                                       \
    CB_GAS_NAMES, .constants[LAW_GAMMA] = {"gamma", 1.4, 1}, .constants[LAW_THETA] = {"theta", 1, 0},              \
                  .admissible = CB_SOUND_STATE

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[LAW_DENSITY] = u[LAW_MOMENTUM + d];
    /* The stress is symmetric. Written so, the two directions share its product. */
    EACH(e, LAW_DIM) flux[LAW_MOMENTUM + e] = u[LAW_MOMENTUM + (d < e ? d : e)] * law_velocity(d < e ? e : d, u);
    flux[LAW_MOMENTUM + d] += law_pressure(c, u);
    flux[LAW_ENERGY] = (u[LAW_ENERGY] + law_pressure(c, u)) * law_velocity(d, u);
    CB_EACH_SCALAR(v) flux[v] = u[v] * law_velocity(d, u);
}

INLINE bool law_has_source(int d, int variable) { return variable == LAW_MOMENTUM + d || variable == LAW_ENERGY; }

INLINE vec law_source(const double *c, int d, int variable, const vec *u) {
    return variable == LAW_ENERGY ? -u[LAW_MOMENTUM + d] : -u[LAW_DENSITY];
}

INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(law_velocity(d, u)) + law_sound_speed(c, u);
}

INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[LAW_DENSITY] = primitives[LAW_DENSITY];
    u[LAW_ENERGY] = cb_heat_at_node(c, primitives);
    EACH(d, LAW_DIM) {
        u[LAW_MOMENTUM + d] = primitives[LAW_DENSITY] * primitives[LAW_MOMENTUM + d];
        u[LAW_ENERGY] += 0.5 * u[LAW_MOMENTUM + d] * primitives[LAW_MOMENTUM + d];
    }
    CB_EACH_SCALAR(v) u[v] = primitives[LAW_DENSITY] * primitives[v];
}

INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives) {
    primitives[LAW_DENSITY] = u[LAW_DENSITY];
    EACH(d, LAW_DIM) primitives[LAW_MOMENTUM + d] = law_velocity(d, u);
    primitives[LAW_ENERGY] = law_pressure(c, u);
    CB_EACH_SCALAR(v) primitives[v] = cb_fraction_of(v, u);
}

INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u) {
    u[LAW_DENSITY] = primitives[LAW_DENSITY];
    u[LAW_ENERGY] = cb_heat_at(c, primitives);
    EACH(d, LAW_DIM) {
        u[LAW_MOMENTUM + d] = primitives[LAW_DENSITY] * primitives[LAW_MOMENTUM + d];
        u[LAW_ENERGY] += 0.5 * u[LAW_MOMENTUM + d] * primitives[LAW_MOMENTUM + d];
    }
    CB_EACH_SCALAR(v) u[v] = primitives[LAW_DENSITY] * primitives[v];
}

/* The waves are sound, entropy, in 2D shear, the scalars, and sound. */
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) {
    EACH(wave, LAW_VARS) speeds[wave] = law_velocity(d, u);
    speeds[0] -= law_sound_speed(c, u);
    speeds[LAW_VARS - 1] += law_sound_speed(c, u);
}

/* Roe's means, with the weights sqrt(rho). */
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) {
    const vec both = vec_sqrt(left[LAW_DENSITY] * right[LAW_DENSITY]),
              inverse = 1 / (left[LAW_DENSITY] + right[LAW_DENSITY] + 2 * both);
    const vec of_left = (left[LAW_DENSITY] + both) * inverse, of_right = (right[LAW_DENSITY] + both) * inverse;
    u[LAW_DENSITY] = vec_of(1);
    EACH(d, LAW_DIM) u[LAW_MOMENTUM + d] = of_left * law_velocity(d, left) + of_right * law_velocity(d, right);
    CB_EACH_SCALAR(v) u[v] = of_left * cb_fraction_of(v, left) + of_right * cb_fraction_of(v, right);
    cb_finish_roe_state(c, left, right, of_left, of_right, u);
}

INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    const vec slowness = 1 / law_sound_speed(c, u);
    vec heat = change[LAW_ENERGY] + cb_kinetic_energy(u) * change[LAW_DENSITY];
    EACH(e, LAW_DIM) heat -= law_velocity(e, u) * change[LAW_MOMENTUM + e];
    const vec compression = cb_compression_of(c, u, slowness, change, heat);
    const vec motion = 0.5 * slowness * (change[LAW_MOMENTUM + d] - law_velocity(d, u) * change[LAW_DENSITY]);
    strengths[0] = compression - motion;
    strengths[1] = change[LAW_DENSITY] - 2 * compression;
    if (LAW_DIM == 2) strengths[2] = change[LAW_MOMENTUM + 1 - d] - law_velocity(1 - d, u) * change[LAW_DENSITY];
    cb_scalars_to_waves(u, change, strengths);
    strengths[LAW_VARS - 1] = compression + motion;
}

INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    const vec compression = strengths[LAW_VARS - 1] + strengths[0],
              motion = law_sound_speed(c, u) * (strengths[LAW_VARS - 1] - strengths[0]);
    change[LAW_DENSITY] = compression + strengths[1];
    change[LAW_ENERGY] = cb_total_enthalpy(c, u) * compression + cb_kinetic_energy(u) * strengths[1] +
                         cb_heat_of_contact(c, u, strengths);
    EACH(e, LAW_DIM) {
        const vec own = e == d ? motion : strengths[2];
        change[LAW_MOMENTUM + e] = law_velocity(e, u) * change[LAW_DENSITY] + own;
        change[LAW_ENERGY] += law_velocity(e, u) * own;
    }
    cb_scalars_from_waves(u, strengths, change);
}

/* An atmosphere at rest: the density is in proportion to the ground, and p = theta rho. */
INLINE mask cb_atmosphere_through(const double *c, const vec *own, vec own_ground, vec ground, vec warmth, vec *u) {
    const vec factor = own[LAW_DENSITY] / own_ground;
    u[LAW_DENSITY] = factor * ground;
    EACH(d, LAW_DIM) u[LAW_MOMENTUM + d] = vec_of(0);
    cb_keep_fractions(own, u);
    u[LAW_ENERGY] = cb_heat_at_warmth(c, warmth, u);
    return vec_finite(factor) & (factor > 0);
}

/* The isothermal one. atmosphere.h has any other. */
INLINE double law_ground(const double *c, double potential) { return exp(-potential / c[LAW_THETA]); }

INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    return cb_atmosphere_through(c, own, own_ground, ground, vec_of(cb_warmth_of(c, c[LAW_THETA])), u);
}
