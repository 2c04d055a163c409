/* What follows from H on the grid: its jumps, its pull, and the potential's term at the centres of the stencils. */
#pragma once

#include "state.h"

void cb_survey_terrain(catbench_solver *solver);
