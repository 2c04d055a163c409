#include "writer.h"

#include "support/escape.h"

#include <math.h>

void result_write_header(FILE *out, const result_layout *layout) {
    column all[COLUMN_LIMIT];
    const size_t count = list_columns(layout->max_half_width, layout->variables, all);
    fputs(RESULTS_COMMENT, out);
    for (size_t k = 0; k < count; k++) {
        for (size_t c = 0; k == count - LAST_COLUMNS && c < 2 * layout->counters; c++) {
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
    const size_t count = list_columns(layout->max_half_width, layout->variables, all);
    for (size_t k = 0; k < count; k++) {
        if (k == count - LAST_COLUMNS) {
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
