/* The columns of a table that hold a case's coordinates and state. */
#pragma once

#include "column_names.h"
#include "support/sheet.h"

typedef struct {
    const test_case *of;
    column_names names;
    table source;
    ptrdiff_t at[NODE_COLUMNS]; /* the coordinates, and then the state */
    bool as_primitives;
    double *numbers; /* names.count for each row */
} node_columns;

/* A state to start from must not be of another law. Release the columns even after a failure. */
bool node_columns_read(const char *source, const test_case *of, bool is_start, node_columns *read, refusal *error);
void node_columns_release(node_columns *self);

/* The conserved variables from a row's numbers. */
void node_columns_state(const node_columns *self, catbench_point at, const double *numbers, double *u);
