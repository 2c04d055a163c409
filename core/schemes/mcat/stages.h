/* The stages of two-stage CAT as series in dt^k U^(k) / k!: U, and U + dt/2 U_t + dt^2/8 U_tt. */
#pragma once

#include "../../contract/family.h"

#define CB_CENTRED_EPSILON (1.0 / 32) /* of a step, for a centred difference in time */

static const double cb_two_stages[2][CB_MAX_PASSES] = {{1}, {1, 0.5, 0.25}};
