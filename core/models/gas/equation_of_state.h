/* What a fluid's topics ask of a gas. */
#pragma once

#include "equations.h"

#include "../fluid/pressure.h"

#ifdef LAW_PRESSURE
#define CB_IS_IDEAL false
#else
#define CB_IS_IDEAL true
#endif

INLINE bool cb_has_energy(const cb_constants *c) { return true; }
INLINE bool cb_is_ideal_gas(const cb_constants *c) { return CB_IS_IDEAL; }
INLINE bool cb_is_barotropic(const cb_constants *c) { return false; }

/* With a factor s on the state, dp = S dH gives s = exp(S rise / (dp/ds)). In an ideal gas dp/ds is p. */
static inline vec cb_scale_at_rest(const cb_constants *c, const vec *u, vec rise) {
    const double step = 1e-4;
    const vec modulus =
        CB_IS_IDEAL ? cb_pressure_of(c, 0, u)
                    : (cb_scaled_pressure(c, u, 1 + step) - cb_scaled_pressure(c, u, 1 - step)) / (2 * step);
    return vec_select(vec_abs(modulus) > 0, cb_barometric_scale(cb_weight_over(c, u, rise) / modulus), vec_of(1));
}
