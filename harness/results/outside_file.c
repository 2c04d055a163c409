#include "outside_file.h"

#include "support/decode.h"
#include "support/memory.h"
#include "support/sheet_number.h"

#include <math.h>
#include <strings.h>

#define REFUSE(line, format, ...) refuse(error, "%.200s:%zu: " format, self->source->path, line, __VA_ARGS__)

enum { LONGEST_SCHEME = 60 }; /* in bytes: its label must hold the mark of an outside result too */

typedef enum { CASE, SCHEME, NODES, SECONDS, ERROR_L1, THREADS, SETTINGS, CASE_ID, FIELD_COUNT } field;
enum { REQUIRED_FIELDS = THREADS };
static const char *const field_names[FIELD_COUNT] = {"case",     "scheme",  "n",        "seconds",
                                                     "error_l1", "threads", "settings", "case_id"};

typedef struct {
    const table *source;
    ptrdiff_t columns[FIELD_COUNT]; /* -1 for one that is absent */
    decimal_marks marks[FIELD_COUNT];
} reading;

static bool is_header(const char *line, size_t length) {
    char *copy = format_text("%.*s", (int)length, line);
    const bool is_it = copy[strspn(copy, " \"")] != '#' && strpbrk(copy, "\t;,") && strcasestr(copy, "case") &&
                       strcasestr(copy, "scheme") && (strcasestr(copy, "seconds") || strcasestr(copy, "error"));
    free(copy);
    return is_it;
}

/* Blanks a title above the header, or a spreadsheet's "sep=;", so that the lines keep their numbers. */
static void blank_titles(char *text) {
    char *line = text;
    while (*line && !is_header(line, strcspn(line, "\n"))) {
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    for (char *at = text; *line && at < line; at++)
        if (*at != '\n') *at = ' ';
}

/* "Error L1" is error_l1. */
static bool names_field(const char *name, field which) {
    phrase plain = phrase_of("%s", name);
    for (char *at = plain.text; (at = strpbrk(at, " -"));) *at = '_';
    return strcasecmp(plain.text, field_names[which]) == 0;
}

static bool read_header(reading *self, refusal *error) {
    const table *source = self->source;
    for (field which = CASE; which < FIELD_COUNT; which++) {
        self->columns[which] = -1;
        for (size_t k = 0; k < source->columns; k++) {
            if (!names_field(source->names[k], which)) continue;
            if (self->columns[which] >= 0)
                return REFUSE(source->header_line, "the column '%s' stands twice", field_names[which]);
            self->columns[which] = (ptrdiff_t)k;
        }
        if (self->columns[which] < 0 && (int)which < REQUIRED_FIELDS)
            return REFUSE(source->header_line,
                          "the header has no column '%s'; it needs case, scheme, n, seconds and error_l1, between "
                          "commas, semicolons or tabs",
                          field_names[which]);
    }
    if (source->torn_line) return REFUSE(source->torn_line, "%s", "the row has fewer cells than the header");
    return source->count || REFUSE(source->header_line, "%s", "no row follows the header");
}

static const char *cell_of(const reading *self, const table_row *cells, field which) {
    return self->columns[which] < 0 ? "" : cells->cells[self->columns[which]];
}

static bool accept(const reading *self, const table_row *cells, field which, const char *fault, refusal *error) {
    return !fault || REFUSE(cells->line, "%s, '%.64s', %s", field_names[which], cell_of(self, cells, which), fault);
}

/* A column whose own cells show no decimal mark has that of the times and errors. */
static void find_marks(reading *self) {
    for (field which = SECONDS; which <= ERROR_L1; which++)
        for (size_t k = 0; k < self->source->count; k++)
            self->marks[which] |= sheet_marks(cell_of(self, &self->source->rows[k], which));
    const decimal_marks of_file = self->marks[SECONDS] | self->marks[ERROR_L1];
    for (field which = CASE; which < FIELD_COUNT; which++)
        if (!self->marks[which]) self->marks[which] = of_file;
}

static const char *read_amount(const reading *self, const table_row *cells, field which, double *value) {
    const char *fault = sheet_number(cell_of(self, cells, which), self->marks[which], value);
    return fault || *value > 0 ? fault : "is not positive, so it has no place on a logarithmic axis";
}

static const char *read_count(const reading *self, const char *cell, double *value) {
    const char *fault = sheet_count(cell, self->marks[NODES], value);
    return fault || *value > 0 ? fault : "is not positive";
}

/* N, or NXxNY. */
static const char *read_grid(const reading *self, const char *cell, result *row) {
    char *along_x = format_text("%s", cell), *along_y = strpbrk(along_x, "xX");
    if (along_y) *along_y++ = '\0';
    const char *fault = read_count(self, text_trim(along_x), &row->n);
    if (!fault && along_y) fault = read_count(self, text_trim(along_y), &row->ny);
    free(along_x);
    return fault;
}

static bool read_row(const reading *self, const table_row *cells, result *row, refusal *error) {
    for (field which = CASE; (int)which < REQUIRED_FIELDS; which++)
        if (!*cell_of(self, cells, which)) return REFUSE(cells->line, "%s is missing", field_names[which]);
    row->source = self->source;
    row->cells = cells;
    row->is_outside = row->is_whole_run = true;
    row->status = "ok";
    row->problem = cell_of(self, cells, CASE);
    row->scheme = cell_of(self, cells, SCHEME);
    row->settings = cell_of(self, cells, SETTINGS);
    row->case_id = cell_of(self, cells, CASE_ID);
    const char *threads = cell_of(self, cells, THREADS);
    return accept(self, cells, SCHEME, strlen(row->scheme) > LONGEST_SCHEME ? "is too long for a legend" : NULL,
                  error) &&
           accept(self, cells, NODES, read_grid(self, cell_of(self, cells, NODES), row), error) &&
           accept(self, cells, SECONDS, read_amount(self, cells, SECONDS, &row->seconds), error) &&
           accept(self, cells, ERROR_L1, read_amount(self, cells, ERROR_L1, &row->error_l1), error) &&
           accept(self, cells, THREADS, *threads ? read_count(self, threads, &row->threads) : NULL, error);
}

result *outside_file_read(const char *path, table *source, refusal *error) {
    *source = (table){0};
    char *text = text_read(path, TABLE_BYTE_LIMIT, error);
    if (!text) return NULL;
    blank_titles(text);
    reading self = {.source = source};
    if (!table_parse(text, path, source, error) || !read_header(&self, error)) return NULL;
    find_marks(&self);
    result *rows = allocate(source->count, sizeof *rows);
    const result blank = result_blank();
    for (size_t k = 0; k < source->count; k++) {
        rows[k] = blank;
        if (read_row(&self, &source->rows[k], &rows[k], error)) continue;
        free(rows);
        return NULL;
    }
    return rows;
}
