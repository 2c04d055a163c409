/* Finds the header of a table from elsewhere: under a title, behind a #, or not at all. */
#pragma once

#include "sheet.h"

typedef struct {
    size_t offset; /* of its record in the text */
    size_t marks;  /* the length of the # before the names */
    char separator;
    bool is_row; /* the table has no header, and this is its first row */
} header_place;

/* The separator is 0 if the text has only comments. `renames` is as for sheet_rename. */
header_place sheet_find_header(const char *text, const sheet_request *wanted, const char *renames);

/* Applies "OURS=THEIRS,OURS=NUMBER" to the names, which then point into `renames`. Returns a part that names no
   column, or NULL. */
const char *sheet_rename(table *header, char *renames);
