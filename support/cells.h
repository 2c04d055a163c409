/* How the text of a table falls into records, and a record into cells. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { BLANKS_SEPARATOR = ' ' }; /* stands for any run of blanks and tabs */

typedef struct {
    char *rest; /* NULL after the last record */
    size_t line;
} record_cursor;

/* A record is a line, or several if a quoted cell holds newlines, as a note typed into a spreadsheet does. */
size_t record_length(const char *text);
char *record_cut(record_cursor *at);

bool record_is_empty(const char *record);
bool record_is_comment(const char *record);

/* Whether what looks like a comment is a row whose first cell is an error. */
bool record_starts_with_error(const char *record, char separator);

/* Cuts the next cell off a record, which becomes NULL after the last. NULL if its quote is left open. */
char *cell_cut(char **rest, char separator);

/* As #DIV/0!, #N/A or Err:502, in any language. */
bool cell_is_error(const char *cell);
