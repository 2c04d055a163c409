/* What `run` prints. */
#ifndef CATBENCH_RUN_SUMMARY_H
#define CATBENCH_RUN_SUMMARY_H

#include "harness/io/solution.h"

/* `divergence` is the message of a run that diverged, or NULL. */
void run_summary(const solution *solved, double cfl, const char *divergence, bool as_json);

#endif
