/* Numbers as users type them: decimal, finite, and with nothing after them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool number_parse(const char *text, double *value);
bool number_count(const char *text, size_t *value); /* digits alone; too many of them give SIZE_MAX */

/* Separated by commas. `count` may exceed `capacity`; only the first values are then kept. */
bool number_list(const char *text, double *values, size_t capacity, size_t *count);
