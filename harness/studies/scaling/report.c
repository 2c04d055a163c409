/* The scaling study's section: strong and weak. */
#include "scaling.h"

extern const char plot_scaling[];

static bool is_usable(const result *row) { return is_fair_timing(row) && row->speedup > 0 && row->threads >= 1; }
static bool is_weak(const result *row) { return strcmp(row->variant, "weak") == 0; }

static void add_series(const reporter *self, figure *drawn, selection rows) {
    const result *first = rows.rows[0], *widest[2] = {NULL, NULL};
    figure_series(drawn, phrase_of("%.16s, n = %.0f", first->scheme, first->baseline_n).text,
                  style_of(first->scheme));
    rows = sorted_by(self->data, rows, BY_THREADS);
    for (size_t k = 0; k < rows.count; k++) {
        const result *row = rows.rows[k];
        FIGURE_ROW(drawn, row->threads, row->speedup, 1 / row->ratio_high, 1 / row->ratio_low, !is_weak(row),
                   strcmp(row->variant, "strong") != 0);
        if (row->threads > 1) widest[is_weak(row)] = row;
    }
    if (!widest[0]) return;
    document_finding(
        self->page,
        "On %s at n = %s, %s runs %.2f times as fast on %.0f threads as on one, and waits at barriers for %s of "
        "the time%s.",
        case_of(first).text, size_of(widest[0]).text, first->scheme, widest[0]->speedup, widest[0]->threads,
        percent_of(widest[0]->wait_share).text,
        widest[1] ? phrase_of("; its weak efficiency is %s", percent_of(widest[1]->efficiency).text).text : "");
}

void report_scaling(const reporter *self, selection rows) {
    document_heading(self->page, 2, "Scaling");
    EACH_PART(subject, self->data, those_where(self->data, rows, is_usable), BY_CASE) {
        document_heading(self->page, 3, "%s", case_of(subject.rows[0]).text);
        figure *drawn = figure_new(plot_scaling, case_of(subject.rows[0]).text,
                                   "threads, speed-up, its interval's ends, is strong, is weak");
        double most = 1;
        for (size_t k = 0; k < subject.count; k++) most = fmax(most, subject.rows[k]->threads);
        if (most == 1)
            document_finding(self->page,
                             "On %s only one thread had a fair timing, so there is no speed-up to show.",
                             case_of(subject.rows[0]).text);
        figure_number(drawn, "most_threads", fmax(most, 2));
        EACH_PART(series, self->data, subject, BY_SCHEME | BY_BASELINE_N) add_series(self, drawn, series);
        document_figure(self->page, drawn, figure_name("scaling", case_of(subject.rows[0])).text,
                        "Strong scaling keeps the grid. Weak scaling keeps the nodes for each thread.");
        document_table(self->page,
                       "scheme|kind|n|threads|ns for an update|speed-up|efficiency|serial fraction|barrier wait");
        for (size_t k = 0; k < subject.count; k++) {
            const result *row = subject.rows[k];
            document_cell(self->page, "%s", row->scheme);
            document_cell(self->page, "%s", row->variant);
            DOCUMENT_CELLS(self->page, size_of(row), phrase_of("%.0f", row->threads), figure_of(row->ns_per_update),
                           interval_of(row->speedup, 1 / row->ratio_high, 1 / row->ratio_low),
                           percent_of(row->efficiency), percent_of(row->serial_fraction),
                           percent_of(row->wait_share));
        }
        document_table_end(self->page);
    }
}
