/* What a fluid's topics ask of water, whose pressure is g h^2 / 2. */
#pragma once

#include "../fluid/pressure.h"

INLINE bool cb_has_energy(const cb_constants *c) { return false; }
INLINE bool cb_is_ideal_gas(const cb_constants *c) { return false; }
INLINE bool cb_is_barotropic(const cb_constants *c) { return true; }

static inline vec cb_scale_at_rest(const cb_constants *c, const vec *u, vec rise) {
    return cb_has_weight(cb_vertical()) ? vec_max(u[0] + rise, vec_of(0)) / u[0] : vec_of(1);
}

INLINE vec cb_gravity_of(const cb_constants *c, int d, const vec *u) { return cb_weight_of(c, d, u) / u[0]; }
