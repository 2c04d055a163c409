/* The one reader of tables that people and other programs wrote. docs/case-files.md describes what it takes. */
#pragma once

#include "sheet_header.h"
#include "sheet_number.h"

/* `source` is FILE or FILE:OURS=THEIRS,... Titles become comments. Release the table even after a failure. */
bool sheet_read(const char *source, const sheet_request *wanted, table *parsed, refusal *error);
size_t sheet_path_length(const char *source);
void sheet_protect(const char *source); /* its file, as input_protect does */

/* The decimal marks of some columns, of which -1 is absent. One whose own cells show none has those of the others.
 */
void sheet_column_marks(const table *self, const ptrdiff_t *columns, size_t count, decimal_marks *marks);

/* Refuses a cell for a `fault` such as "is not a number". True if that is NULL, and the cell is no error. */
bool sheet_accept(const table *self, const table_row *row, ptrdiff_t column, const char *fault, refusal *error);
