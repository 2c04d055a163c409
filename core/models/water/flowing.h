/* How water flows on to another bed. */
#pragma once

#include "../fluid/moves.h"
#include "equation_of_state.h"

/* It keeps its discharge q along d, and its head h + q^2 / (2 g h^2) - H. Newton's method starts beyond the root in
   the state's own regime. With too little head it arrives critical, as over a weir, or dry. */
INLINE mask cb_flow_to(const cb_constants *c, int d, const cb_placed_state *from, const cb_placed_state *to,
                       mask wanted, vec *moved) {
    enum { MOST_STEPS = 60 };
    const vec *own = from->u, rise = to->potential - from->potential;
    const vec gravity = cb_gravity_of(c, d, own), speed = cb_velocity_along(d, own);
    const vec kinetic = 0.5 * speed * speed / gravity, head = vec_max(own[0] + kinetic + rise, vec_of(0));
    const vec product = kinetic * own[0] * own[0], critical = 2.0 / 3 * head;
    const mask passes = critical * critical * critical > 2 * product;
    vec h = vec_select(passes, vec_select(2 * kinetic < own[0], head, vec_sqrt(product / head)), critical);
    mask open = wanted & passes;
    for (int step = 0; step < MOST_STEPS && mask_any(open); step++) {
        const vec share = product / (h * h * h), correction = (h + share * h - head) / (1 - 2 * share);
        open &= (h - correction - critical) * (h - critical) > 0;
        h = vec_select(open, h - correction, h);
        open &= vec_abs(correction) > 1e-15 * h;
    }
    const vec spilling = vec_select(speed < 0, -h, h) * vec_sqrt(gravity * h), scale = h / own[0];
    EACH(v, LAW_VARS) moved[v] = v == 1 + d ? vec_select(passes, own[v], spilling) : scale * own[v];
    return wanted;
}
