/* Topic 4, for a fluid. A state moves along its stationary solution (Castro, Pardo Milanes and Pares 2007), or
   along one at rest, which scales the whole state (Audusse et al. 2004). */
#pragma once

#include "../state.h"

/* The `wanted` lanes, along the solution that has their momentum. False where they cannot flow there. */
INLINE mask cb_flow_to(const cb_constants *c, int d, const cb_placed_state *own, const cb_placed_state *to,
                       mask wanted, vec *moved);

#ifdef LAW_WEIR
#define CB_HAS_WEIR CB_HAS_CRITICAL_FLOW
#else
#define CB_HAS_WEIR false
INLINE void law_weir(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {}
#endif

INLINE void cb_flow_over_weir(const cb_constants *c, const cb_placed_state *own, cb_ground ground, vec *moved) {
    vec spilling[CB_STATE];
    EACH(v, CB_STATE) spilling[v] = own->u[v];
    const mask flows = cb_stationary(c, own->u, own->ground.part[0], ground, moved);
    law_weir(c->value, own->u, own->ground.part[0], ground.part[0], spilling);
    EACH(v, LAW_VARS) moved[v] = vec_select(flows, moved[v], spilling[v]);
}

INLINE mask cb_move_state(const cb_constants *c, int d, const cb_placed_state *own, const cb_placed_state *to,
                          mask at_rest, vec *moved) {
    const mask moves = own->potential != to->potential;
    const vec scale =
        vec_max(cb_scale_at_rest(c, own->u, to->potential - own->potential), CB_LEAST_AMOUNT / own->u[0]);
    EACH(v, LAW_VARS) moved[v] = vec_select(moves, scale * own->u[v], own->u[v]);
    cb_copy_carried(own->u, moved);
    if (cb_follows_profile(c)) {
        cb_move_in_profile(c, own->u, &own->ground, &to->ground, moved);
        EACH(v, LAW_VARS) moved[v] = vec_select(moves, moved[v], own->u[v]);
    }
    mask flows = moves & ~at_rest & (cb_momentum_along(d, own->u) != 0) & (own->u[0] > CB_LEAST_AMOUNT);
    if (!mask_any(flows)) return moves;
    vec flowing[CB_STATE];
    EACH(v, CB_STATE) flowing[v] = own->u[v];
    if (CB_HAS_WEIR)
        cb_flow_over_weir(c, own, to->ground, flowing);
    else
        flows = cb_flow_to(c, d, own, to, flows, flowing);
    cb_make_sound(flowing);
    EACH(v, LAW_VARS) moved[v] = vec_select(flows, flowing[v], moved[v]);
    return moves;
}

/* Gravity works on the mass that goes through the face, so that a gas keeps E + rho H. */
INLINE vec cb_working_momentum(vec through, vec mean) {
#ifdef CB_SOURCE_WORKS_ON_MEAN_STATE
    return mean;
#else
    return through;
#endif
}

/* For the normal momentum it is the flux that the move changed, less the momentum of any mass that stayed behind.
   The move says nothing of the other sources, so they are integrated. */
INLINE void cb_push_of_move(const cb_constants *c, int d, const cb_placed_state *own, const vec *moved,
                            vec potential, mask found, const vec *through, vec *push) {
    vec flux[LAW_VARS], moved_flux[LAW_VARS], between[CB_STATE];
    law_flux(c->value, d, own->u, flux);
    law_flux(c->value, d, moved, moved_flux);
    EACH(v, LAW_VARS) {
        between[v] = 0.5 * (own->u[v] + moved[v]);
        if (v == 1 + d) between[v] = cb_working_momentum(through[0], between[v]);
    }
    cb_copy_carried(own->u, between);
    EACH(v, LAW_VARS) {
        push[v] =
            law_has_source(d, v) ? (own->potential - potential) * law_source(c->value, d, v, between) : vec_of(0);
        if (!law_has_source(d, v) || v != 1 + d) continue;
        const vec stayed = (flux[0] - moved_flux[0]) * cb_velocity_along(d, own->u);
        push[v] = vec_select(found, flux[v] - moved_flux[v] - stayed, push[v]);
    }
}
