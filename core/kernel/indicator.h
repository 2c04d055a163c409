/* The paper's smoothness indicator, on the grid's own values. */
#pragma once

#include "rows.h"

/* The grid around a vector of nodes. */
typedef struct {
    const double *u;
    ptrdiff_t plane, stride[2];
} neighbourhood;

/* U[j + 1] - U[j] along d. */
INLINE vec jump_at(const neighbourhood *around, int d, int v, int j) {
    const ptrdiff_t stride = d ? around->stride[1] : 1;
    const double *u = around->u + v * around->plane + j * stride;
    return vec_load(u + stride) - vec_load(u);
}

/* psi^p >= threshold at the face after node j. psi = I / (I + tau) and I = I_L I_R / (I_L + I_R), where I_L and I_R
   are epsilon plus the squared jumps on each side, and tau is the squared difference of order 2p - 1. */
INLINE mask smooth_at(const neighbourhood *around, int p, int d, int v, int j, double epsilon, double threshold) {
    vec left = vec_of(epsilon), right = left, difference = vec_of(-0.0);
    EACH(q, 2 * p - 1) {
        const vec jump = jump_at(around, d, v, j + q + 1 - p);
        if (q < p - 1) left += jump * jump;
        if (q > p - 1) right += jump * jump;
        difference += weight_rough[p][q] * jump;
    }
    return (1 - threshold) * left * right >= threshold * difference * difference * (left + right);
}

INLINE vec clip_to_unit(vec a) { return vec_min(vec_max(a, vec_of(0)), vec_of(1)); }
