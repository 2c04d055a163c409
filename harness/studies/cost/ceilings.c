#include "ceilings.h"

extern const char plot_roofline[];

static bool is_counted(const result *row) { return row->flop_per_update > 0 && row->bytes_per_update > 0; }

double share_of_peak(const reporter *self, const result *row) {
    return row->flop_per_update / row->ns_per_update / row->threads / facts_number(self->machine, "peak_gflops");
}

/* Without its own size, a grid is at least as large as what one pass moves. */
bool runs_from_memory(const result *row, double cache_bytes) {
    const double bytes = row->grid_bytes > 0
                             ? row->grid_bytes
                             : nodes_of(row) * row->bytes_per_update / (row->method ? row->method->passes : 1);
    return bytes > 3 * cache_bytes;
}

static void add_kernel(figure *drawn, const result *row, phrase label, series_style style) {
    const double operations = row->flop_per_update;
    figure_series(drawn, label.text, style);
    FIGURE_ROW(drawn, operations / row->bytes_per_update, operations / row->ns_per_update,
               operations / row->ns_high, operations / row->ns_low,
               design_order(row) ? (double)design_order(row) : NAN);
}

void draw_ceilings(const reporter *self, selection compared, selection all) {
    const double peak = facts_number(self->machine, "peak_gflops"),
                 bandwidth = facts_number(self->machine, "peak_gb_per_s");
    compared = those_where(self->data, compared, is_counted);
    if (!compared.count || !(peak > 0 && bandwidth > 0) || compared.rows[0]->threads != 1) return;
    const result *first = compared.rows[0];
    figure *drawn = figure_new(plot_roofline, subject_of(first).text,
                               "operations for a byte, GFLOP/s, its interval's ends, order");
    figure_number(drawn, "peak", peak);
    figure_number(drawn, "bandwidth", bandwidth);
    figure_number(drawn, "compared", (double)compared.count);
    figure_text(drawn, "size", size_of(first).text);
    for (size_t k = 0; k < compared.count; k++) {
        const result *bar = compared.rows[k];
        add_kernel(drawn, bar, bar->label, (series_style){.colour = style_of_row(bar).colour, .dash = 1});
    }
    EACH_PART(sizes, self->data, those_where(self->data, all, is_counted), BY_SCHEME) {
        const result *largest = sizes.rows[sizes.count - 1];
        if (runs_from_memory(largest, cache_bytes_of(self->machine)))
            add_kernel(drawn, largest, phrase_of("%.72s, n = %.0f", largest->label.text, largest->n),
                       style_of_row(largest));
    }
    document_figure(self->page, drawn, figure_name("roofline", first).text,
                    "Each kernel's share of one core's peak, with operations counted from the instructions that "
                    "ran. Only grids "
                    "of over three times the cache are set against the memory's slope, with the least bytes that a "
                    "step moves.");
}
