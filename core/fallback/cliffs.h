/* A plane that says how sharply H bends at each node, for a family that takes cliffs. */
#pragma once

#include "../contract/compiled_law.h"

enum { CB_BEND_PLANE = CB_DERIVED_PLANES - 1 };

/* The size of the largest second difference of H at a node, or infinity beside a cliff. */
cb_derivation cb_bend_at;

/* NULL if H is straight everywhere. */
static inline const double *cb_bends_of(const cb_pass *pass) {
    return pass->derived[CB_BEND_PLANE].any ? pass->derived[CB_BEND_PLANE].values : NULL;
}
