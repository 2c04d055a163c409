/* How near the kernels run to one core's limits. */
#pragma once

#include "harness/report/section.h"

double share_of_peak(const reporter *self, const result *row);

/* True if the grid is so much larger than the cache that each step fetches it from memory. */
bool runs_from_memory(const result *row, double cache_bytes);

/* `compared` are the rows of one size, and `all` those of every size. */
void draw_ceilings(const reporter *self, selection compared, selection all);
