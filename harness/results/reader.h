/* Reads the rows of results.tsv out of a table. */
#pragma once

#include "result.h"

typedef bool study_test(const char *name); /* is it the name of a study? */

/* A new array of the table's rows, which point into it; NULL on failure. Drops a torn last row from the table. */
result *results_of(table *source, study_test *is_study, refusal *error);
