/* What the guard needs of the solver: its ghosts, and a plane that says how sharply H bends at each node. */
#pragma once

#include "../../contract/compiled_law.h"

enum { CB_ROUGHNESS_REACH = 3, CB_BEND_PLANE = CB_DERIVED_PLANES - 1 };

/* CAT is unstable about a fluid at rest where the bend times the weight exceeds this share of the flux of momentum.
 */
#define CB_BEARABLE_BEND 0.5
/* A bend below this share of the rise over its two faces is part of a slope that the grid resolves, and counts as
 * 0. */
#define CB_GENTLE_BEND 0.1

/* Adds them to a scheme's description. */
void cb_describe_guard(int dimensions, cb_scheme *scheme);

/* The size of the largest second difference of H at a node, or infinity beside a cliff. */
cb_derivation cb_bend_at;

/* NULL if H is straight everywhere. */
static inline const double *cb_bends_of(const cb_pass *pass) {
    return pass->derived[CB_BEND_PLANE].any ? pass->derived[CB_BEND_PLANE].values : NULL;
}
