/* Topic 6: the hydrostatic reconstruction of Audusse et al. (2004). */
#pragma once

#include "../../limiters.h"
#include "dry.h"

/* The surface h - H is limited too, and the bed under the faces follows from the two. At a sharp bend that would
   lift a flat crest, so there the node has no slopes along this direction. Under friction a sheet follows the bed,
   and its waves hardly show in the surface. They would go undamped, so there the bed keeps its own slope. */
INLINE vec cb_half_rise_under(const vec *u, vec amount, cb_node_slopes slopes, double largest, mask *driven,
                              mask *sloped) {
    const vec surface_before = slopes.before - slopes.rise_before, surface_after = slopes.after - slopes.rise_after;
    const vec half_rise = slopes.half_slope - cb_half_mc_slope(surface_before, surface_after),
              bend = vec_abs(slopes.rise_after - slopes.rise_before);
    *sloped &= (2 * bend <= CB_BEARABLE_BEND * amount) |
               (bend <= CB_GENTLE_BEND * vec_abs(slopes.rise_after + slopes.rise_before));
    if (!CB_REACTS) return half_rise;
    const mask is_sheet = ~cb_is_still(u, largest) & (vec_abs(slopes.before) < vec_abs(surface_before)) &
                          (vec_abs(slopes.after) < vec_abs(surface_after));
    *driven &= is_sheet;
    return vec_select(is_sheet, cb_half_mc_slope(slopes.rise_before, slopes.rise_after), half_rise);
}

INLINE void cb_move_under_surface(const cb_placed_state *own, vec potential, vec *moved) {
    const vec scale = vec_max(own->u[0] + (potential - own->potential), vec_of(CB_FILM)) * (1 / own->u[0]);
    EACH(v, LAW_VARS) moved[v] = own->u[v] * scale;
}

/* An upwind flux spreads water at the speed of its waves, whatever friction holds it back: a heap would creep, and
   a front run ahead. So the flux of mass is at most twice the larger discharge that goes its way. The
   pressure is held back with it where one side is much thinner, or that would get momentum and no water. */
INLINE void cb_hold_flux(int d, const vec *left, const vec *right, vec moved[CB_SIDES][CB_STATE], mask held,
                         vec *flux) {
    if (!CB_HAS_MOMENTUM || !cb_reacts(1 + d) || !mask_any(held)) return;
    const vec way = vec_select(flux[0] > 0, vec_of(1), vec_of(-1)),
              most = 2 * vec_max(vec_max(way * cb_momentum_along(d, left), way * cb_momentum_along(d, right)),
                                 vec_of(0));
    const vec share = vec_select(held & (way * flux[0] > most), most / (way * flux[0]), vec_of(1));
    const vec pushed = vec_min(2 * vec_min(moved[CB_BEFORE][0], moved[CB_AFTER][0]) /
                                   vec_max(moved[CB_BEFORE][0], moved[CB_AFTER][0]),
                               vec_of(1));
    EACH(v, LAW_VARS) flux[v] *= v == 1 + d ? vec_max(pushed, share) : share;
}
