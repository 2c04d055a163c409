/* h_t + div q = 0,  q_t + div(q q / h + g h^2 / 2) = g h grad H, where H is the bed's depth below a fixed level.
   variables.h has the names that a law may use. */
#pragma once

#include "stationary.h"

#if LAW_DIM == 1
#define CB_WATER_NAMES .variables[0] = "h", .variables[1] = "q", .primitives[0] = "h", .primitives[1] = "u"
#else
#define CB_WATER_NAMES                                                                                             \
    .variables[0] = "h", .variables[1] = "qx", .variables[2] = "qy", .primitives[0] = "h", .primitives[1] = "u",   \
    .primitives[2] = "v"
#endif
#define CB_MODEL_DESCRIPTION                                                                                       \
    CB_WATER_NAMES, .constants[LAW_GRAVITY] = {"g", 9.81, 0}, .admissible = "positive depth"

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[LAW_DEPTH] = u[LAW_MOMENTUM + d];
    /* The stress is symmetric. Written so, the two directions share its product. */
    EACH(e, LAW_DIM) flux[LAW_MOMENTUM + e] = u[LAW_MOMENTUM + (d < e ? d : e)] * law_velocity(d < e ? e : d, u);
    flux[LAW_MOMENTUM + d] += 0.5 * c[LAW_GRAVITY] * u[LAW_DEPTH] * u[LAW_DEPTH];
    CB_EACH_SCALAR(v) flux[v] = u[v] * law_velocity(d, u);
}

INLINE bool law_has_source(int d, int variable) { return variable == LAW_MOMENTUM + d; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return c[LAW_GRAVITY] * u[LAW_DEPTH]; }
INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(law_velocity(d, u)) + law_sound_speed(c, u);
}
INLINE mask law_admissible(const double *c, const vec *u) { return u[LAW_DEPTH] > 0; }

INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[LAW_DEPTH] = primitives[LAW_DEPTH];
    EACH(d, LAW_DIM) u[LAW_MOMENTUM + d] = primitives[LAW_DEPTH] * primitives[LAW_MOMENTUM + d];
    CB_EACH_SCALAR(v) u[v] = primitives[LAW_DEPTH] * primitives[v];
}

/* The waves are u - c, in 2D shear, the scalars, and u + c. */
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) {
    EACH(wave, LAW_VARS) speeds[wave] = law_velocity(d, u);
    speeds[0] -= law_sound_speed(c, u);
    speeds[LAW_VARS - 1] += law_sound_speed(c, u);
}

/* The mean depth, and the mean velocity with the weights sqrt(h). */
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) {
    u[LAW_DEPTH] = 0.5 * (left[LAW_DEPTH] + right[LAW_DEPTH]);
    const vec scale = u[LAW_DEPTH] / (law_sound_speed(c, left) + law_sound_speed(c, right));
    EACH(d, LAW_DIM)
        u[LAW_MOMENTUM + d] = scale * (law_sound_speed(c, left) * law_velocity(d, left) +
                                       law_sound_speed(c, right) * law_velocity(d, right));
    CB_EACH_SCALAR(v)
        u[v] = scale * (law_sound_speed(c, left) * cb_fraction_of(v, left) +
                        law_sound_speed(c, right) * cb_fraction_of(v, right));
}

INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    const vec motion =
        0.5 / law_sound_speed(c, u) * (change[LAW_MOMENTUM + d] - law_velocity(d, u) * change[LAW_DEPTH]);
    strengths[0] = 0.5 * change[LAW_DEPTH] - motion;
    if (LAW_DIM == 2) strengths[1] = change[LAW_MOMENTUM + 1 - d] - law_velocity(1 - d, u) * change[LAW_DEPTH];
    cb_scalars_to_waves(u, change, strengths);
    strengths[LAW_VARS - 1] = 0.5 * change[LAW_DEPTH] + motion;
}

INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    change[LAW_DEPTH] = strengths[LAW_VARS - 1] + strengths[0];
    EACH(e, LAW_DIM)
        change[LAW_MOMENTUM + e] =
            law_velocity(e, u) * change[LAW_DEPTH] +
            (e == d ? law_sound_speed(c, u) * (strengths[LAW_VARS - 1] - strengths[0]) : strengths[1]);
    cb_scalars_from_waves(u, strengths, change);
}
