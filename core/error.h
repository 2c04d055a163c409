/* Errors as values. */
#pragma once

#include "catbench.h"

/* Fills `error`, which may be NULL. */
__attribute__((format(printf, 3, 4))) void cb_describe(catbench_error *error, catbench_status status,
                                                       const char *format, ...);

/* Both are false, so that a check can `return cb_refuse(...)`. */
#define cb_fail(error, status, ...) (cb_describe(error, status, __VA_ARGS__), false)
#define cb_refuse(error, ...) cb_fail(error, CATBENCH_INVALID, __VA_ARGS__)
