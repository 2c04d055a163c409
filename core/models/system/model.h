/* A system of which nothing is known but its functions. Its topics are the plain answers, which other models take
   where they have none of their own. */
#pragma once

#include "moves.h"
#include "never_empty.h"
#include "no_bed.h"
#include "no_surface.h"
#include "riemann.h"
#include "speeds.h"

#define CB_NODE_QUESTIONS CB_SPEED_QUESTIONS
