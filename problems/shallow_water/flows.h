/* Stationary flows over a bump: exact, and independent of the root finder in law.c. */
#pragma once

#include "problems/case.h"

/* In `derived`: a stationary flow's discharge, its depth far downstream, and where it jumps. */
enum { DISCHARGE, LEVEL, JUMP_PLACE };

catbench_field swashes_bed, subcritical, transcritical;
bool place_jump(test_case *self, catbench_error *error);
