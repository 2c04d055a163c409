/* Stationary flows over a bump: exact, and independent of the root finder in law_1d.c. */
#pragma once

#include "problems/case.h"

/* In `derived`: a stationary flow's discharge, its depth far downstream, and where it jumps. */
enum { DISCHARGE, LEVEL, JUMP_PLACE };

catbench_field swashes_bed, lake, subcritical, transcritical;
bool place_jump(test_case *self, catbench_error *error);
