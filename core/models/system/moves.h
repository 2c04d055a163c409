/* Topic 4, with no momentum: a state moves along its stationary solution (Castro, Pardo Milanes and Pares 2007). */
#pragma once

#include "../state.h"

static inline vec cb_scale_at_rest(const cb_constants *c, const vec *u, vec rise) { return vec_of(1); }

INLINE mask cb_move_state(const cb_constants *c, int d, const cb_placed_state *own, const cb_placed_state *to,
                          mask at_rest, vec *moved) {
    mask moves = own->potential != to->potential;
    EACH(v, CB_STATE) moved[v] = own->u[v];
    if (!CB_CAN_BALANCE || !mask_any(moves)) return ~mask_true();
    vec steady[CB_STATE];
    cb_copy_carried(own->u, steady);
    moves &= cb_stationary(c, own->u, own->ground.part[0], to->ground, steady);
    cb_make_sound(steady);
    EACH(v, LAW_VARS) moved[v] = vec_select(moves, steady[v], moved[v]);
    return moves;
}

/* It is the flux that the move changed. Where there was no move, the source itself is integrated. */
INLINE void cb_push_of_move(const cb_constants *c, int d, const cb_placed_state *own, const vec *moved,
                            vec potential, mask found, const vec *through, vec *push) {
    vec flux[LAW_VARS], moved_flux[LAW_VARS], between[CB_STATE];
    law_flux(c->value, d, own->u, flux);
    law_flux(c->value, d, moved, moved_flux);
    EACH(v, LAW_VARS) between[v] = 0.5 * (own->u[v] + moved[v]);
    cb_copy_carried(own->u, between);
    EACH(v, LAW_VARS)
        push[v] = law_has_source(d, v)
                      ? vec_select(found, flux[v] - moved_flux[v],
                                   (own->potential - potential) * law_source(c->value, d, v, between))
                      : vec_of(0);
}
