/* What a run can tell of itself, with no truth to compare with. Each warns of what would make its answer wrong. */
#pragma once

#include "harness/measure/estimate.h"

void warn_of_data(const test_case *problem, const catbench_solver *solver);    /* before the first step */
void warn_of_outcome(const test_case *problem, const catbench_solver *solver); /* after the last */
void warn_of_estimate(const test_case *problem, const catbench_solver *solver, const error_estimate *estimate);
