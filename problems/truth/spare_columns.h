/* The columns that repeat what the state's own columns say, such as p beside E. */
#pragma once

#include "node_columns.h"

/* Warns of each that says something else, by more than the rounding of the file's numbers explains. */
void spare_columns_check(const node_columns *read);
