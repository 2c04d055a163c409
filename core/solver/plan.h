/* Checks a problem and its settings, and works out the solver's sizes. It allocates nothing. */
#pragma once

#include "state.h"

bool cb_plan(const catbench_problem *problem, const catbench_settings *settings, const cb_extras *extras,
             catbench_solver *solver, double *bytes, catbench_error *error);
