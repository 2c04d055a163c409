/* Measures a plan, group by group. */
#ifndef CATBENCH_STUDY_SWEEP_H
#define CATBENCH_STUDY_SWEEP_H

#include "folder.h"
#include "trial.h"

/* Prints the points that are not done, with a time estimate. */
void sweep_list(const laboratory *lab, const plan *sweep);

/* Returns how many points the deadline left unmeasured. */
size_t sweep_run(laboratory *lab, plan *sweep, const results_folder *folder);

/* Scales the effort down, so that the plan has a chance to fit. */
void sweep_fit(laboratory *lab, const plan *sweep, double budget);

/* group.c: times the listed points together, and writes the rows of those that were not done. */
void measure_group(laboratory *lab, plan *sweep, const size_t *members, size_t count, const results_folder *folder);

#endif
