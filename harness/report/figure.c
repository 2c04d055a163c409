#include "figure.h"

#include "support/escape.h"
#include "support/hash.h"
#include "support/output.h"

#include <math.h>

enum { RANGED_COLUMNS = 8, REMEMBERED_LOOKS = 128 };

typedef struct {
    uint64_t label;
    series_style style;
} look;

struct figure {
    const char *script;
    FILE *data, *settings;
    char *data_text, *settings_text;
    size_t data_size, settings_size, series, longest_label;
    double least[RANGED_COLUMNS], most[RANGED_COLUMNS]; /* of the positive values; 0 for none */
    look looks[REMEMBERED_LOOKS];
};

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

static bool looks_like_another(const figure *self, look own) {
    for (const look *other = self->looks; other < self->looks + self->series; other++)
        if (other->label != own.label && other->style.marker == own.style.marker &&
            other->style.dash == own.style.dash)
            return true;
    return false;
}

static series_style distinct_style(figure *self, const char *label, series_style style) {
    if (self->series >= REMEMBERED_LOOKS) return style;
    look own = {hash_text(HASH_START, label), style};
    for (int tried = 0; tried < DASH_PATTERNS && looks_like_another(self, own); tried++)
        own.style.dash = own.style.dash % DASH_PATTERNS + 1;
    return (self->looks[self->series] = own).style;
}

void figure_series(figure *self, const char *label, series_style style) {
    style = distinct_style(self, label, style);
    if (strlen(label) > self->longest_label) self->longest_label = strlen(label);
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
    for (size_t k = 0; k < count && k < RANGED_COLUMNS; k++) {
        if (!(values[k] > 0) || isinf(values[k])) continue;
        self->least[k] = self->least[k] > 0 ? fmin(self->least[k], values[k]) : values[k];
        self->most[k] = fmax(self->most[k], values[k]);
    }
}

static void put_range_ends(figure *self, const char *name, const double ends[RANGED_COLUMNS]) {
    fprintf(self->settings, "array %s[%d] = [", name, RANGED_COLUMNS);
    for (size_t k = 0; k < RANGED_COLUMNS; k++)
        fprintf(self->settings, "%s%s", ends[k] > 0 ? phrase_of("%.6e", ends[k]).text : "NaN",
                k + 1 < RANGED_COLUMNS ? ", " : "]\n");
}

void figure_write(figure *self, const char *folder, const char *name, figure_layout layout) {
    put_range_ends(self, "least_positive", self->least);
    put_range_ends(self, "most_positive", self->most);
    figure_number(self, "longest_caption", (double)self->longest_label);
    figure_number(self, "print_width", layout.width);
    figure_number(self, "font_size", layout.font_size > 0 ? layout.font_size : PLAIN_FONT_SIZE);
    if (layout.has_no_title) figure_text(self, "heading", "");
    fclose(self->data);
    fclose(self->settings);
    output file = output_in(folder, phrase_of("%s.dat", name).text);
    fwrite(self->data_text, 1, self->data_size, file.stream);
    output_commit(&file);
    file = output_in(folder, phrase_of("%s.gp", name).text);
    fprintf(file.stream,
            SCRIPT_MARK " In this folder, 'gnuplot %s.gp' draws the figure again.\nname = \"%s\"\nseries = %zu\n",
            name, name, self->series);
    fprintf(
        file.stream,
        "array caption[series]; array colour[series]; array marker[series]; array dash[series]\n%s\n%s\n%s\n%s\n%s",
        self->settings_text, plot_style, plot_axes, plot_panels, self->script);
    output_commit(&file);
    free(self->data_text);
    free(self->settings_text);
    free(self);
}
