/* Measures a plan, group by group. */
#pragma once

#include "folder.h"
#include "trial.h"

/* Prints the points that are not done, with a time estimate. */
void sweep_list(const bench_context *bench, const plan *sweep);

/* Returns how many points the deadline left unmeasured. */
size_t sweep_run(bench_context *bench, plan *sweep, const results_folder *folder);

/* Scales the effort down, so that the plan has a chance to fit. */
void sweep_fit(bench_context *bench, const plan *sweep, double budget);
