/* What follows from a model's constants and the law's functions, for any state. */
#pragma once

#include "ground.h"

INLINE bool cb_is_momentum(int v) { return CB_HAS_MOMENTUM && v >= 1 && v <= LAW_DIM; }
INLINE bool cb_is_normal_momentum(int d, int v) { return CB_HAS_MOMENTUM && v == 1 + d; }
INLINE bool cb_is_scalar(int v) { return v >= LAW_VARS - CB_SCALARS; }
INLINE bool cb_is_mass(int v) { return CB_HAS_MOMENTUM && v == 0; } /* its flux is the momentum */
INLINE bool cb_has_plain_mass(void) {
    return CB_HAS_MOMENTUM && !law_has_source(0, 0) && !law_has_source(LAW_DIM - 1, 0) && !cb_reacts(0);
}

INLINE bool cb_has_contact(const cb_constants *c) { return CB_HAS_MOMENTUM && (CB_HAS_CONTACT || c->has_contact); }

/* Matter with no momentum is at rest, and has no weight. */
INLINE vec cb_momentum_along(int d, const vec *u) {
#if CB_HAS_MOMENTUM
    return u[1 + d];
#else
    return vec_of(0);
#endif
}
INLINE vec cb_velocity_along(int d, const vec *u) {
    return CB_HAS_MOMENTUM ? cb_momentum_along(d, u) * (1 / u[0]) : vec_of(0);
}
INLINE bool cb_has_weight(int d) { return CB_HAS_MOMENTUM && law_has_source(d, 1 + d); }
INLINE vec cb_weight_of(const cb_constants *c, int d, const vec *u) { /* for a unit gradient of H */
    return cb_has_weight(d) ? law_source(c->value, d, 1 + d, u) : vec_of(0);
}

INLINE vec cb_sound_speed_of(const cb_constants *c, const vec *u) {
    return law_speed(c->value, 0, u) - vec_abs(cb_velocity_along(0, u));
}

/* The flux of momentum, less what the flow carries. */
INLINE vec cb_pressure_of(const cb_constants *c, int d, const vec *u) {
    vec flux[LAW_VARS];
    law_flux(c->value, d, u, flux);
    return cb_momentum_along(d, flux) - cb_momentum_along(d, u) * cb_velocity_along(d, u);
}

/* The weight of a cell over the pressure, from h dH/dx. */
INLINE vec cb_relative_weight(const cb_constants *c, int d, const vec *u, vec gradient) {
    return (cb_has_weight(d) ? vec_abs(gradient * cb_weight_of(c, d, u)) : vec_of(0)) / cb_pressure_of(c, d, u);
}

/* Whether CAT is unstable where H has this second difference, and the momentum has these fluxes. */
INLINE mask cb_is_too_bent(const cb_constants *c, const vec *u, const vec *momentum_flux, vec bend) {
    mask bent = ~vec_finite(bend);
    EACH(d, LAW_DIM)
        if (cb_has_weight(d))
            bent |= bend * vec_abs(cb_weight_of(c, d, u)) > CB_BEARABLE_BEND * vec_abs(momentum_flux[d]);
    return bent;
}

INLINE mask cb_is_state_too_bent(const cb_constants *c, const vec *u, vec bend) {
    vec flux[LAW_VARS], momentum_flux[LAW_DIM];
    EACH(d, LAW_DIM) {
        law_flux(c->value, d, u, flux);
        momentum_flux[d] = cb_momentum_along(d, flux);
    }
    return cb_is_too_bent(c, u, momentum_flux, bend);
}

/* A scale for each variable, in its own units. A momentum may vanish, so density times speed stands for it. */
INLINE vec cb_size_of_variable(const cb_constants *c, int v, const vec *u) {
    return cb_is_momentum(v) ? u[0] * law_speed(c->value, v - 1, u) : vec_abs(u[v]);
}

/* True where the state is finite and admissible. */
INLINE mask cb_examine(const cb_constants *c, const vec *u, vec *speed) {
    vec sum = u[0];
    EACH(v, LAW_VARS - 1) sum += u[v + 1];
    EACH(d, LAW_DIM) sum += speed[d] = law_speed(c->value, d, u);
    return vec_finite(sum) & law_admissible(c->value, u);
}

/* The variables that change their sign in a mirror that is normal to d. */
#ifdef LAW_MIRROR
#define CB_HAS_IMAGE true
INLINE bool cb_is_odd(int d, int v) { return law_is_odd(d, v); }
#else
#define CB_HAS_IMAGE CB_HAS_MOMENTUM
INLINE bool cb_is_odd(int d, int v) { return cb_is_normal_momentum(d, v); }
#endif

#ifndef LAW_PRIMITIVES
/* The conserved variables, with velocities in place of the momenta, and fractions in place of carried scalars. */
INLINE bool cb_is_per_mass(int v) { return cb_is_momentum(v) || cb_is_scalar(v); }
INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives) {
    EACH(v, LAW_VARS) primitives[v] = cb_is_per_mass(v) ? u[v] * (1 / u[0]) : u[v];
}
INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u) {
    EACH(v, LAW_VARS) u[v] = cb_is_per_mass(v) ? primitives[v] * primitives[0] : primitives[v];
}
#endif

/* The state with the same primitives, where the fields are those that `u` holds already. */
INLINE void cb_move_to_fields(const cb_constants *c, const vec *own, vec *u) {
    vec primitives[CB_STATE];
    law_to_primitives(c->value, own, primitives);
    cb_copy_carried(u, primitives);
    law_from_primitives(c->value, primitives, u);
}

/* Where a field jumps, so may U in a state of rest. The law's primitives do not, so both sides are first taken to
   their mean fields. */
#ifndef CB_JUMPS_BY_PRIMITIVES
#define CB_JUMPS_BY_PRIMITIVES (CB_HAS_FIELDS && CB_HAS_PRIMITIVES)
#endif

INLINE vec cb_jump_between(const cb_constants *c, const vec *left, const vec *right, int v) {
    if (!CB_JUMPS_BY_PRIMITIVES) return right[v] - left[v];
    vec u[2][CB_STATE];
    EACH(s, 2) cb_average_carried(left, right, u[s]);
    cb_move_to_fields(c, left, u[0]);
    cb_move_to_fields(c, right, u[1]);
    return u[1][v] - u[0][v];
}
