/* Topic 1: dry land. A law never sees a depth of 0, but a film. The update turns that back into 0. */
#pragma once

#include "../state.h"

#define CB_FILM CB_LEAST_AMOUNT
#define CB_DRY_WORDS .sound_data = "a positive depth, or none and no flow", .emptiness = "dry", .matter = "water"

INLINE void cb_make_sound(vec *u) { u[0] = vec_max(vec_of(CB_FILM), u[0]); }

INLINE mask cb_is_still(const vec *u, double largest) { return u[0] <= CB_ROUND_OFF * largest + 4 * CB_FILM; }

/* Still water has no momentum, and what it carries is a ratio of rounding errors too. */
INLINE void cb_stop_water(mask which, vec *u) {
    EACH(v, LAW_VARS)
        if (cb_is_momentum(v) || cb_is_scalar(v)) u[v] = vec_select(which, vec_of(0), u[v]);
}

INLINE void cb_settle(vec *u, double largest) {
    cb_stop_water(cb_is_still(u, largest), u);
    u[0] = vec_select((u[0] < 4 * CB_FILM) & (u[0] >= -CB_ROUND_OFF * largest), vec_of(0), u[0]);
}

INLINE void cb_stand_in_for_empty(vec *u) { u[0] = vec_select(u[0] == 0, vec_of(CB_FILM), u[0]); }

/* More water than a ghost holds has not come from outside: it was made, and must show as drift. */
INLINE double cb_credible_exit(int v, double left, double in_ghost) { return v ? left : fmax(left, -in_ghost); }

/* A sink, such as seepage, takes no more water than there is: it leaves the node dry. Rain wets one. */
INLINE mask cb_react_when_empty(vec gain, mask frozen, double largest, vec *u) {
    const vec rounding = vec_of(CB_ROUND_OFF * largest), depth = u[0] + vec_select(frozen, gain, vec_of(0));
    const mask drained = (gain < 0) & (depth <= 0) & (depth >= gain - rounding),
               wetted = (gain > 0) & frozen & cb_is_still(u, largest) & (u[0] >= -rounding);
    u[0] = vec_select(wetted, vec_max(u[0], vec_of(CB_FILM)), vec_select(drained, vec_of(0), u[0]));
    cb_stop_water(wetted, u);
    return wetted;
}
