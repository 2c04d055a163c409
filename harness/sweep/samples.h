/* The runs of a prepared trial: for its time, for its parts, and for its counters. */
#pragma once

#include "trial.h"

void trial_sample(const bench_context *bench, trial *self);

/* The columns that follow from the samples. A ratio is the median of those within each block. `baseline` may be
 * NULL. */
void trial_summarise(trial *self, const trial *baseline);

void trial_profile(trial *self);
void trial_count_events(bench_context *bench, trial *self);
