/* An atmosphere whose theta is a function of H:  p = theta rho = p_0 exp(-integral of dH / theta). */
#pragma once

#include "equation_of_state.h"

enum { CB_DENSITY_PART, CB_WARMTH_PART }; /* of the ground */

static inline void cb_ground_in_atmosphere(const cb_constants *c, double theta, double integral, double ground[2]) {
    ground[CB_DENSITY_PART] = exp(-integral) / theta;
    ground[CB_WARMTH_PART] = cb_warmth_of(c->value, theta);
}

INLINE double cb_uniform_profile(const cb_constants *c) { return cb_warmth_of(c->value, c->value[LAW_THETA]); }

INLINE mask cb_stationary(const cb_constants *c, const vec *own, vec own_ground, cb_ground ground, vec *u) {
    return cb_atmosphere_through(c->value, own, own_ground, ground.part[CB_DENSITY_PART],
                                 ground.part[CB_WARMTH_PART], u);
}

/* What the atmosphere with the density of `u` does beyond growing by cb_scale_at_rest: a further factor on its
   density, and a further internal energy for a unit of that growth. `there` comes with its fields. */
INLINE void cb_depart_from_scaling(const cb_constants *c, const vec *u, const cb_ground *from, const cb_ground *to,
                                   vec rise, vec *there, vec *factor, vec *heat) {
    vec here[CB_STATE];
    cb_copy_carried(u, here);
    cb_stationary(c, u, from->part[CB_DENSITY_PART], *from, here);
    cb_stationary(c, u, from->part[CB_DENSITY_PART], *to, there);
    const vec scale = cb_scale_at_rest(c, here, rise);
    *factor = there[LAW_DENSITY] / (scale * here[LAW_DENSITY]);
    *heat = there[LAW_ENERGY] / scale - here[LAW_ENERGY];
}

/* An ideal gas keeps its velocity and its ratio of p / rho to theta, and is at rest under its own weight. So its
   pressure changes as the atmosphere's does, to the power theta rho / p. That is an isothermal move over the `rise`
   at which the atmosphere would have its next pressure, if it kept its theta. */
static inline mask cb_move_in_profile(const cb_constants *c, const vec *u, const cb_ground *from,
                                      const cb_ground *to, vec *moved) {
    vec factor = from->part[CB_WARMTH_PART] / to->part[CB_WARMTH_PART], heat = vec_of(0), there[CB_STATE];
    const vec rise = cb_theta_of(c->value, from->part[CB_WARMTH_PART]) *
                     cb_log(factor * from->part[CB_DENSITY_PART] / to->part[CB_DENSITY_PART]),
              scale = cb_scale_at_rest(c, u, rise);
    cb_copy_carried(moved, there);
    if (!CB_IS_IDEAL) cb_depart_from_scaling(c, u, from, to, rise, there, &factor, &heat);
    EACH(v, LAW_VARS) there[v] = scale * factor * u[v];
    there[LAW_ENERGY] += scale * ((1 - factor) * law_internal_energy(u) + heat);
    const mask sound = vec_finite(rise + there[LAW_ENERGY]) & (there[LAW_DENSITY] > CB_LEAST_AMOUNT) &
                       law_admissible(c->value, there);
    EACH(v, LAW_VARS) moved[v] = vec_select(sound, there[v], moved[v]);
    return sound;
}

static inline void cb_move_node_in_atmosphere(const cb_pass *pass, ptrdiff_t from, ptrdiff_t to, double *values) {
    const cb_ground grounds[2] = {{{vec_of(pass->ground[from]), vec_of(pass->profile[from])}},
                                  {{vec_of(pass->ground[to]), vec_of(pass->profile[to])}}};
    vec u[CB_STATE], moved[CB_STATE];
    cb_spread_node(values, u);
    cb_spread_node(values, moved);
    cb_move_in_profile(&pass->constants, u, &grounds[0], &grounds[1], moved);
    EACH(v, LAW_VARS) values[v] = moved[v][0];
}
