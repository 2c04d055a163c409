/* What the two scalar laws share: any value is admissible, and u = u_i exp(H - H_i) is stationary. */
#pragma once

INLINE bool law_has_source(int d, int variable) { return true; }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }
INLINE double law_ground(const double *c, double potential) { return exp(potential); }

INLINE mask law_stationary(const double *c, const vec *own, vec own_term, vec term, vec *u) {
    const vec factor = own[0] / own_term;
    u[0] = factor * term;
    return vec_finite(factor);
}

#include "core/schemes/kernel.h"
