/* Stationary flows over a bump: exact, and independent of the root finder in law.c. */
#ifndef CATBENCH_FLOWS_H
#define CATBENCH_FLOWS_H

#include "problems/case.h"

enum {
    DISCHARGE,
    LEVEL,
    JUMP_PLACE
}; /* in `derived`: the flow of a stationary case, and its depth far downstream */

catbench_field swashes_bed, subcritical, transcritical;
bool place_jump(test_case *self, catbench_error *error);

#endif
