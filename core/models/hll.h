/* The flux of Harten, Lax and van Leer: one mean state between the slowest and the fastest wave. */
#pragma once

#include "waves.h"

#define CB_SLOWEST_FAN 1e-150 /* keeps its width from being 0 */

/* S U - F is the same on both sides of a wave of speed S. */
typedef struct {
    vec slowest, fastest, left_rest[LAW_VARS], right_rest[LAW_VARS];
} cb_fan;

/* Davis's bounds, where the law's speeds have signs. A side that is nearly empty has no waves: their speed, a
   square root, would let it fill from nothing in a few steps. */
INLINE void cb_bound_fan(const cb_constants *c, int d, const vec *left, const vec *right, cb_fan *fan) {
    if (!cb_has_waves(c)) {
        fan->fastest = vec_max(cb_fastest_between(c, d, left, right), vec_of(CB_SLOWEST_FAN));
        fan->slowest = -fan->fastest;
        return;
    }
    vec at_left[LAW_VARS], at_right[LAW_VARS];
    cb_wave_speeds(c, d, left, at_left);
    cb_wave_speeds(c, d, right, at_right);
    if (CB_MAY_BE_EMPTY)
        EACH(m, LAW_VARS) {
            at_left[m] = vec_select(left[0] > CB_ROUND_OFF * right[0], at_left[m], vec_of(0));
            at_right[m] = vec_select(right[0] > CB_ROUND_OFF * left[0], at_right[m], vec_of(0));
        }
    fan->slowest = vec_min(vec_min(at_left[0], at_right[0]), vec_of(0));
    fan->fastest = vec_max(vec_max(at_left[LAW_VARS - 1], at_right[LAW_VARS - 1]), vec_of(CB_SLOWEST_FAN));
}

INLINE void cb_find_fan(const cb_constants *c, int d, const vec *left, const vec *right, cb_fan *fan) {
    vec left_flux[LAW_VARS], right_flux[LAW_VARS];
    cb_bound_fan(c, d, left, right, fan);
    EACH(v, LAW_VARS) {
        fan->left_rest[v] = fan->slowest * left[v];
        fan->right_rest[v] = fan->fastest * right[v];
    }
    law_flux(c->value, d, left, left_flux);
    law_flux(c->value, d, right, right_flux);
    EACH(v, LAW_VARS) {
        fan->left_rest[v] -= left_flux[v];
        fan->right_rest[v] -= right_flux[v];
    }
}

INLINE void cb_hll_flux(const cb_fan *fan, vec *flux) {
    const vec inverse = 1 / (fan->fastest - fan->slowest);
    EACH(v, LAW_VARS) flux[v] = (fan->slowest * fan->right_rest[v] - fan->fastest * fan->left_rest[v]) * inverse;
}
