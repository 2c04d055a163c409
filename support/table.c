#include "table.h"

#include "decode.h"
#include "memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define REFUSE(format, ...) refuse(error, "%.200s:%zu: " format, self->path, line, __VA_ARGS__)

enum { CELL_BYTES_OVER_TEXT = 2 }; /* of the largest text; only rows of single digits come near it */

static bool check_format(const table *self, size_t line, const char *comment, refusal *error) {
    /* A solution's comment has " nodes" after the name of its case, which may hold any word. */
    const char *word = strstr(comment, "catbench") && !strstr(comment, " nodes") ? strstr(comment, "format") : NULL;
    const unsigned long format = word ? strtoul(word + strcspn(word, "0123456789"), NULL, 10) : 0;
    return format <= TABLE_FORMAT ||
           REFUSE("this is format version %lu, from a newer catbench; this one reads up to version %d", format,
                  TABLE_FORMAT);
}

bool table_take_comment(table *self, const char *record, size_t line, refusal *error) {
    if (record_is_empty(record)) return true;
    self->comments = grow(self->comments, self->comment_count, sizeof *self->comments);
    self->comments[self->comment_count++] = (table_comment){record, line};
    return !record_is_comment(record) || check_format(self, line, record, error);
}

bool table_take_header(table *self, char *record, char separator, refusal *error) {
    const size_t line = self->header_line;
    self->separator = separator;
    while (record) {
        const char *name = cell_cut(&record, separator);
        if (!name) return REFUSE("%s", "a quote is left open");
        if (self->columns == TABLE_COLUMN_LIMIT)
            return REFUSE("a table has at most %d columns", TABLE_COLUMN_LIMIT);
        self->names = grow(self->names, self->columns, sizeof *self->names);
        self->names[self->columns++] = name;
    }
    self->header_cells = self->columns;
    return true;
}

bool table_check_names(const table *self, int (*compare)(const char *, const char *), refusal *error) {
    const size_t line = self->header_line;
    for (size_t k = 0; k < self->columns; k++)
        for (size_t earlier = 0; *self->names[k] && earlier < k; earlier++)
            if (compare(self->names[earlier], self->names[k]) == 0)
                return REFUSE("the column '%.60s' stands twice", self->names[k]);
    return true;
}

static bool take_row(table *self, size_t line, char *text, bool last, refusal *error) {
    const char *cells[TABLE_COLUMN_LIMIT];
    const size_t wanted = self->separator == BLANKS_SEPARATOR ? self->header_cells : self->columns;
    size_t count = 0;
    while (text) {
        const char *cell = cell_cut(&text, self->separator);
        if (!cell && last && !self->ends_in_newline) break;
        if (!cell) return REFUSE("%s", "a quote is left open");
        if (count < self->header_cells)
            cells[count++] = cell;
        else if (*cell)
            return REFUSE("the row has more cells than the header's %zu", self->header_cells);
    }
    if (count < wanted && last) {
        self->torn_line = line;
        return true;
    }
    if (count < wanted) return REFUSE("the row has %zu cells, and the header has %zu", count, wanted);
    self->rows = grow(self->rows, self->count, sizeof *self->rows);
    self->rows[self->count] = (table_row){allocate(self->columns, sizeof *cells), line};
    memcpy(self->rows[self->count++].cells, cells, self->columns * sizeof *cells);
    return true;
}

/* Only cells that a row must have are kept, so that the memory is in proportion to the text. */
bool table_take_rows(table *self, record_cursor at, size_t byte_limit, refusal *error) {
    while (self->columns > 1 && !*self->names[self->columns - 1]) self->columns--;
    const size_t most_rows =
        CELL_BYTES_OVER_TEXT * byte_limit / (self->columns * sizeof(char *) + sizeof(table_row));
    const char *end = at.rest ? at.rest + strlen(at.rest) : NULL;
    while (at.rest && end > at.rest && strchr(" \t\n", end[-1])) end--;
    while (at.rest) {
        const size_t line = at.line;
        char *record = record_cut(&at);
        if (record_is_empty(record)) continue;
        if (self->count == most_rows) return REFUSE("a table of this width has at most %zu rows", most_rows);
        const bool is_comment = record_is_comment(record) && !record_starts_with_error(record, self->separator);
        if (is_comment ? !table_take_comment(self, record, line, error)
                       : !take_row(self, line, record, !at.rest || at.rest >= end, error))
            return false;
    }
    return true;
}

bool table_parse(char *text, const char *path, table *parsed, refusal *error) {
    *parsed = (table){.text = text, .path = format_text("%s", path), .ends_in_newline = text_ends_in_newline(text)};
    for (record_cursor at = {text, 1}; at.rest;) {
        parsed->header_line = at.line;
        char *record = record_cut(&at);
        if (!record_is_empty(record) && !record_is_comment(record)) {
            const char separator = (char)(strchr(record, '\t') ? '\t' : strchr(record, ';') ? ';' : ',');
            return table_take_header(parsed, record, separator, error) &&
                   table_check_names(parsed, strcasecmp, error) &&
                   table_take_rows(parsed, at, TABLE_BYTE_LIMIT, error);
        }
        if (!table_take_comment(parsed, record, parsed->header_line, error)) return false;
    }
    return refuse(error, "%.200s:1: the file is empty, or has no header row", path);
}

bool table_read(const char *path, table *parsed, refusal *error) {
    *parsed = (table){0};
    char *text = text_read(path, TABLE_BYTE_LIMIT, error);
    return text && table_parse(text, path, parsed, error);
}

void table_release(table *self) {
    for (size_t k = 0; k < self->count; k++) free(self->rows[k].cells);
    free(self->rows);
    free(self->comments);
    free(self->names);
    free(self->text);
    free(self->path);
    *self = (table){0};
}

static int folded(char letter) { return letter == ' ' || letter == '-' ? '_' : tolower((unsigned char)letter); }

static bool is_alike(const char *a, const char *b) {
    while (*a && folded(*a) == folded(*b)) a++, b++;
    return !*a && !*b;
}

ptrdiff_t table_column(const table *self, const char *name) {
    ptrdiff_t alike = -1;
    size_t alike_count = 0;
    for (size_t k = 0; k < self->columns; k++) {
        if (!is_alike(self->names[k], name)) continue;
        if (strcmp(self->names[k], name) == 0) return (ptrdiff_t)k;
        alike = (ptrdiff_t)k;
        alike_count++;
    }
    return alike_count == 1 ? alike : -1;
}
