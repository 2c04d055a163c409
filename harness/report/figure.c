#include "figure.h"

#include "harness/results/result.h"
#include "problems/laws.h"
#include "support/escape.h"
#include "support/hash.h"
#include "support/output.h"

#include <dirent.h>
#include <math.h>

#define SCRIPT_MARK "# Written by catbench."

struct figure {
    const char *script;
    FILE *data, *settings;
    char *data_text, *settings_text;
    size_t data_size, settings_size, series;
};

/* The palette of Okabe and Ito, which colour-blind readers can tell apart, and two of Tol's. */
unsigned colour_of_order(int order) {
    static const unsigned even[] = {0xE69F00, 0x0072B2, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x882255, 0x332288};
    return order == 1                                                ? 0x999999
           : order % 2 || order < 2 || order > 2 * (int)LENGTH(even) ? 0x000000
                                                                     : even[order / 2 - 1];
}

/* Variants and files are numbered as they first come, so that each has a look of its own in every figure. */
static series_style style_of_newcomer(const char *scheme, const cb_scheme *base) {
    static const unsigned colours[] = {0xE7298A, 0x8C510A, 0x44AA99, 0x7B3294, 0x999933};
    static uint64_t seen[256];
    static size_t count;
    const uint64_t digest = hash_text(HASH_START, scheme);
    size_t k = 0;
    while (k < count && seen[k] != digest) k++;
    if (k == count && count < LENGTH(seen)) seen[count++] = digest;
    return (series_style){colours[k % LENGTH(colours)], base ? notes_of(base->family).marker - base->balanced : 2,
                          1 + (int)(k / LENGTH(colours) % 5)};
}

series_style style_of(const char *scheme) {
    const cb_scheme *known = scheme_named(scheme);
    if (!known || *options_in_name(scheme)) return style_of_newcomer(scheme, known);
    const int dash = !known->family->is_cat            ? 2
                     : known->family->adapts           ? 3
                     : known->balanced                 ? 4
                     : known->family != &cb_cat_family ? 5
                                                       : 1;
    return (series_style){colour_of_order(known->order), notes_of(known->family).marker - known->balanced, dash};
}

series_style style_by_position(size_t k) {
    static const unsigned colours[] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x882255};
    static const int hollow_markers[] = {6, 4, 8, 12, 10, 14};
    return (series_style){colours[k % LENGTH(colours)], hollow_markers[k % LENGTH(hollow_markers)], 1};
}

/* No order up to 12 has these colours. */
series_style style_of_outside(size_t k) {
    static const unsigned colours[] = {0x882255, 0x332288, 0x999933, 0x777777};
    return (series_style){colours[k % LENGTH(colours)], 3 - (int)(k % 3), 1 + (int)(k / LENGTH(colours) % 5)};
}

figure *figure_new(const char *script, const char *title, const char *columns) {
    figure *self = allocate(1, sizeof *self);
    self->script = script;
    self->data = memory_stream(&self->data_text, &self->data_size);
    self->settings = memory_stream(&self->settings_text, &self->settings_size);
    fprintf(self->data, "# columns: %s\n", columns);
    figure_text(self, "heading", title);
    return self;
}

void figure_text(figure *self, const char *name, const char *value) {
    fprintf(self->settings, "%s = ", name);
    put_gnuplot(self->settings, value);
    fputc('\n', self->settings);
}

void figure_number(figure *self, const char *name, double value) {
    fprintf(self->settings, "%s = %s\n", name, isfinite(value) ? phrase_of("%.16g", value).text : "NaN");
}

void figure_arrays(figure *self, const char *names, size_t length) {
    for (const char *name = names; *name; name += strspn(name, " ")) {
        const size_t letters = strcspn(name, " ");
        fprintf(self->settings, "array %.*s[%zu]\n", (int)letters, name, length);
        name += letters;
    }
}

void figure_item(figure *self, const char *array, size_t index, double value) {
    figure_number(self, phrase_of("%s[%zu]", array, index).text, value);
}

void figure_order_colours(figure *self) {
    fprintf(self->settings, "array order_colour[%d] = [", CB_MAX_HALF_WIDTH + 1);
    for (int p = 0; p <= CB_MAX_HALF_WIDTH; p++)
        fprintf(self->settings, "0x%06X%s", colour_of_order(p ? 2 * p : 1), p < CB_MAX_HALF_WIDTH ? ", " : "]\n");
}

void figure_series(figure *self, const char *label, series_style style) {
    const size_t k = ++self->series;
    fprintf(self->settings, "colour[%zu] = 0x%06X; marker[%zu] = %d; dash[%zu] = %d; ", k, style.colour, k,
            style.marker, k, style.dash);
    figure_text(self, phrase_of("caption[%zu]", k).text, label);
    fputs(k > 1 ? "\n\n# [" : "# [", self->data);
    put_plain(self->data, label);
    fputs("]\n", self->data);
}

void figure_row(figure *self, const double *values, size_t count) {
    for (size_t k = 0; k < count; k++)
        fprintf(self->data, "%s%s", k ? "\t" : "",
                isfinite(values[k]) ? phrase_of("%.12g", values[k]).text : "NaN");
    fputc('\n', self->data);
}

void figure_write(figure *self, const char *folder, const char *name) {
    fclose(self->data);
    fclose(self->settings);
    output file = output_in(folder, phrase_of("%s.dat", name).text);
    fwrite(self->data_text, 1, self->data_size, file.stream);
    output_commit(&file);
    file = output_in(folder, phrase_of("%s.gp", name).text);
    fprintf(file.stream,
            SCRIPT_MARK " In this folder, 'gnuplot %s.gp' draws the figure again.\nname = \"%s\"\nseries = %zu\n",
            name, name, self->series);
    fprintf(file.stream,
            "array caption[series]; array colour[series]; array marker[series]; array dash[series]\n%s\n%s\n%s",
            self->settings_text, plot_style, self->script);
    output_commit(&file);
    free(self->data_text);
    free(self->settings_text);
    free(self);
}

void figures_remove(const char *folder) {
    static const char *const extensions[] = {"dat", "svg", "png", "pdf", "gp"};
    DIR *listing = opendir(folder);
    for (const struct dirent *item = NULL; listing && (item = readdir(listing));) {
        const char *dot = strrchr(item->d_name, '.');
        if (!dot || strcmp(dot, ".gp") != 0) continue;
        char *script = slurp_in(folder, item->d_name, NULL);
        for (size_t k = 0;
             script && strncmp(script, SCRIPT_MARK, strlen(SCRIPT_MARK)) == 0 && k < LENGTH(extensions); k++)
            remove_from(folder, phrase_of("%.*s.%s", (int)(dot - item->d_name), item->d_name, extensions[k]).text);
        free(script);
    }
    if (listing) closedir(listing);
    remove_from(folder, PAGE_FILE);
}
