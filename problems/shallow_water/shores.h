/* Exact solutions with moving shores (Thacker 1981, as in SWASHES), and with a step in the bed. */
#pragma once

#include "flows.h"

/* The bowl is about x = 2 and y = 2. H is derived[LEVEL] there, and 0 at a distance of 1. */
catbench_field bowl, rocking_water, breathing_water;

catbench_field step_bed, step_dam_break;
bool step_prepare(test_case *self, catbench_error *error);
