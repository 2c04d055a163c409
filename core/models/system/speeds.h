/* Topic 2, where no wave between two states is faster than those of both. */
#pragma once

#include "../waves.h"

INLINE void cb_refine_waves(const cb_constants *c, int d, const vec *place, vec left, vec right,
                            cb_face_waves *waves) {}

INLINE vec cb_fastest_between(const cb_constants *c, int d, const vec *left, const vec *right) {
    return vec_max(law_speed(c->value, d, left), law_speed(c->value, d, right));
}

static inline bool cb_is_convex_on_grid(const cb_pass *pass, int d) { return true; }

/* NOLINTNEXTLINE(readability-non-const-parameter): the interface fixes it */
INLINE mask cb_raise_to_node_speeds(const cb_constants *c, const cb_largest *range, const vec *own, vec *speeds) {
    return ~mask_true();
}

#define CB_SPEED_QUESTIONS .raise_speeds = NULL
