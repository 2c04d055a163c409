/* The conserved totals, and how far they have drifted. */
#pragma once

#include "state.h"

void cb_totals(const catbench_solver *solver, double *total, double *size);
