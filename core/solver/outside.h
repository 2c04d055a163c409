/* Makes a scheme that the solver can run from what a user's file declares. */
#pragma once

#include "registry.h"

/* Its members point to each other, so it must not move. */
typedef struct {
    cb_scheme scheme;
    cb_family family;
    const cb_compiled_scheme *compiled;
    double stages[CB_MAX_PASSES][CB_MAX_PASSES], blends[CB_MAX_PASSES][CB_MAX_PASSES];
} cb_outside_scheme;

/* The scheme has no name yet. False if the declarations make no method. */
bool cb_adopt_scheme(const catbench_law *law, const cb_compiled_scheme *compiled, cb_outside_scheme *self,
                     catbench_error *error);
