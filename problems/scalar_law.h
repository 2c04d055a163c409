/* What the two scalar laws share: any value is admissible, and u = u_i exp(H - H_i) is stationary. */
#pragma once

INLINE bool law_has_source(int d, int variable) { return true; }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }
INLINE double law_ground(const double *c, double potential) { return exp(potential); }

INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) {
    u[0] = 0.5 * (left[0] + right[0]);
}
INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    strengths[0] = change[0];
}
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    change[0] = strengths[0];
}

INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    const vec factor = own[0] / own_ground;
    u[0] = factor * ground;
    return vec_finite(factor);
}

#include "core/kernel.h"
