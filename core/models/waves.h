/* The waves between the two nodes of a face: the law's own, those that follow from a fluid's contact, or what
   stands in for them. */
#pragma once

#include "state.h"

INLINE bool cb_has_waves(const cb_constants *c) { return CB_GIVES_WAVES || cb_has_contact(c); }

/* A system with no waves is split into its components. */
INLINE bool cb_is_by_components(const cb_constants *c) { return !cb_has_waves(c) && LAW_VARS > 1; }

/* As the law's four functions, if it has waves. fluid/derived_waves.h has them for a fluid that gives none. */
INLINE void cb_wave_speeds(const cb_constants *c, int d, const vec *u, vec *speeds);
INLINE void cb_roe_state(const cb_constants *c, const vec *left, const vec *right, vec *u);
INLINE void cb_times_left(const cb_constants *c, int d, const vec *u, const vec *change, vec *strengths);
INLINE void cb_times_right(const cb_constants *c, int d, const vec *u, const vec *strengths, vec *change);

#if CB_GIVES_WAVES
#define CB_OWN_WAVES(call) call
#else
#define CB_OWN_WAVES(call) __builtin_unreachable()
#endif
#if CB_GIVES_WAVES || !CB_HAS_MOMENTUM
/* NOLINTBEGIN(readability-non-const-parameter): a law with no waves never comes here */
INLINE void cb_wave_speeds(const cb_constants *c, int d, const vec *u, vec *speeds) {
    CB_OWN_WAVES(law_wave_speeds(c->value, d, u, speeds));
}
INLINE void cb_roe_state(const cb_constants *c, const vec *left, const vec *right, vec *u) {
    CB_OWN_WAVES(law_roe_state(c->value, left, right, u));
}
INLINE void cb_times_left(const cb_constants *c, int d, const vec *u, const vec *change, vec *strengths) {
    CB_OWN_WAVES(law_to_waves(c->value, d, u, change, strengths));
}
INLINE void cb_times_right(const cb_constants *c, int d, const vec *u, const vec *strengths, vec *change) {
    CB_OWN_WAVES(law_from_waves(c->value, d, u, strengths, change));
}
/* NOLINTEND(readability-non-const-parameter) */
#endif

INLINE void cb_mean_state(const cb_constants *c, const vec *left, const vec *right, vec *u) {
    if (cb_has_waves(c))
        cb_roe_state(c, left, right, u);
    else
        EACH(v, LAW_VARS) u[v] = 0.5 * (left[v] + right[v]);
}

/* Each component stands for a wave: in a fluid, less what a change in its mass carries along. In a fast stream the
   plain components are coupled so strongly that clipping one and not another would be unstable. */
INLINE vec cb_carried_by(vec mass, const vec *u, int v) {
    return CB_HAS_MOMENTUM && v ? u[v] * (1 / u[0]) * mass : vec_of(0);
}

INLINE void cb_to_waves(const cb_constants *c, int d, const vec *u, const vec *change, vec *strengths) {
    if (cb_has_waves(c))
        cb_times_left(c, d, u, change, strengths);
    else
        EACH(v, LAW_VARS) strengths[v] = change[v] - cb_carried_by(change[0], u, v);
}
INLINE void cb_from_waves(const cb_constants *c, int d, const vec *u, const vec *strengths, vec *change) {
    if (cb_has_waves(c))
        cb_times_right(c, d, u, strengths, change);
    else
        EACH(v, LAW_VARS) change[v] = strengths[v] + cb_carried_by(strengths[0], u, v);
}

INLINE void cb_find_waves(const cb_constants *c, int d, const vec *left, const vec *right, cb_face_waves *waves) {
    const int e = LAW_DIM - 1 - d;
    vec *at_left = waves->at_node[CB_BEFORE], *at_right = waves->at_node[CB_AFTER], across[LAW_VARS];
    waves->convexity = vec_of(1);
    cb_average_carried(left, right, waves->state);
    cb_mean_state(c, left, right, waves->state);
    if (!cb_has_waves(c)) {
        EACH(m, LAW_VARS) {
            waves->speed[m] = at_left[m] = at_right[m] = vec_of(0);
            waves->bound[m] = vec_max(law_speed(c->value, d, left), law_speed(c->value, d, right));
            waves->across[m] = vec_max(law_speed(c->value, e, left), law_speed(c->value, e, right));
        }
        cb_refine_waves(c, d, waves->state, left[0], right[0], waves);
        return;
    }
    cb_wave_speeds(c, d, waves->state, waves->speed);
    cb_wave_speeds(c, e, waves->state, across);
    cb_wave_speeds(c, d, left, at_left);
    cb_wave_speeds(c, d, right, at_right);
    EACH(m, LAW_VARS) {
        waves->bound[m] = vec_max(vec_abs(waves->speed[m]), vec_max(vec_abs(at_left[m]), vec_abs(at_right[m])));
        waves->across[m] = vec_max(vec_abs(across[m]), vec_abs(across[LAW_VARS - 1 - m]));
    }
}
