/* Allocation that ends the program if memory has run out. */
#pragma once

#include "message.h"

#include <stdlib.h>
#include <string.h>

#define NEVER_NULL __attribute__((returns_nonnull))

NEVER_NULL void *allocate(size_t count, size_t size);          /* zeroed, with one item to spare */
NEVER_NULL void *grow(void *items, size_t count, size_t size); /* room for item `count`, zeroed */
NEVER_NULL PRINTF_LIKE(1) char *format_text(const char *format, ...);
NEVER_NULL FILE *memory_stream(char **text, size_t *length);
