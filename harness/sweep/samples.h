/* The runs of a prepared trial: for its time, for its parts, and for its counters. */
#pragma once

#include "trial.h"

void trial_sample(trial *self);
void trial_profile(trial *self);
void trial_count_events(bench_context *bench, trial *self);
