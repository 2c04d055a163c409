/* What a study needs to write its section of the page. */
#pragma once

#include "document.h"
#include "harness/results/dataset.h"
#include "support/output.h"

#include <math.h>

typedef struct {
    dataset *data;
    document *page;
    const fact_list *machine;
} reporter;

/* A timing whose threads each had a CPU. */
static inline bool is_fair_timing(const result *row) {
    return result_is_timing(row) && !result_has_note(row, NOTE_TEAM_LIMITED) &&
           !result_has_note(row, NOTE_OVERSUBSCRIBED);
}

/* The case's name without its folder; and the same with the thread count, unless that is 1. */
static inline phrase case_of(const result *row) { return phrase_of("%.60s", name_in_path(row->problem)); }
static inline phrase subject_of(const result *row) {
    return row->threads > 1 ? phrase_of("%s with %.0f threads", case_of(row).text, row->threads) : case_of(row);
}

static inline phrase figure_name(const char *kind, phrase subject) {
    return phrase_of("%s-%.48s", kind, subject.text);
}
