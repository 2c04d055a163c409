/* Two results folders, point by point. */
#ifndef CATBENCH_COMPARISON_H
#define CATBENCH_COMPARISON_H

#include <stdbool.h>

/* An interval holds the noise within a sweep, but a machine also drifts between sweeps. See docs/measurement.md. */
#define DEFAULT_NOISE_PERCENT 20.0

/* A change is significant if the intervals are more than the fraction `noise` apart. Returns false if such a change
   is a slow-down by more than the fraction `threshold`, or if with a finite threshold a point no longer finishes.
 */
bool compare_folders(const char *before, const char *after, double noise, double threshold);

#endif
