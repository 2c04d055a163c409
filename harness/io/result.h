/* A row of results.tsv. docs/results.md says what each column means. */
#ifndef CATBENCH_RESULT_H
#define CATBENCH_RESULT_H

#include "core/scheme.h"
#include "table.h"

#include <stdio.h>

#define RESULTS_FILE "results.tsv"
#define RESULTS_COMMENT "# catbench results format 1\n"

enum { RESULT_DRIFTS = CATBENCH_MAX_VARIABLES, MACHINE_ID_LENGTH = 9 };

/* A text that is absent is "none", and a number that was not measured is NaN. */
typedef struct {
    const char *study, *problem, *scheme, *status, *variant, *note, *baseline, *samples, *machine;
    double n, ny, threads, threads_requested, point, cfl, t, steps, repetitions;
    double seconds, ns_per_update, ns_low, ns_high;
    double error_l1, error_linf, error_mean, reference_error_l1, target_error;
    double baseline_n, ratio, ratio_low, ratio_high, speedup, efficiency, serial_fraction;
    double indicator_share, flux_share, wait_share, redone_share, unbalanced_share;
    double flux_evaluations, flop_per_update, bytes_per_update, ipc, gflops;
    double order_share[CB_HALF_LIMIT + 1], drift[RESULT_DRIFTS];
    const table *source; /* of a row that was read */
    const table_row *cells;
} result;

result result_blank(void);

/* The columns whose number depends on the sweep. Each counter has a total, and a list by thread. */
typedef struct {
    int max_half, variables;
    size_t counters;
    const char *const *counter_names;
} result_layout;

void result_write_header(FILE *out, const result_layout *layout);
void result_write(FILE *out, const result_layout *layout, const result *row, const double *totals,
                  char *const *by_thread);

/* A new array of the table's rows, which point into it; NULL on failure. Drops a torn last row from the table. */
result *results_of(table *source, catbench_error *error);

bool result_is_timing(const result *row); /* it finished, passed validation and has a time */
bool result_has_note(const result *row, const char *note);

#define NOTE_TEAM_LIMITED "team-limited"
#define NOTE_OVERSUBSCRIBED "oversubscribed"
#define NOTE_BORROWED_STATE "borrowed-state"
#define NOTE_WIDE_SPREAD "wide-spread"
#define NOTE_BELOW_REFERENCE "below-reference"

#endif
