/* One variable. If the law gives no waves, its flux need not be convex. */
#pragma once

#ifdef LAW_WAVES
#include "../system/speeds.h"
#else
#define CB_MAY_BE_NONCONVEX true
#include "speeds.h"
#endif

#include "../system/moves.h"
#include "../system/never_empty.h"
#include "../system/no_bed.h"
#include "../system/no_surface.h"
#include "../system/riemann.h"

_Static_assert(LAW_VARS == 1, "the model `scalar` has one variable");

#define CB_NODE_QUESTIONS CB_SPEED_QUESTIONS
