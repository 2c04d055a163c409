/* A depth with no momentum, as in a kinematic wave: a scalar or a system that may be dry. */
#pragma once

#define CB_MAY_BE_EMPTY true
#define CB_HAS_SURFACE true

#if LAW_VARS > 1 || defined(LAW_WAVES)
#include "../system/speeds.h"
#else
#define CB_MAY_BE_NONCONVEX true
#include "../scalar/speeds.h"
#endif

#include "../system/moves.h"
#include "../system/no_bed.h"
#include "../system/riemann.h"
#include "dry.h"
#include "surface.h"

#define CB_NODE_QUESTIONS CB_SPEED_QUESTIONS, CB_DRY_WORDS
