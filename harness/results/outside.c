#include "outside.h"

#include "outside_file.h"
#include "support/output.h"
#include "support/spelling.h"

#include <math.h>
#include <strings.h>

static PRINTF_LIKE(2) _Noreturn void refuse_row(const result *row, const char *format, ...) {
    char reason[768];
    FORMAT_INTO(reason);
    die(EXIT_USAGE, "%.200s:%zu: %s", row->source->path, row->cells->line, reason);
}

static bool is_on_a_figure(const result *row) {
    return row->is_whole_run && result_is_timing(row) && row->error_l1 > 0;
}

/* One measured row for each figure. */
static selection figures_of(dataset *data) {
    selection figures = room_for(data, data->all.count);
    EACH_PART(same, data, those_where(data, data->all, is_on_a_figure), OUTSIDE_PLACE)
        figures.rows[figures.count++] = same.rows[0];
    return figures;
}

typedef bool figure_test(const result *figure, const result *row);

static bool has_its_path(const result *figure, const result *row) { return !strcmp(figure->problem, row->problem); }

/* A case file is also known without its folder, or its extension. */
static bool has_its_name(const result *figure, const result *row) {
    const char *name = name_in_path(figure->problem), *wanted = name_in_path(row->problem);
    const size_t length = strlen(wanted);
    return !strncasecmp(name, wanted, length) && (!name[length] || !strcasecmp(name + length, ".ini"));
}

static bool has_its_settings(const result *figure, const result *row) {
    return !strcasecmp(figure->settings, *row->settings ? row->settings : DEFAULT_SETTINGS);
}
static bool has_its_id(const result *figure, const result *row) {
    return !strcasecmp(figure->case_id, row->case_id);
}
static bool has_its_threads(const result *figure, const result *row) {
    return figure->threads == (isnan(row->threads) ? 1 : row->threads);
}

/* Keeps the figures that pass. If none does, it keeps them all, and returns false. */
static bool narrow(selection *figures, figure_test *passes, const result *row) {
    size_t count = 0;
    for (size_t k = 0; k < figures->count; k++)
        if (passes(figures->rows[k], row)) figures->rows[count++] = figures->rows[k];
    if (count) figures->count = count;
    return count;
}

static _Noreturn void refuse_case(const dataset *data, selection figures, const result *row) {
    for (size_t k = 0; k < data->all.count; k++)
        if (has_its_name(data->all.rows[k], row))
            refuse_row(
                row,
                "the row fits no figure: the results have no run of '%.60s' with an error in the accuracy study",
                row->problem);
    suggestion nearest = suggestion_for(row->problem);
    for (size_t k = 0; k < figures.count; k++) suggestion_weigh(&nearest, name_in_path(figures.rows[k]->problem));
    refuse_row(row, "the row fits no figure: the results have no case '%.60s'%s", row->problem,
               suggestion_text(&nearest));
}

static _Noreturn void refuse_choice(selection figures, const result *row, const char *reason) {
    char choices[512] = "";
    for (size_t k = 0; k < figures.count; k++) {
        const result *figure = figures.rows[k];
        char *choice = format_text("[case %s, settings %s, case_id %s, threads %.0f]", figure->problem,
                                   figure->settings, figure->case_id, figure->threads);
        list_append(choices, sizeof choices, choice);
        free(choice);
    }
    refuse_row(row, "the row fits %s. The results have %s", reason, choices);
}

/* `left` has room for all figures. What the row does not give is the only choice, or else the default one. */
static const result *figure_for(const dataset *data, selection figures, selection left, const result *row) {
    for (left.count = 0; left.count < figures.count; left.count++) left.rows[left.count] = figures.rows[left.count];
    if (!narrow(&left, has_its_path, row) && !narrow(&left, has_its_name, row)) refuse_case(data, figures, row);
    if (*row->case_id && !narrow(&left, has_its_id, row))
        refuse_choice(left, row, "no figure: none has its case_id");
    if (*row->settings && !narrow(&left, has_its_settings, row))
        refuse_choice(left, row, "no figure: none has its settings");
    if (!isnan(row->threads) && !narrow(&left, has_its_threads, row))
        refuse_choice(left, row, "no figure: none has its threads");
    narrow(&left, has_its_settings, row);
    narrow(&left, has_its_threads, row);
    if (left.count > 1) refuse_choice(left, row, "several figures: give the columns that tell them apart");
    return left.rows[0];
}

static void place(result *row, const result *figure) {
    const bool is_2d = figure->ny > 1;
    if (row->ny > 1 && !is_2d) refuse_row(row, "the row fits no figure: its grid is 2D, and the case is 1D");
    if (isnan(row->ny)) row->ny = is_2d ? round(row->n * figure->ny / figure->n) : 1;
    row->problem = figure->problem;
    row->settings = figure->settings;
    row->case_id = figure->case_id;
    row->setting = figure->setting;
    row->threads = figure->threads;
    row->threads_requested = figure->threads_requested;
    row->label = phrase_of("%s (" OUTSIDE_MARK ")", row->scheme);
}

/* A curve has one point at each size. */
static void check_repeats(dataset *data, selection rows) {
    EACH_PART(same, data, rows, OUTSIDE_PLACE | BY_SCHEME | BY_SIZE)
        if (same.count > 1)
            refuse_row(same.rows[1],
                       "the row repeats the case, scheme and n of %.200s:%zu; keep one, or rename a scheme",
                       same.rows[0]->source->path, same.rows[0]->cells->line);
}

outside_results outside_read(dataset *data, const char *const *paths, size_t count) {
    outside_results self = {
        .tables = allocate(count, sizeof(table)), .rows = allocate(count, sizeof(result *)), .table_count = count};
    if (!count) return self;
    size_t total = 0;
    for (size_t k = 0; k < count; k++) {
        refusal error;
        self.rows[k] = outside_file_read(paths[k], &self.tables[k], &error);
        if (!self.rows[k]) die_of(&error);
        total += self.tables[k].count;
    }
    const selection figures = figures_of(data), room = room_for(data, figures.count);
    selection every = room_for(data, total);
    for (size_t k = 0; k < count; k++)
        for (result *row = self.rows[k]; row < self.rows[k] + self.tables[k].count; row++) {
            place(row, figure_for(data, figures, room, row));
            every.rows[every.count++] = row;
        }
    check_repeats(data, every);
    self.all = sorted_by(data, every, OUTSIDE_PLACE);
    return self;
}

selection outside_beside(const outside_results *self, const result *measured) {
    selection rest = self->all, part = {0};
    while (rest.count) {
        part = next_part(&rest, OUTSIDE_PLACE);
        if (compare_rows(part.rows[0], measured, OUTSIDE_PLACE) == 0) return part;
    }
    return (selection){part.rows, 0};
}

void outside_release(outside_results *self) {
    for (size_t k = 0; k < self->table_count; k++) {
        table_release(&self->tables[k]);
        free(self->rows[k]);
    }
    free(self->tables);
    free(self->rows);
}
