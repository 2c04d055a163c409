/* The time loop: one parallel region, in which every thread works out the same time steps for itself. */
#pragma once

#include "state.h"

void cb_survey(catbench_solver *solver); /* finds the wave speeds of the initial state */
