/* Writes results.tsv. */
#include "columns.h"

#include "escape.h"
#include "message.h"

#include <math.h>
#include <string.h>

#define COLUMN(member, kind)                                                                                       \
    { #member, offsetof(result, member), kind }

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

size_t list_columns(int max_half, int variables, column all[COLUMN_LIMIT]) {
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
