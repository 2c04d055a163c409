/* The columns of results.tsv, and where each is in a result. */
#ifndef CATBENCH_COLUMNS_H
#define CATBENCH_COLUMNS_H

#include "result.h"

typedef enum { TEXT, COUNT, AMOUNT, SIGNED } column_kind;

typedef struct {
    char name[24];
    size_t offset;
    column_kind kind;
} column;

enum { REQUIRED_COLUMNS = 12, COLUMN_LIMIT = 80 }; /* the required ones come first */

size_t list_columns(int max_half, int variables, column all[COLUMN_LIMIT]);

static inline const char **text_in(const result *row, const column *which) {
    return (const char **)((const char *)row + which->offset);
}
static inline double *number_in(const result *row, const column *which) {
    return (double *)((const char *)row + which->offset);
}

#endif
