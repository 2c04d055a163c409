/* A table of text cells, read from a file that may have been through a spreadsheet. */
#pragma once

#include "cells.h"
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
    size_t header_cells; /* `columns`, and the cells with no name after them */
    char separator;
    table_row *rows;
    table_comment *comments;
    size_t torn_line; /* a last line that was cut short, and dropped; or 0 */
    bool ends_in_newline;
} table;

/* Takes over `text`, which came from text_decode. Release the table even after a failure. */
bool table_parse(char *text, const char *path, table *parsed, refusal *error);
bool table_read(const char *path, table *parsed, refusal *error);
void table_release(table *self);

/* The column's index, or -1. If none has just this name, letter case may differ, and a blank or - stand for _. */
ptrdiff_t table_column(const table *self, const char *name);

/* The steps of table_parse, for a reader that finds the header itself. */
bool table_take_comment(table *self, const char *record, size_t line, refusal *error);
bool table_take_header(table *self, char *record, char separator, refusal *error); /* of `header_line` */
bool table_check_names(const table *self, int (*compare)(const char *, const char *), refusal *error);
bool table_take_rows(table *self, record_cursor at, size_t byte_limit, refusal *error);
