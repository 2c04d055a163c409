/* The step that R allows. */
#pragma once

#include "../contract/pass.h"
#include "../guard/constants.h"

/* What it adds to 1 / dt. In a scheme that relaxes that is nothing. */
static inline double cb_reaction_rate(const cb_scheme *scheme, const cb_largest *largest) {
    return scheme->family->relaxes ? 0 : largest->stiffness / CB_EXPLICIT_STIFFNESS;
}
