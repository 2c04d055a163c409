/* What the guard needs of the solver: its ghosts, and a plane that marks the nodes beside a jump in H. */
#pragma once

#include "../../contract/compiled_law.h"

enum { CB_ROUGHNESS_REACH = 3, CB_CLIFF_PLANE = CB_DERIVED_PLANES - 1 };

/* Adds them to a scheme's description. */
void cb_describe_guard(int dimensions, cb_scheme *scheme);

bool cb_is_beside_cliff(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j);

/* NULL if there is no cliff. */
static inline const double *cb_cliffs_of(const cb_pass *pass) {
    return pass->derived[CB_CLIFF_PLANE].any ? pass->derived[CB_CLIFF_PLANE].values : NULL;
}
