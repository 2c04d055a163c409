/* The list of the kinds of side, in the order of their numbers: those of catbench_ghosts come first. Each is the
   file NAME.c of this folder, and case files know it by that name. */
#pragma once

#include "ghost.h"

#define CB_EACH_SIDE(X) X(fixed) X(free) X(periodic) X(exact) X(wall) X(inflow) X(outflow) X(open)

#define CB_DECLARE_SIDE(name) extern const cb_side cb_##name##_side;
CB_EACH_SIDE(CB_DECLARE_SIDE)

#define CB_NUMBER_SIDE(name) cb_##name##_number,
enum { CB_EACH_SIDE(CB_NUMBER_SIDE) CB_SIDE_KINDS };

#define CB_ADDRESS_SIDE(name) &cb_##name##_side,
/* NULL if there is none. */
static inline const cb_side *cb_side_of(catbench_ghosts kind) {
    static const cb_side *const all[] = {CB_EACH_SIDE(CB_ADDRESS_SIDE)};
    return (unsigned)kind < CB_SIDE_KINDS ? all[kind] : NULL;
}

static inline const char *cb_law_lacks(const cb_side *side, const catbench_law *law) {
    return side->law_lacks ? side->law_lacks(law) : NULL;
}
