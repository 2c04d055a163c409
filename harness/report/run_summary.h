/* What `run` prints. */
#pragma once

#include "harness/results/solution.h"

/* `divergence` is the message of a run that diverged, or NULL. */
void run_summary(const solution *solved, double cfl, const char *divergence, bool as_json);
