/* A fluid flows along the law's own stationary solutions, if those have a momentum. */
#pragma once

#include "moves.h"

INLINE mask cb_flow_to(const cb_constants *c, int d, const cb_placed_state *own, const cb_placed_state *to,
                       mask wanted, vec *moved) {
    return CB_HAS_CRITICAL_FLOW ? wanted & cb_stationary(c, own->u, own->ground.part[0], to->ground, moved)
                                : ~mask_true();
}
