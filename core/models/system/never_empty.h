/* Topic 1, for matter that never runs out. */
#pragma once

#include "../interface.h"

/* NOLINTBEGIN(readability-non-const-parameter): the interface fixes them */
INLINE void cb_make_sound(vec *u) {}
INLINE mask cb_is_still(const vec *u, double largest) { return ~mask_true(); }
INLINE void cb_settle(vec *u, double largest) {}
INLINE void cb_stand_in_for_empty(vec *u) {}
INLINE double cb_credible_exit(int v, double left, double in_ghost) { return left; }
INLINE mask cb_react_when_empty(vec gain, mask frozen, double largest, vec *u) { return ~mask_true(); }
/* NOLINTEND(readability-non-const-parameter) */
