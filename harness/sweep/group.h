/* Times alternatives against each other: in blocks of one sample each, shuffled, so that drift hits all alike. */
#pragma once

#include "folder.h"
#include "trial.h"

/* Writes the rows of the listed points that were not done. */
void measure_group(bench_context *bench, plan *sweep, const size_t *members, size_t count,
                   const results_folder *folder);
