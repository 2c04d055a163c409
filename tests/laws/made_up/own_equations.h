/* The equations of fluid.h, as a file states them that does not build on ours. */
#pragma once

#if LAW_DIM == 2
#define SECOND_NAMES .variables[2] = "my", .primitives[2] = "v",
#else
#define SECOND_NAMES
#endif

#if IS_GAS
#define LAW_DESCRIPTION                                                                                            \
    .variables[0] = "rho", .variables[1] = "mx", .variables[HEAT] = "E", .primitives[0] = "rho",                   \
    .primitives[1] = "u", .primitives[HEAT] = "p", .constants[0] = {"gamma", 1.4, 1},                              \
    .constants[1] = {"theta", 1, 0}, SECOND_NAMES OWN_DESCRIPTION

#define HEAT_AT(w) (((w)[HEAT] + c[0] * c[STIFFNESS]) * (1 - c[COVOLUME] * (w)[0]) / (c[0] - 1))

INLINE mask law_admissible(const double *c, const vec *u) { return (u[0] > 0) & (law_sound_speed(c, u) > 0); }
INLINE bool law_has_source(int d, int variable) { return variable == 1 + d || variable == HEAT; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) {
    return -u[variable == HEAT ? 1 + d : 0];
}
#else
#define LAW_DESCRIPTION                                                                                            \
    .variables[0] = "h", .variables[1] = "q", .primitives[0] = "h", .primitives[1] = "u",                          \
    .constants[0] = {"g", 9.81, 0}, SECOND_NAMES OWN_DESCRIPTION

#define HEAT_AT(w) ((w)[0] * (w)[HEAT])

INLINE vec law_pressure(const double *c, const vec *u) { return 0.5 * c[0] * u[0] * u[0]; }
INLINE vec law_sound_speed(const double *c, const vec *u) { return vec_sqrt(c[0] * u[0]); }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE bool law_has_source(int d, int variable) { return variable == 1 + d; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return c[0] * u[0]; }
#endif

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = v ? u[v] * velocity_of(d, u) : u[1 + d];
    flux[1 + d] += law_pressure(c, u);
    if (IS_GAS) flux[HEAT] += law_pressure(c, u) * velocity_of(d, u);
}

INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(velocity_of(d, u)) + law_sound_speed(c, u);
}

/* For numbers and for vectors. */
#define CONSERVE(w, u)                                                                                             \
    EACH(v, LAW_VARS) (u)[v] = v == 0 ? (w)[0] : v == HEAT ? HEAT_AT(w) : (w)[0] * (w)[v];                         \
    EACH(d, LAW_DIM * IS_GAS) (u)[HEAT] += 0.5 * (u)[1 + d] * (w)[1 + d]

INLINE void law_conserved(const double *c, const double *primitives, double *u) { CONSERVE(primitives, u); }

#ifdef LAW_PRIMITIVES
INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u) { CONSERVE(primitives, u); }
INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives) {
    EACH(v, LAW_VARS) primitives[v] = v == 0 ? u[0] : v == HEAT && IS_GAS ? law_pressure(c, u) : u[v] * (1 / u[0]);
}
#endif

#ifdef LAW_STATIONARY /* of water */
INLINE double law_ground(const double *c, double potential) { return potential; }
INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    u[0] = own[0] + (ground - own_ground);
    EACH(d, LAW_DIM) u[1 + d] = vec_of(0);
    u[DYE] = u[0] * own[DYE] / own[0];
    return u[0] > 0;
}
#endif

#ifdef LAW_WAVES /* of water in 1D */
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) {
    EACH(wave, LAW_VARS) speeds[wave] = velocity_of(0, u) + (wave - 1) * law_sound_speed(c, u);
}
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) {
    const vec share = vec_sqrt(left[0]) / (vec_sqrt(left[0]) + vec_sqrt(right[0]));
    u[0] = 0.5 * (left[0] + right[0]);
    EACH(v, LAW_VARS)
        if (v) u[v] = u[0] * (share * left[v] / left[0] + (1 - share) * right[v] / right[0]);
}
INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    const vec motion = 0.5 * (change[1] - velocity_of(0, u) * change[0]) / law_sound_speed(c, u);
    strengths[0] = 0.5 * change[0] - motion;
    strengths[1] = change[DYE] - u[DYE] / u[0] * change[0];
    strengths[2] = 0.5 * change[0] + motion;
}
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    change[0] = strengths[0] + strengths[2];
    change[1] = velocity_of(0, u) * change[0] + law_sound_speed(c, u) * (strengths[2] - strengths[0]);
    change[DYE] = u[DYE] / u[0] * change[0] + strengths[1];
}
#endif
