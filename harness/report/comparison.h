/* Two results folders, point by point. */
#pragma once

#include "harness/results/dataset.h"

/* An interval holds the noise within a sweep, but a machine also drifts between sweeps. See docs/measurement.md. */
#define DEFAULT_NOISE_PERCENT 20.0

/* A change is significant if the intervals are more than the fraction `noise` apart. False if such a change is a
   slow-down by more than the fraction `threshold`, or if that is finite and a point no longer finishes. */
bool compare_folders(const char *before, const char *after, study_test *is_study, double noise, double threshold);
