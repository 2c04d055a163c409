/* Reads a file of another code's results. docs/outside-results.md describes it. */
#pragma once

#include "result.h"

/* A new array with a result for each row of `source`, into which they point; NULL on failure. Release the table in
   any case. What the file does not give is NaN, or an empty text. */
result *outside_file_read(const char *path, table *source, refusal *error);
