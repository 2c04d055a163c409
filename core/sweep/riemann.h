/* The flux between two states: HLLC for a gas, and otherwise HLL. */
#pragma once

#include "accept.h"
#include "waves.h"

/* Bounds on the slowest and the fastest wave, with Davis's estimate where the law's speeds have signs. */
INLINE void cb_outer_speeds(const double *c, int d, const vec *left, const vec *right, vec *slowest, vec *fastest) {
#ifdef LAW_WAVES
    vec at_left[LAW_VARS], at_right[LAW_VARS];
    law_wave_speeds(c, d, left, at_left);
    law_wave_speeds(c, d, right, at_right);
    if (CB_IS_SHALLOW) {
        /* A film has no waves. Their speed, a square root, would let it grow from nothing in a few steps. */
        EACH(m, LAW_VARS) {
            at_left[m] = vec_select(left[0] > CB_STILL_DEPTH * right[0], at_left[m], vec_of(0));
            at_right[m] = vec_select(right[0] > CB_STILL_DEPTH * left[0], at_right[m], vec_of(0));
        }
    }
    *slowest = vec_min(vec_min(at_left[0], at_right[0]), vec_of(0));
    *fastest = vec_max(vec_max(at_left[LAW_VARS - 1], at_right[LAW_VARS - 1]), vec_of(1e-150));
#else
    *fastest = vec_max(cb_fastest_between(c, d, left, right), vec_of(1e-150));
    *slowest = -*fastest;
#endif
}

INLINE void cb_riemann_flux(const double *c, int d, bool has_energy, const vec *left, const vec *right, vec *flux) {
    vec slowest, fastest, left_flux[LAW_VARS], right_flux[LAW_VARS], left_rest[LAW_VARS], right_rest[LAW_VARS];
    law_flux(c, d, left, left_flux);
    law_flux(c, d, right, right_flux);
    cb_outer_speeds(c, d, left, right, &slowest, &fastest);
    /* S U - F is the same on both sides of a wave of speed S. */
    EACH(v, LAW_VARS) {
        left_rest[v] = slowest * left[v] - left_flux[v];
        right_rest[v] = fastest * right[v] - right_flux[v];
    }
    const int further_variables = CB_HAS_CONTACT * (LAW_VARS - 1 - LAW_DIM);
    if (CB_IS_SHALLOW || !further_variables || !has_energy) {
        const vec inverse = 1 / (fastest - slowest);
        EACH(v, LAW_VARS) flux[v] = (slowest * right_rest[v] - fastest * left_rest[v]) * inverse;
        /* The shear and any tracer go with the mass. */
        EACH(v, LAW_VARS * CB_HAS_CONTACT)
            if (v > 0 && v != 1 + d)
                flux[v] = flux[0] * vec_select(flux[0] > 0, left[v] * (1 / left[0]), right[v] * (1 / right[0]));
        return;
    }
    const vec contact =
        (cb_momentum_along(d, right_rest) - cb_momentum_along(d, left_rest)) / (right_rest[0] - left_rest[0]);
    const mask from_left = (slowest == 0) | ((contact > 0) & (fastest > 1e-150));
    const vec outer = vec_select(from_left, slowest, fastest), inverse = 1 / (outer - contact);
    vec rest[LAW_VARS];
    EACH(v, LAW_VARS) rest[v] = vec_select(from_left, left_rest[v], right_rest[v]);
    const vec push = outer * (contact * rest[0] - cb_momentum_along(d, rest)); /* S p* */
    EACH(v, LAW_VARS)
        flux[v] = (contact * rest[v] + (v == 1 + d         ? push
                                        : v == 1 + LAW_DIM ? contact * push
                                                           : vec_of(-0.0))) *
                  inverse;
}
