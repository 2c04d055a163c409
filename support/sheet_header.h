/* Finds the header of a table from elsewhere: under a title, behind a #, or not at all. */
#pragma once

#include "table.h"

typedef struct {
    const char *(*first_missing)(const table *header, const void *context); /* a needed column, or NULL */
    const void *context;
    size_t byte_limit;
} sheet_request;

typedef struct {
    size_t offset; /* of its record in the text */
    size_t marks;  /* the length of the # before the names */
    char separator;
    bool is_row; /* the table has no header, and this is its first row */
} header_place;

/* The separator is 0 if the text has only comments. `renames` is as for columns_rename. */
header_place sheet_find_header(const char *text, const sheet_request *wanted, const char *renames);
