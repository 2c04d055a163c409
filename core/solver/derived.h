/* What follows from H once it is on the grid: the planes that a scheme derives, and the speed of falling. */
#pragma once

#include "state.h"

void cb_derive(catbench_solver *solver);
