/* The conserved totals, and how far they have drifted. */
#pragma once

#include "state.h"

double cb_share_inside(const catbench_solver *solver, int d, ptrdiff_t i,
                       int v); /* of the cell at index i along d */
void cb_totals(const catbench_solver *solver, double *total, double *size);
