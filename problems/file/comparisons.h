/* muparser reads a < x < b as (a < x) < b, and gives == the precedence of <. This writes out what people mean. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* a < x < b becomes a < x && x < b, and a < b == c < d becomes (a < b) == (c < d). False if `size` is too small. */
bool comparisons_expand(const char *text, char *out, size_t size);
