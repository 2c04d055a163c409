/* Stationary flows over a bump: exact, and independent of the root finder in law_1d.c. */
#pragma once

#include "problems/case.h"

/* In `derived`: a stationary flow's discharge, its depth far downstream, and where it jumps. */
enum { DISCHARGE, LEVEL, JUMP_PLACE };

catbench_field swashes_bed, lake, subcritical, transcritical;
catbench_field lake_with_inflow; /* upstream of the box it has the discharge that the inflow ghosts keep */

/* The `prepare` of a subcritical flow, and that of a transcritical one. */
bool check_crest(test_case *self, catbench_error *error);
bool place_jump(test_case *self, catbench_error *error);
