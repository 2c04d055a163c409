/* The accuracy study's section: error against time and against n, and which scheme reaches an error soonest. */
#include "accuracy.h"

extern const char plot_convergence[], plot_work_precision[];

#define ROUND_OFF 2e-13 /* a mean error below this says nothing of the order */

enum { MOST_TARGETS = 8 };

static bool is_search(const result *row) { return row->target_error > 0; }
static bool is_drawn(const result *row) { return result_is_timing(row) && row->error_l1 > 0; }
static bool is_trusted(const result *row) {
    return result_is_timing(row) && row->error_l1 >= 0 && !result_has_note(row, NOTE_BELOW_REFERENCE);
}
static bool shows_order(const result *row) {
    return is_trusted(row) && row->error_l1 > 0 && !(row->error_mean < ROUND_OFF);
}

static void draw(const reporter *self, selection rows, bool against_time) {
    figure *drawn = figure_new(against_time ? plot_work_precision : plot_convergence, subject_of(rows.rows[0]).text,
                               "n, L1 error, seconds, their interval's ends");
    double floor = NAN;
    unsigned orders = 0;
    EACH_PART(series, self->data, rows, BY_SCHEME) {
        const int order = series.rows[0]->method ? series.rows[0]->method->order : 0;
        const selection sizes = sorted_by(self->data, series, BY_SIZE);
        orders |= 1U << order;
        figure_series(drawn, series.rows[0]->scheme, style_of(series.rows[0]->scheme));
        for (size_t k = 0; k < sizes.count; k++) {
            const result *row = sizes.rows[k];
            const double scale = row->seconds / row->ns_per_update;
            FIGURE_ROW(drawn, row->n, row->error_l1, row->seconds, scale * row->ns_low, scale * row->ns_high);
            if (result_has_note(row, NOTE_BELOW_REFERENCE)) floor = fmax(floor, row->reference_error_l1);
        }
    }
    phrase slopes = {""};
    int highest = 0;
    for (int order = 2; order <= 2 * CB_MAX_HALF_WIDTH; order++)
        if (orders >> order & 1) slopes = phrase_of("%.64s %d", slopes.text, highest = order);
    figure_text(drawn, "orders", slopes.text);
    figure_number(drawn, "highest_order", highest);
    figure_number(drawn, "reference_error", floor);
    document_figure(self->page, drawn,
                    figure_name(against_time ? "accuracy" : "convergence", subject_of(rows.rows[0])).text,
                    against_time ? "Error against the time to solution: lower and further left is better."
                                 : "Error against grid size. The grey fan has the slopes of the design orders.");
}

static void tabulate_orders(const reporter *self, selection rows) {
    document_table(self->page, "scheme|observed order|between n|and n|L1 error there|time there");
    EACH_PART(series, self->data, those_where(self->data, rows, shows_order), BY_SCHEME) {
        const selection sizes = sorted_by(self->data, series, BY_SIZE);
        const result *fine = sizes.rows[sizes.count - 1], *coarse = sizes.rows[sizes.count - 1 - (sizes.count > 1)];
        const double order = log(coarse->error_l1 / fine->error_l1) / log(fine->n / coarse->n);
        document_cell(self->page, "%s", fine->scheme);
        DOCUMENT_CELLS(self->page, figure_of(isfinite(order) ? order : NAN), size_of(coarse), size_of(fine),
                       figure_of(fine->error_l1), duration_of(fine->seconds));
    }
    document_table_end(self->page);
}

static bool is_cat(const result *row) { return row->method && row->method->family->is_cat; }

static const result *soonest(selection rows, double target, bool cat_only) {
    const result *best = NULL;
    for (size_t k = 0; k < rows.count; k++) {
        const result *row = rows.rows[k];
        if (is_trusted(row) && row->error_l1 <= target && (!cat_only || is_cat(row)) &&
            (!best || row->seconds < best->seconds))
            best = row;
    }
    return best;
}

static void state_finding(const reporter *self, selection rows, double target) {
    const result *best = soonest(rows, target, false), *cat = soonest(rows, target, true);
    if (!best) {
        document_finding(self->page, "On %s no scheme reached an L1 error of %g.", subject_of(rows.rows[0]).text,
                         target);
        return;
    }
    document_finding(self->page, "On %s an L1 error of %g is reached soonest by %s, at n = %s in %s%s.",
                     subject_of(best).text, target, best->scheme, size_of(best).text,
                     duration_of(best->seconds).text,
                     cat && cat != best ? phrase_of("; the best CAT scheme, %s, takes %s times as long",
                                                    cat->scheme, figure_of(cat->seconds / best->seconds).text)
                                              .text
                                        : "");
}

/* Powers of ten, from the first below the largest error to the last that some row reaches. */
static void tabulate_targets(const reporter *self, selection rows) {
    double lowest = INFINITY, highest = 0;
    for (size_t k = 0; k < rows.count; k++)
        if (is_trusted(rows.rows[k])) {
            lowest = fmin(lowest, fmax(rows.rows[k]->error_l1, 1e-13));
            highest = fmax(highest, rows.rows[k]->error_l1);
        }
    if (isinf(lowest)) return;
    const int last = (int)ceil(log10(lowest)), first = (int)fmax(floor(log10(highest)), last),
              stride = (first - last) / MOST_TARGETS + 1;
    document_table(self->page, "target L1 error|fastest scheme|n|time|its error|fastest CAT scheme|n|time");
    for (int power = last + (first - last) / stride * stride; power >= last; power -= stride) {
        const result *best = soonest(rows, pow(10, power), false), *cat = soonest(rows, pow(10, power), true);
        if (!best) continue;
        const phrase none = phrase_of("-");
        DOCUMENT_CELLS(self->page, phrase_of("1e%d", power), phrase_of("%s", best->scheme), size_of(best),
                       duration_of(best->seconds), figure_of(best->error_l1),
                       cat ? phrase_of("%s", cat->scheme) : none, cat ? size_of(cat) : none,
                       cat ? duration_of(cat->seconds) : none);
    }
    document_table_end(self->page);
    if (!those_where(self->data, rows, is_search).count)
        state_finding(self, rows, pow(10, floor((first + 2.0 * last) / 3)));
}

static void tabulate_searches(const reporter *self, selection rows) {
    EACH_PART(search, self->data, those_where(self->data, rows, is_search), BY_TARGET) {
        const double target = search.rows[0]->target_error;
        const result *best = soonest(search, target, false);
        document_table(self->page, "target L1 error|scheme|smallest n|its error|time|over the fastest");
        for (size_t k = 0; k < search.count; k++) {
            const result *row = search.rows[k];
            const bool timed = best && result_is_timing(row);
            DOCUMENT_CELLS(self->page, phrase_of("%g", target), phrase_of("%s", row->scheme),
                           timed ? size_of(row) : phrase_of("over %.0f", row->n), figure_of(row->error_l1),
                           timed ? duration_of(row->seconds) : phrase_of("%s", row->status),
                           figure_of(timed ? row->seconds / best->seconds : NAN));
        }
        document_table_end(self->page);
        state_finding(self, search, target);
    }
}

void report_accuracy(const reporter *self, selection rows) {
    document_heading(self->page, 2, "Accuracy");
    EACH_PART(subject, self->data, rows, BY_CASE | BY_THREADS) {
        const selection drawn = those_where(self->data, subject, is_drawn);
        document_heading(self->page, 3, "%s", subject_of(subject.rows[0]).text);
        if (drawn.count) draw(self, drawn, true);
        tabulate_searches(self, subject);
        if (those_where(self->data, subject, is_search).count == subject.count) continue;
        tabulate_targets(self, subject);
        if (drawn.count) draw(self, drawn, false);
        tabulate_orders(self, subject);
    }
}
