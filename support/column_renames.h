/* The names that a user gives to a table's columns: "OURS=THEIRS,OURS=NUMBER". */
#pragma once

#include "table.h"

/* The new names point into `renames`. Returns a part that names no column, and then changes nothing; or NULL. */
const char *columns_rename(table *header, char *renames);
