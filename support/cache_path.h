/* Where things that take long to make are kept between runs. */
#pragma once

#include <limits.h>
#include <stdbool.h>

/* Of a file or folder in the cache. False if the environment names no cache. */
bool cache_path(const char *name, char path[PATH_MAX]);
