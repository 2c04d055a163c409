/* Topic 6, for matter with no free surface. */
#pragma once

#include "../interface.h"

/* NOLINTBEGIN(readability-non-const-parameter): the interface fixes them */
INLINE vec cb_half_rise_under(const vec *u, vec amount, cb_node_slopes slopes, double largest, mask *driven,
                              mask *sloped) {
    return vec_of(0);
}
INLINE void cb_move_under_surface(const cb_placed_state *own, vec potential, vec *moved) {}
INLINE void cb_hold_flux(int d, const vec *left, const vec *right, vec moved[CB_SIDES][CB_STATE], mask held,
                         vec *flux) {}
/* NOLINTEND(readability-non-const-parameter) */
