/* What the guard needs of the solver. */
#pragma once

#include "../contract/compiled_law.h"
#include "constants.h"

/* Adds its ghosts, its limits and its plane of bends to a scheme's description. */
void cb_describe_guard(int dimensions, cb_scheme *scheme);

/* What a family whose faces pass through it can do. */
#define CB_GUARDED_FAMILY                                                                                          \
    .adapts = true, .clips = true, .redo_rungs = 1, .relaxes = true, .takes_empty_nodes = true, .takes_cliffs = true
