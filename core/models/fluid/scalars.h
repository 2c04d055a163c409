/* The scalars that a model's equations carry. Scalar v is the amount times a fraction. Its wave is the one at the
   place v - 1: it moves with the flow, and is the amount times the jump of the fraction. */
#pragma once

#include "../functions.h"

enum { LAW_MOMENTUM = 1, LAW_SCALAR = LAW_VARS - (LAW_SCALARS) };

_Static_assert((LAW_SCALARS) >= 0, "LAW_SCALARS must not be negative");

/* clang-format off */
#define CB_EACH_SCALAR(v) UNROLLED for (int v = LAW_SCALAR; v < LAW_VARS; v++)
/* clang-format on */

INLINE vec cb_fraction_of(int v, const vec *u) { return u[v] * (1 / u[0]); }

/* Gives `u` the fractions of `own`. */
INLINE void cb_keep_fractions(const vec *own, vec *u) {
    CB_EACH_SCALAR(v) u[v] = u[0] * cb_fraction_of(v, own);
}

INLINE vec cb_scalar_strength(int v, const vec *u, const vec *change) {
    return change[v] - cb_fraction_of(v, u) * change[0];
}

INLINE void cb_scalars_to_waves(const vec *u, const vec *change, vec *strengths) {
    CB_EACH_SCALAR(v) strengths[v - 1] = cb_scalar_strength(v, u, change);
}

/* `change` comes with that of the amount. */
INLINE void cb_scalars_from_waves(const vec *u, const vec *strengths, vec *change) {
    CB_EACH_SCALAR(v) change[v] = cb_fraction_of(v, u) * change[0] + strengths[v - 1];
}
