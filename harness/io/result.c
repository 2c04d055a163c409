#include "result.h"

#include "escape.h"
#include "message.h"
#include "problems/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { TEXT, COUNT, AMOUNT, SIGNED } column_kind;

typedef struct {
    char name[24];
    size_t offset;
    column_kind kind;
} column;

#define COLUMN(member, kind)                                                                                       \
    { #member, offsetof(result, member), kind }

enum { REQUIRED_COLUMNS = 12, COLUMN_LIMIT = 80 };

static const column fixed_columns[] = {
    COLUMN(study, TEXT),
    {"case", offsetof(result, problem), TEXT},
    COLUMN(scheme, TEXT),
    COLUMN(n, COUNT),
    COLUMN(threads, COUNT),
    COLUMN(status, TEXT),
    COLUMN(steps, COUNT),
    COLUMN(seconds, AMOUNT),
    COLUMN(ns_per_update, AMOUNT),
    COLUMN(ns_low, AMOUNT),
    COLUMN(ns_high, AMOUNT),
    COLUMN(error_l1, AMOUNT),
    COLUMN(error_linf, AMOUNT),
    COLUMN(error_mean, AMOUNT),
    COLUMN(reference_error_l1, AMOUNT),
    COLUMN(target_error, AMOUNT),
    COLUMN(note, TEXT),
    COLUMN(variant, TEXT),
    COLUMN(point, COUNT),
    COLUMN(ny, COUNT),
    COLUMN(threads_requested, COUNT),
    COLUMN(cfl, AMOUNT),
    COLUMN(t, AMOUNT),
    COLUMN(repetitions, COUNT),
    COLUMN(baseline, TEXT),
    COLUMN(baseline_n, COUNT),
    COLUMN(ratio, AMOUNT),
    COLUMN(ratio_low, AMOUNT),
    COLUMN(ratio_high, AMOUNT),
    COLUMN(speedup, AMOUNT),
    COLUMN(efficiency, AMOUNT),
    COLUMN(serial_fraction, SIGNED),
    COLUMN(indicator_share, AMOUNT),
    COLUMN(flux_share, AMOUNT),
    COLUMN(wait_share, AMOUNT),
    COLUMN(redone_share, AMOUNT),
    COLUMN(unbalanced_share, AMOUNT),
    COLUMN(flux_evaluations, AMOUNT),
    COLUMN(flop_per_update, AMOUNT),
    COLUMN(bytes_per_update, AMOUNT),
    COLUMN(ipc, AMOUNT),
    COLUMN(gflops, AMOUNT),
};

/* These follow the counters. The machine's name has a fixed length, so a row that was cut anywhere shows it. */
static const column last_columns[] = {{"samples_ns", offsetof(result, samples), TEXT}, COLUMN(machine, TEXT)};

static size_t list_columns(int max_half, int variables, column all[COLUMN_LIMIT]) {
    size_t count = LENGTH(fixed_columns);
    memcpy(all, fixed_columns, sizeof fixed_columns);
    for (size_t p = 0; p <= (size_t)max_half; p++, count++) {
        all[count] = (column){.offset = offsetof(result, order_share) + p * sizeof(double), .kind = AMOUNT};
        snprintf(all[count].name, sizeof all[count].name, "share_order_%u", p ? 2 * (uint8_t)p : 1);
    }
    for (size_t v = 0; v < (size_t)variables; v++, count++) {
        all[count] = (column){.offset = offsetof(result, drift) + v * sizeof(double), .kind = SIGNED};
        snprintf(all[count].name, sizeof all[count].name, "drift_%u", (uint8_t)v + 1);
    }
    memcpy(all + count, last_columns, sizeof last_columns);
    return count + LENGTH(last_columns);
}

static const char **text_in(const result *row, const column *which) {
    return (const char **)((const char *)row + which->offset);
}
static double *number_in(const result *row, const column *which) {
    return (double *)((const char *)row + which->offset);
}

result result_blank(void) {
    result row = {0};
    column all[COLUMN_LIMIT];
    for (size_t k = list_columns(CB_HALF_LIMIT, RESULT_DRIFTS, all); k-- > 0;) {
        if (all[k].kind == TEXT)
            *text_in(&row, &all[k]) = "none";
        else
            *number_in(&row, &all[k]) = NAN;
    }
    return row;
}

void result_write_header(FILE *out, const result_layout *layout) {
    column all[COLUMN_LIMIT];
    const size_t count = list_columns(layout->max_half, layout->variables, all);
    fputs(RESULTS_COMMENT, out);
    for (size_t k = 0; k < count; k++) {
        for (size_t c = 0; k == count - LENGTH(last_columns) && c < 2 * layout->counters; c++) {
            put_cell(out, layout->counter_names[c < layout->counters ? c : c - layout->counters]);
            fputs(c < layout->counters ? "\t" : "_by_thread\t", out);
        }
        fprintf(out, "%s%c", all[k].name, k + 1 < count ? '\t' : '\n');
    }
}

static void put_number(FILE *out, double value, column_kind kind) {
    if (!isfinite(value))
        fputs("NaN", out);
    else
        fprintf(out, kind == COUNT ? "%.0f" : "%.8g", value);
}

void result_write(FILE *out, const result_layout *layout, const result *row, const double *totals,
                  char *const *by_thread) {
    column all[COLUMN_LIMIT];
    const size_t count = list_columns(layout->max_half, layout->variables, all);
    for (size_t k = 0; k < count; k++) {
        if (k == count - LENGTH(last_columns)) {
            for (size_t c = 0; c < layout->counters; c++) {
                put_number(out, by_thread[c] ? totals[c] : NAN, COUNT);
                fputc('\t', out);
            }
            for (size_t c = 0; c < layout->counters; c++) fprintf(out, "%s\t", by_thread[c] ? by_thread[c] : "NaN");
        }
        if (all[k].kind == TEXT)
            put_cell(out, *text_in(row, &all[k]));
        else
            put_number(out, *number_in(row, &all[k]), all[k].kind);
        fputc(k + 1 < count ? '\t' : '\n', out);
    }
}

static bool is_missing(const char *cell) {
    static const char *const spellings[] = {"", "NaN", "-NaN", "NA", "N/A", "#N/A", "#NUM!"};
    for (size_t k = 0; k < LENGTH(spellings); k++)
        if (strcasecmp(cell, spellings[k]) == 0) return true;
    return false;
}

static bool read_cell(result *row, const column *which, const char *cell, bool required, catbench_error *error) {
    const char *cause = NULL;
    double value = NAN;
    if (which->kind == TEXT && *cell)
        *text_in(row, which) = cell;
    else if (is_missing(cell))
        cause = required && (which->kind == TEXT || which->offset == offsetof(result, n)) ? "missing" : NULL;
    else if (!number_parse(cell, &value))
        cause = strchr(cell, ',') ? "not a number: the decimal mark is a point, and no comma" : "not a number";
    else if (which->kind != SIGNED && value < 0)
        cause = "negative";
    else if (which->kind == COUNT && (value != floor(value) || value > 1e15))
        cause = "not a count";
    if (which->kind != TEXT) *number_in(row, which) = value;
    return !cause || cb_refuse(error, "%.200s:%zu: %s, '%.40s', is %s", row->source->path, row->cells->line,
                               which->name, cell, cause);
}

static void drop_torn_row(table *source) {
    const ptrdiff_t machine = table_column(source, "machine");
    if (source->ends_in_newline || source->torn_line || !source->count || machine + 1 != (ptrdiff_t)source->columns)
        return;
    table_row *last = &source->rows[source->count - 1];
    if (strlen(last->cells[machine]) >= MACHINE_ID_LENGTH) return;
    source->torn_line = last->line;
    free(last->cells);
    source->count--;
}

result *results_of(table *source, catbench_error *error) {
    column all[COLUMN_LIMIT];
    const size_t count = list_columns(CB_HALF_LIMIT, RESULT_DRIFTS, all);
    drop_torn_row(source);
    result *rows = allocate(source->count, sizeof *rows);
    const result blank = result_blank();
    for (size_t r = 0; r < source->count; r++) {
        rows[r] = blank;
        rows[r].source = source;
        rows[r].cells = &source->rows[r];
    }
    bool sound = true;
    for (size_t k = 0; sound && k < count; k++) {
        const ptrdiff_t at = table_column(source, all[k].name);
        if (at < 0 && k < REQUIRED_COLUMNS)
            sound = cb_refuse(error, "%.200s:%zu: the header has no column '%s'", source->path, source->header_line,
                              all[k].name);
        for (size_t r = 0; sound && at >= 0 && r < source->count; r++)
            sound = read_cell(&rows[r], &all[k], source->rows[r].cells[at], k < REQUIRED_COLUMNS, error);
    }
    if (!sound) free(rows);
    return sound ? rows : NULL;
}

bool result_is_timing(const result *row) {
    return strcasecmp(row->status, "ok") == 0 && row->ns_per_update > 0 && row->seconds > 0;
}
bool result_has_note(const result *row, const char *note) { return strstr(row->note, note); }
