/* The step that R allows. */
#pragma once

#include "../contract/pass.h"
#include "../guard/constants.h"

/* What it adds to 1 / dt. */
static inline double cb_reaction_rate(const cb_largest *largest) {
    return largest->stiffness / CB_EXPLICIT_STIFFNESS;
}
