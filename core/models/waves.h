/* The waves between the two nodes of a face: the law's own, or what stands in for them. */
#pragma once

#include "state.h"

/* A system with no waves is split into its components. */
#define CB_BY_COMPONENTS (!CB_HAS_WAVES && LAW_VARS > 1)

#ifdef LAW_WAVES
INLINE void cb_mean_state(const cb_constants *c, const vec *left, const vec *right, vec *u) {
    law_roe_state(c->value, left, right, u);
}

INLINE void cb_find_waves(const cb_constants *c, int d, const vec *left, const vec *right, cb_face_waves *waves) {
    vec *at_left = waves->at_node[CB_BEFORE], *at_right = waves->at_node[CB_AFTER], across[LAW_VARS];
    waves->convexity = vec_of(1);
    cb_average_carried(left, right, waves->state);
    cb_mean_state(c, left, right, waves->state);
    law_wave_speeds(c->value, d, waves->state, waves->speed);
    law_wave_speeds(c->value, LAW_DIM - 1 - d, waves->state, across);
    law_wave_speeds(c->value, d, left, at_left);
    law_wave_speeds(c->value, d, right, at_right);
    EACH(m, LAW_VARS) {
        waves->bound[m] = vec_max(vec_abs(waves->speed[m]), vec_max(vec_abs(at_left[m]), vec_abs(at_right[m])));
        waves->across[m] = vec_max(vec_abs(across[m]), vec_abs(across[LAW_VARS - 1 - m]));
    }
}
#else
INLINE void cb_mean_state(const cb_constants *c, const vec *left, const vec *right, vec *u) {
    EACH(v, LAW_VARS) u[v] = 0.5 * (left[v] + right[v]);
}

INLINE void cb_find_waves(const cb_constants *c, int d, const vec *left, const vec *right, cb_face_waves *waves) {
    const int e = LAW_DIM - 1 - d;
    waves->convexity = vec_of(1);
    cb_average_carried(left, right, waves->state);
    cb_mean_state(c, left, right, waves->state);
    EACH(m, LAW_VARS) {
        waves->speed[m] = waves->at_node[CB_BEFORE][m] = waves->at_node[CB_AFTER][m] = vec_of(0);
        waves->bound[m] = vec_max(law_speed(c->value, d, left), law_speed(c->value, d, right));
        waves->across[m] = vec_max(law_speed(c->value, e, left), law_speed(c->value, e, right));
    }
    cb_refine_waves(c, d, waves->state, left[0], right[0], waves);
}

/* Each component stands for a wave: in a fluid, less what a change in its mass carries along. In a fast stream the
   plain components are coupled so strongly that clipping one and not another would be unstable. */
INLINE vec cb_carried_by(vec mass, const vec *u, int v) {
    return CB_HAS_MOMENTUM && v ? u[v] * (1 / u[0]) * mass : vec_of(0);
}

INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    EACH(v, LAW_VARS) strengths[v] = change[v] - cb_carried_by(change[0], u, v);
}
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    EACH(v, LAW_VARS) change[v] = strengths[v] + cb_carried_by(strengths[0], u, v);
}
#endif
