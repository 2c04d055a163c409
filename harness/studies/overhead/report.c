/* The overhead study's section: the ratios to the baselines, where the time goes, and which orders ran. */
#include "overhead.h"

extern const char plot_overhead[];

static double top_share(const result *row) { return row->method ? row->order_share[row->method->half_width] : NAN; }

static const result *baseline_of(selection rows, const result *row) {
    for (size_t k = 0; k < rows.count; k++)
        if (strcmp(rows.rows[k]->scheme, row->baseline) == 0) return rows.rows[k];
    return NULL;
}

static void state_finding(const reporter *self, selection rows) {
    char sentence[2048] = "";
    for (size_t k = 0; k < rows.count; k++) {
        const result *row = rows.rows[k], *baseline = baseline_of(rows, row);
        const size_t used = strlen(sentence);
        if (!baseline || isnan(row->ratio)) continue;
        const double error_ratio = row->error_l1 / baseline->error_l1;
        const bool lowered = top_share(row) < 0.995 && row->order_share[0] >= 0 && !row->method->balanced;
        const phrase orders =
            phrase_of(", with %s of its updates at first order", percent_of(row->order_share[0]).text);
        const phrase error = phrase_of(" and %s times the error", figure_of(error_ratio).text);
        snprintf(sentence + used, sizeof sentence - used, "%s%.16s costs %.2f times %.16s%s%s", used ? "; " : "",
                 row->scheme, row->ratio, row->baseline, lowered ? orders.text : "",
                 lowered && isfinite(error_ratio) ? error.text : "");
    }
    if (*sentence)
        document_finding(self->page, "On %s at n = %s, %s.", subject_of(rows.rows[0]).text,
                         size_of(rows.rows[0]).text, sentence);
}

static void draw(const reporter *self, selection rows) {
    const result *first = rows.rows[0];
    figure *drawn =
        figure_new(plot_overhead, phrase_of("%s, n = %s", subject_of(first).text, size_of(first).text).text,
                   "ns for an update, its interval's ends, share of indicators, share of fluxes, ratio to the "
                   "baseline, shares of orders 1, 2, 4, ...");
    int top_half_width = 1;
    char baselines[CB_SCHEME_LIMIT * CB_SCHEME_NAME] = "";
    for (size_t k = 0; k < rows.count; k++) {
        const result *row = rows.rows[k];
        double values[7 + CB_MAX_HALF_WIDTH] = {
            row->ns_per_update,       row->ns_low, row->ns_high, fmax(row->indicator_share, 0),
            fmax(row->flux_share, 0), row->ratio};
        for (int p = 0; p <= CB_MAX_HALF_WIDTH; p++) {
            values[6 + p] = fmax(row->order_share[p], 0);
            if (values[6 + p] > 0 && p > top_half_width) top_half_width = p;
        }
        snprintf(baselines + strlen(baselines), sizeof baselines - strlen(baselines), " %.12s", row->baseline);
        figure_series(drawn, row->scheme, style_of(row->scheme));
        figure_row(drawn, values, LENGTH(values));
    }
    figure_text(drawn, "baselines", baselines);
    figure_number(drawn, "top_half_width", top_half_width);
    figure_order_colours(drawn);
    document_figure(self->page, drawn, figure_name("overhead", subject_of(first)).text,
                    "Left: the time of an update on a developed state, and its ratio to the scheme's baseline. "
                    "Right: the orders that ran meanwhile.");
}

void report_overhead(const reporter *self, selection rows) {
    document_heading(self->page, 2, "Overhead");
    EACH_PART(subject, self->data, those_where(self->data, rows, result_is_timing),
              BY_CASE | BY_SIZE | BY_THREADS) {
        document_heading(self->page, 3, "%s, n = %s", subject_of(subject.rows[0]).text,
                         size_of(subject.rows[0]).text);
        state_finding(self, subject);
        draw(self, subject);
        document_table(
            self->page,
            "scheme|over|ratio|ns for an update|indicators|fluxes|rest|top order|first order|redone|L1 error");
        for (size_t k = 0; k < subject.count; k++) {
            const result *row = subject.rows[k];
            const phrase cells[] = {interval_of(row->ratio, row->ratio_low, row->ratio_high),
                                    figure_of(row->ns_per_update),
                                    percent_of(row->indicator_share),
                                    percent_of(row->flux_share),
                                    percent_of(fabs(1 - row->indicator_share - row->flux_share)),
                                    percent_of(top_share(row)),
                                    percent_of(row->order_share[0]),
                                    percent_of(row->redone_share),
                                    result_has_note(row, NOTE_BORROWED_STATE)
                                        ? phrase_of("diverges; timed on gcat's state")
                                        : figure_of(row->error_l1)};
            const bool alone = strcmp(row->baseline, "none") == 0;
            document_cell(self->page, "%s", row->scheme);
            document_cell(self->page, "%s%s", alone ? "-" : row->baseline,
                          alone || baseline_of(subject, row) ? "" : " (no timing)");
            document_cells(self->page, cells, LENGTH(cells));
        }
        document_table_end(self->page);
    }
}
