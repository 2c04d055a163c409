/* A solver's memory. */
#pragma once

#include "state.h"

bool cb_allocate(catbench_solver *solver); /* after a failure, catbench_solver_release frees what there is */
