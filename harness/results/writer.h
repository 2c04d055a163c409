/* Writes results.tsv. */
#pragma once

#include "result.h"

#include <stdio.h>

/* The columns whose number depends on the sweep. Each counter has a total, and a list by thread. */
typedef struct {
    int max_half_width, variables;
    size_t counters;
    const char *const *counter_names;
} result_layout;

void result_write_header(FILE *out, const result_layout *layout);
void result_write(FILE *out, const result_layout *layout, const result *row, const double *totals,
                  char *const *by_thread);
