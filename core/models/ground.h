/* The ground at a place, and the stationary solutions of a model that has no profile. */
#pragma once

#include "interface.h"

#if !CB_HAS_PROFILE
INLINE mask cb_stationary(const cb_constants *c, const vec *own, vec own_ground, cb_ground ground, vec *u) {
    return law_stationary(c->value, own, own_ground, ground.part[0], u);
}
INLINE double cb_uniform_profile(const cb_constants *c) { return 0; }
static inline mask cb_move_in_profile(const cb_constants *c, const vec *u, const cb_ground *from,
                                      const cb_ground *to, vec *moved) {
    return ~mask_true();
}
#endif

INLINE bool cb_follows_profile(const cb_constants *c) { return CB_HAS_PROFILE && c->follows_profile; }

/* Of the nodes from an offset on. */
INLINE cb_ground cb_ground_at(const cb_pass *pass, const cb_constants *c, ptrdiff_t at) {
    cb_ground ground = {{vec_load(pass->ground + at)}};
    EACH(k, CB_HAS_PROFILE)
        ground.part[1 + k] = cb_follows_profile(c) ? vec_load(pass->profile + at) : vec_of(cb_uniform_profile(c));
    return ground;
}

/* Of the nodes at an offset for each lane. */
INLINE cb_ground cb_gather_ground(const cb_pass *pass, const ptrdiff_t at[LANES]) {
    const cb_constants *c = &pass->constants;
    cb_ground ground = {{{0}}};
    EACH(lane, LANES) {
        ground.part[0][lane] = pass->ground[at[lane]];
        EACH(k, CB_HAS_PROFILE)
            ground.part[1 + k][lane] = cb_follows_profile(c) ? pass->profile[at[lane]] : cb_uniform_profile(c);
    }
    return ground;
}
