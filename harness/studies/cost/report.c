/* The cost study's section: against order, against grid size, and against the machine's limits. */
#include "cost.h"
#include "harness/measure/statistics.h"

extern const char plot_cost_order[], plot_cost_size[], plot_roofline[];

static int order_of(const result *row) { return row->method ? row->method->order : 0; }

static bool is_usable(const result *row) { return result_is_timing(row) && order_of(row) > 0; }
static bool is_counted(const result *row) { return row->flop_per_update > 0 && row->bytes_per_update > 0; }
static phrase family_of(const result *row) {
    return phrase_of("%.*s", (int)strcspn(row->scheme, "0123456789"), row->scheme);
}
static double step_seconds(const result *row) { return 1e-9 * row->ns_per_update * nodes_of(row); }

static double share_of_peak(const reporter *self, const result *row) {
    return row->flop_per_update / row->ns_per_update / row->threads / facts_number(self->machine, "peak_gflops");
}

/* From order 4 up if three orders remain: at order 2 the loads and stores still count for much. */
static double growth_of(selection family, int *from_order) {
    double orders[CB_MAX_HALF_WIDTH], times[CB_MAX_HALF_WIDTH];
    const size_t first = family.count > 3 && order_of(family.rows[0]) == 2;
    size_t count = 0;
    for (size_t k = first; k < family.count && count < CB_MAX_HALF_WIDTH; k++) {
        orders[count] = order_of(family.rows[k]);
        times[count++] = family.rows[k]->ns_per_update;
    }
    *from_order = order_of(family.rows[first]);
    return fitted_exponent(orders, times, count);
}

static void against_order(const reporter *self, selection rows) {
    const result *first = rows.rows[0];
    figure *drawn =
        figure_new(plot_cost_order, phrase_of("%s, n = %s", subject_of(first).text, size_of(first).text).text,
                   "order, ns for an update, its interval's ends, colour");
    figure_number(drawn, "nodes", nodes_of(first));
    EACH_PART(family, self->data, rows, BY_FAMILY) {
        int from_order = 0;
        const double growth = growth_of(family, &from_order);
        const result *low = family.rows[0], *high = family.rows[family.count - 1];
        figure_series(drawn,
                      isnan(growth) ? low->scheme : phrase_of("%s, slope %.1f", family_of(low).text, growth).text,
                      style_of(low->scheme));
        for (size_t k = 0; k < family.count; k++) {
            const result *row = family.rows[k];
            FIGURE_ROW(drawn, order_of(row), row->ns_per_update, row->ns_low, row->ns_high,
                       colour_of_order(order_of(row)));
        }
        if (!isnan(growth))
            document_finding(self->page,
                             "On %s an update costs %s ns with %s and %s ns with %s; from order %d the cost grows "
                             "as the order to the power %.1f.",
                             subject_of(low).text, figure_of(low->ns_per_update).text, low->scheme,
                             figure_of(high->ns_per_update).text, high->scheme, from_order, growth);
        else
            document_finding(self->page, "On %s an update costs %s ns with %s.", subject_of(low).text,
                             figure_of(low->ns_per_update).text, low->scheme);
    }
    document_figure(self->page, drawn, figure_name("cost-order", subject_of(first)).text,
                    "Time against order. The slopes are fitted exponents.");
}

static void against_size(const reporter *self, selection rows) {
    figure *drawn = NULL;
    EACH_PART(sizes, self->data, rows, BY_SCHEME) {
        if (sizes.count < 2) continue;
        if (!drawn)
            drawn = figure_new(plot_cost_size, subject_of(rows.rows[0]).text,
                               "nodes, ns for an update, its interval's ends");
        figure_series(drawn, sizes.rows[0]->scheme, style_of(sizes.rows[0]->scheme));
        for (size_t k = 0; k < sizes.count; k++)
            FIGURE_ROW(drawn, nodes_of(sizes.rows[k]), sizes.rows[k]->ns_per_update, sizes.rows[k]->ns_low,
                       sizes.rows[k]->ns_high);
    }
    if (drawn)
        document_figure(self->page, drawn, figure_name("cost-size", subject_of(rows.rows[0])).text,
                        "Time against grid size, from cache to memory.");
}

static void against_limits(const reporter *self, selection rows) {
    const double peak = facts_number(self->machine, "peak_gflops"),
                 bandwidth = facts_number(self->machine, "peak_gb_per_s");
    rows = those_where(self->data, rows, is_counted);
    if (!rows.count || !(peak > 0 && bandwidth > 0) || rows.rows[0]->threads != 1) return;
    const result *first = rows.rows[0], *best = first;
    figure *drawn =
        figure_new(plot_roofline, phrase_of("%s, n = %s", subject_of(first).text, size_of(first).text).text,
                   "operations for a byte, GFLOP/s, its interval's ends");
    figure_number(drawn, "peak", peak);
    figure_number(drawn, "bandwidth", bandwidth);
    for (size_t k = 0; k < rows.count; k++) {
        const result *row = rows.rows[k];
        const double operations = row->flop_per_update;
        figure_series(drawn, phrase_of("%s, %s", row->scheme, percent_of(share_of_peak(self, row)).text).text,
                      style_of(row->scheme));
        FIGURE_ROW(drawn, operations / row->bytes_per_update, operations / row->ns_per_update,
                   operations / row->ns_high, operations / row->ns_low);
        if (share_of_peak(self, row) > share_of_peak(self, best)) best = row;
    }
    document_finding(self->page, "On %s the kernel nearest to the core's peak of %.0f GFLOP/s is %s, at %s.",
                     subject_of(first).text, peak, best->scheme, percent_of(share_of_peak(self, best)).text);
    document_figure(self->page, drawn, figure_name("roofline", subject_of(first)).text,
                    "Roofline of one core, with each kernel's share of the peak. Operations are counted from the "
                    "instructions that ran. Bytes are the least that a step moves if nothing stays in cache, so a "
                    "grid that fits in cache may stand above the slope.");
}

static void tabulate(const reporter *self, selection rows) {
    document_table(self->page,
                   "scheme|n|ns for an update|step|flux evaluations|operations|bytes|GFLOP/s|of peak|IPC");
    for (size_t k = 0; k < rows.count; k++) {
        const result *row = rows.rows[k];
        document_cell(self->page, "%s", row->scheme);
        DOCUMENT_CELLS(self->page, size_of(row), interval_of(row->ns_per_update, row->ns_low, row->ns_high),
                       duration_of(step_seconds(row)), figure_of(row->flux_evaluations),
                       figure_of(row->flop_per_update), figure_of(row->bytes_per_update), figure_of(row->gflops),
                       percent_of(share_of_peak(self, row)), figure_of(row->ipc));
    }
    document_table_end(self->page);
}

void report_cost(const reporter *self, selection rows) {
    document_heading(self->page, 2, "Cost");
    EACH_PART(subject, self->data, those_where(self->data, rows, is_usable), BY_CASE | BY_THREADS) {
        selection fullest = {0};
        EACH_PART(size, self->data, subject, BY_SIZE) fullest = size.count >= fullest.count ? size : fullest;
        if (!fullest.count) continue;
        document_heading(self->page, 3, "%s", subject_of(subject.rows[0]).text);
        against_order(self, fullest);
        tabulate(self, fullest);
        against_limits(self, fullest);
        against_size(self, subject);
    }
}
