/* The step that R allows. */
#pragma once

#include "../contract/pass.h"
#include "../guard/constants.h"

/* Of R's variation in time about a step. Less does not count, and the midpoint rule has a burst's integral to 0.1%.
 */
#define CB_HELD_BEND 0.002

/* What it adds to 1 / dt. */
static inline double cb_reaction_rate(const cb_largest *largest) {
    return largest->stiffness / CB_EXPLICIT_STIFFNESS;
}
