/* A table of text cells, read from a file that may have been through a spreadsheet. */
#pragma once

#include "phrase.h"

enum { TABLE_FORMAT = 1, TABLE_COLUMN_LIMIT = 1024, TABLE_BYTE_LIMIT = 200000000 };

typedef struct {
    const char **cells; /* one for each column */
    size_t line;
} table_row;

typedef struct {
    const char *text;
    size_t line;
} table_comment;

typedef struct {
    char *text, *path;
    const char **names;
    size_t columns, count, comment_count, header_line;
    table_row *rows;
    table_comment *comments;
    size_t torn_line; /* a last line that was cut short, and dropped; or 0 */
    bool ends_in_newline;
} table;

/* Takes over `text`, which came from text_decode. Release the table even after a failure. */
bool table_parse(char *text, const char *path, table *parsed, refusal *error);
bool table_read(const char *path, table *parsed, refusal *error);
void table_release(table *self);

/* The column's index, or -1. */
ptrdiff_t table_column(const table *self, const char *name);
