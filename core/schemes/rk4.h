/* Classical Runge-Kutta, for the families that use it. */
#pragma once

#include "../contract/family.h"

/* Its stages as series in dt^k U^(k) / k!, for exact ghosts: values at the stages' times would lose order. */
static const double cb_rk4_stages[4][CB_MAX_PASSES] = {{1}, {1, 0.5}, {1, 0.5, 0.5}, {1, 1, 1, 1.5}};
static const double cb_rk4_blends[4][CB_MAX_PASSES] = {{0.5}, {0.5}, {1}, {1.0 / 6, 1.0 / 3, 2.0 / 3, 1.0 / 3}};

enum { CB_RK4_FIELDS_MOVED = 13 }; /* the stages read 1, 2, 2 and 4 fields, and each writes one */
