#include "outside_file.h"

#include "support/decode.h"
#include "support/memory.h"
#include "support/sheet.h"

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
    ptrdiff_t columns[FIELD_COUNT];   /* -1 for one that is absent */
    decimal_marks marks[FIELD_COUNT]; /* of the times and the errors */
} reading;

static const char *first_missing(const table *header, const void *context) {
    const char *const *names = context;
    for (size_t k = 0; k < REQUIRED_FIELDS; k++)
        if (table_column(header, names[k]) < 0) return names[k];
    return NULL;
}

static const char *cell_of(const reading *self, const table_row *cells, field which) {
    return self->columns[which] < 0 ? "" : cells->cells[self->columns[which]];
}

static bool accept(const reading *self, const table_row *cells, field which, const char *fault, refusal *error) {
    return sheet_accept(self->source, cells, self->columns[which], fault, error);
}

static const char *read_amount(const reading *self, const table_row *cells, field which, double *value) {
    const char *fault = sheet_number(cell_of(self, cells, which), self->marks[which], value);
    return fault || *value > 0 ? fault : "is not positive, so it has no place on a logarithmic axis";
}

static const char *read_count(const reading *self, const char *cell, double *value) {
    const char *fault = sheet_count(cell, self->marks[ERROR_L1] | self->marks[SECONDS], value);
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
    return accept(self, cells, CASE, NULL, error) && accept(self, cells, SETTINGS, NULL, error) &&
           accept(self, cells, CASE_ID, NULL, error) &&
           accept(self, cells, SCHEME, strlen(row->scheme) > LONGEST_SCHEME ? "is too long for a legend" : NULL,
                  error) &&
           accept(self, cells, NODES, read_grid(self, cell_of(self, cells, NODES), row), error) &&
           accept(self, cells, SECONDS, read_amount(self, cells, SECONDS, &row->seconds), error) &&
           accept(self, cells, ERROR_L1, read_amount(self, cells, ERROR_L1, &row->error_l1), error) &&
           accept(self, cells, THREADS, *threads ? read_count(self, threads, &row->threads) : NULL, error);
}

result *outside_file_read(const char *path, table *source, refusal *error) {
    if (!sheet_read(path, &(sheet_request){first_missing, field_names, TABLE_BYTE_LIMIT}, source, error) ||
        !table_check_names(source, strcasecmp, error))
        return NULL;
    reading self = {.source = source};
    for (field which = CASE; which < FIELD_COUNT; which++)
        self.columns[which] = table_column(source, field_names[which]);
    sheet_column_marks(source, &self.columns[SECONDS], ERROR_L1 - SECONDS + 1, &self.marks[SECONDS]);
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
