/* The file readers, on any bytes. They may refuse; they abort if a refusal names no place. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool try_case_file(const char *bytes, size_t size);
bool try_results(const char *bytes, size_t size);
