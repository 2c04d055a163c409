/* What a study needs to write its section of the page. */
#pragma once

#include "document.h"
#include "harness/results/labels.h"
#include "harness/results/outside.h"
#include "support/output.h"

#include <math.h>

typedef struct {
    dataset *data;
    document *page;
    const fact_list *machine;
    const outside_results *outside;
    selection cases; /* a row of each case in the dataset, chosen or not, sorted by BY_CASE */
    label_list labels;
} reporter;

/* A timing whose threads each had a CPU. */
static inline bool is_fair_timing(const result *row) {
    return result_is_timing(row) && !result_has_note(row, NOTE_TEAM_LIMITED) &&
           !result_has_note(row, NOTE_OVERSUBSCRIBED) && !result_has_note(row, NOTE_SHARED_CPU);
}

/* The case's name without its folder, with its settings; and the same with a thread count above 1. */
static inline phrase case_of(const result *row) {
    const bool plain = !*row->setting.text;
    return phrase_of("%.*s%s%.48s%s", plain ? 60 : 28, name_in_path(row->problem), plain ? "" : " (",
                     row->setting.text, plain ? "" : ")");
}
static inline phrase subject_of(const result *row) {
    return row->threads > 1 ? phrase_of("%.78s with %.0f threads", case_of(row).text, row->threads) : case_of(row);
}

static inline phrase design_order_of(const result *row) {
    const cb_scheme *method = row->method;
    if (method && method->order_in_time != method->order)
        return phrase_of("%d, and %d in time", method->order, method->order_in_time);
    return design_order(row) ? phrase_of("%d", design_order(row)) : phrase_of("-");
}

static inline phrase figure_name(const char *kind, const result *row) {
    return phrase_of("%s-%.48s%s", kind, name_in_path(row->problem),
                     row->threads > 1 ? phrase_of(" with %.0f threads", row->threads).text : "");
}

static inline series_style style_of_row(const result *row) {
    return style_of_curve(row->label.text, row->is_outside ? NULL : row->scheme);
}

/* A case has one look in all the figures of a dataset. */
static inline series_style style_of_case(const reporter *self, const result *row) {
    size_t low = 0, high = self->cases.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (compare_rows(self->cases.rows[middle], row, BY_CASE) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return style_by_position(low);
}

/* For the case that an answer is given on: one in 2D, and then the one with most rows. */
static inline bool is_weightier(selection rows, selection than) {
    if (!than.count) return true;
    const bool is_2d = rows.rows[0]->ny > 1;
    return is_2d != (than.rows[0]->ny > 1) ? is_2d : rows.count > than.count;
}

/* Of the last level of cache that one core reaches; NaN if unknown. The fact ends in "L3 32768 KiB". */
static inline double cache_bytes_of(const fact_list *machine) {
    const char *last = strrchr(facts_get(machine, "caches"), 'L');
    const double size = last && last[1] ? 1024 * strtod(last + 2, NULL) : 0;
    return size > 0 ? size : NAN;
}
