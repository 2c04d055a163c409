/* References on disk: raw doubles and their checksum, under a name made from everything that decides them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* False if the file is absent or damaged. A failure to store is no error: the cache only saves time. */
bool cache_load(uint64_t key, double *values, size_t count);
void cache_store(uint64_t key, const double *values, size_t count);
