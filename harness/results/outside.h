/* Another code's results, each placed on the accuracy figures of one case, setting and thread count. */
#pragma once

#include "dataset.h"

#define OUTSIDE_MARK "not measured here"

typedef struct {
    table *tables;
    result **rows; /* of each table */
    size_t table_count;
    selection all; /* by OUTSIDE_PLACE; its memory goes with the dataset */
} outside_results;

enum { OUTSIDE_PLACE = BY_CASE | BY_THREADS };

/* Ends the program at a row that fits no figure of the dataset. */
outside_results outside_read(dataset *data, const char *const *paths, size_t count);
void outside_release(outside_results *self);

/* The outside rows that belong beside a measured one. */
selection outside_beside(const outside_results *self, const result *measured);
