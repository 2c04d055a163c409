#include "picture.h"

#include "support/output.h"
#include "support/spelling.h"

/* A finer grid is thinned to about this many nodes along a direction. */
enum { MOST_POINTS_1D = 4000, MOST_POINTS_2D = 1024, TRUTH_POINTS = 2001, MOST_MARKERS = 420, MOST_PANELS = 48 };

#define DRY_SHARE 1e-4  /* of the largest depth: thinner water is left off a map of the surface */
#define ZOOM_SHARE 0.15 /* a surface that spans less of a panel with the bed gets one of its own too */

enum { X_COLUMN, Y_COLUMN, ORDER_COLUMN, DEVIATION_COLUMN, BED_COLUMN, FIRST_FIELD_COLUMN };

/* As the scripts know them. */
typedef enum { FIELD_PANEL, DEVIATION_PANEL, ORDER_PANEL, BED_PANEL } panel_kind;

/* One block of the data: a scheme's solution, or the truth, at one time. */
typedef struct {
    phrase label;
    double time, *rows;
    size_t n, count, series; /* `series` counts from 1 in the figure */
    int top_half_width;      /* if the scheme adapts */
} block;

typedef struct {
    panel_kind kind;
    size_t column;
    phrase label;
} view;

struct picture {
    const test_case *problem;
    quantity fields[QUANTITY_LIMIT];
    size_t field_count, schemes, times, width;
    bool flat, is_judged;
    const char *deviation; /* from what, or NULL */
    block *blocks;         /* for each time: the truth, and then the schemes */
};

static block *block_at(const picture *self, size_t time, size_t slot) {
    return &self->blocks[time * (self->schemes + 1) + slot];
}

picture *picture_new(const test_case *problem, const quantity *fields, size_t field_count, size_t schemes,
                     size_t times) {
    picture *self = allocate(1, sizeof *self);
    const bool flat = problem->law->dimensions == 1;
    *self = (picture){.problem = problem,
                      .field_count = field_count,
                      .schemes = schemes,
                      .times = times,
                      .flat = flat,
                      .is_judged = !field_count && times == 1 && (flat || schemes == 1),
                      .blocks = allocate(times * (schemes + 1), sizeof(block))};
    if (field_count) {
        memcpy(self->fields, fields, field_count * sizeof *fields);
    } else {
        quantities_of(problem, self->fields);
        self->field_count = flat ? (size_t)problem->law->variable_count : 1;
    }
    self->width = FIRST_FIELD_COLUMN + self->field_count;
    if (self->field_count * times * (flat ? 1 : schemes) > MOST_PANELS)
        die(EXIT_USAGE, "a plot has at most %d panels: give fewer times, fields or schemes", MOST_PANELS);
    return self;
}

/* Where the data are a stationary state or a small perturbation of one, the deviation is from that. */
static bool perturbs_stationary_state(const test_case *problem) {
    return problem->stationary && !*problem->caveats[CAVEAT_TRUTH].message &&
           !(problem->shocked && problem->law->dimensions == 2);
}

static void fill_row(const picture *self, const solution *solved, catbench_point at, const double *u, double *row) {
    const test_case *problem = self->problem;
    double background[CATBENCH_MAX_VARIABLES] = {NAN};
    if (self->is_judged && perturbs_stationary_state(problem))
        problem->stationary(problem, at, background);
    else if (self->is_judged)
        truth_at(problem, solved->computed, at, background);
    row[X_COLUMN] = at.x;
    row[Y_COLUMN] = at.y;
    row[DEVIATION_COLUMN] = u[0] - background[0];
    row[BED_COLUMN] = problem->law->has_surface ? quantity_value((quantity){.kind = BED}, problem, at, u) : NAN;
    for (size_t k = 0; k < self->field_count; k++)
        row[FIRST_FIELD_COLUMN + k] = quantity_value(self->fields[k], problem, at, u);
}

static void add_truth(picture *self, const solution *solved, block *truth) {
    const double *box = self->problem->box;
    double *rows = allocate(TRUTH_POINTS * self->width, sizeof(double));
    *truth = (block){.label = phrase_of("%s", self->problem->truth == TRUTH_REFERENCE ? "reference" : "exact"),
                     .time = catbench_solver_time(solved->solver),
                     .rows = rows,
                     .count = TRUTH_POINTS};
    for (size_t k = 0; k < TRUTH_POINTS; k++) {
        const catbench_point at = {box[0] + (box[1] - box[0]) * (double)k / (TRUTH_POINTS - 1), 0, truth->time};
        double u[CATBENCH_MAX_VARIABLES] = {0};
        truth_at(self->problem, solved->computed, at, u);
        fill_row(self, solved, at, u, rows + k * self->width);
    }
}

static void hide_dry_land(const picture *self, const block *map, size_t column) {
    double deepest = 0, *end = map->rows + map->count * self->width;
    for (double *row = map->rows; row < end; row += self->width)
        deepest = fmax(deepest, row[column] - row[BED_COLUMN]);
    for (double *row = map->rows; row < end; row += self->width)
        if (row[column] - row[BED_COLUMN] < DRY_SHARE * deepest) row[column] = NAN;
}

void picture_add(picture *self, const solution *solved, size_t scheme, size_t time) {
    const cb_pass *setup = cb_solver_setup(solved->solver);
    const size_t n[2] = {(size_t)setup->grid.n[0], (size_t)setup->grid.n[1]},
                 most = self->flat ? MOST_POINTS_1D : MOST_POINTS_2D,
                 stride[2] = {(n[0] - 1) / most + 1, (n[1] - 1) / most + 1};
    double *rows = allocate((n[0] / stride[0] + 1) * (n[1] / stride[1] + 1) * self->width, sizeof(double));
    block *own = block_at(self, time, 1 + scheme);
    *own = (block){.label = phrase_of("%s", solved->scheme),
                   .time = catbench_solver_time(solved->solver),
                   .rows = rows,
                   .n = n[0],
                   .top_half_width =
                       setup->scheme.family->adapts && setup->scheme.order % 2 == 0 ? setup->scheme.half_width : 0};
    for (size_t j = 0; j < n[1]; j += stride[1])
        for (size_t i = 0; i < n[0]; i += stride[0]) {
            double u[CATBENCH_MAX_VARIABLES], *row = rows + own->count++ * self->width;
            fill_row(self, solved, catbench_solver_read(solved->solver, i, j, u), u, row);
            row[ORDER_COLUMN] = cb_solver_order_at(solved->solver, i, j);
        }
    for (size_t k = 0; k < self->field_count && !self->flat; k++)
        if (self->fields[k].kind == SURFACE) hide_dry_land(self, own, FIRST_FIELD_COLUMN + k);
    const bool has_truth = truth_is_known(self->problem, solved->computed);
    if (self->is_judged)
        self->deviation = perturbs_stationary_state(self->problem) ? "stationary state"
                          : has_truth                              ? "truth"
                                                                   : NULL;
    if (self->flat && has_truth && !block_at(self, time, 0)->rows) add_truth(self, solved, block_at(self, time, 0));
}

/* Widens a range by a column of `count` blocks. */
static void widen(const picture *self, const block *blocks, size_t count, size_t column, double range[2]) {
    for (const block *own = blocks; own < blocks + count; own++)
        for (size_t row = 0; row < own->count; row++) {
            range[0] = fmin(range[0], own->rows[row * self->width + column]);
            range[1] = fmax(range[1], own->rows[row * self->width + column]);
        }
}

static bool is_dwarfed_by_bed(const picture *self, size_t column) {
    double surface[2] = {INFINITY, -INFINITY}, bed[2] = {INFINITY, -INFINITY};
    widen(self, self->blocks, self->times * (self->schemes + 1), column, surface);
    widen(self, self->blocks, self->times * (self->schemes + 1), BED_COLUMN, bed);
    return surface[1] - surface[0] < ZOOM_SHARE * (surface[1] - bed[0]);
}

static size_t list_views(const picture *self, const block *first, view *views) {
    size_t count = 0;
    for (size_t k = 0; k < self->field_count; k++) {
        const size_t column = FIRST_FIELD_COLUMN + k;
        const bool over_bed = self->flat && self->fields[k].kind == SURFACE && self->problem->potential;
        if (!over_bed || is_dwarfed_by_bed(self, column))
            views[count++] = (view){FIELD_PANEL, column, phrase_of("%.24s", self->fields[k].name)};
        if (over_bed) views[count++] = (view){BED_PANEL, column, {"surface and bed"}};
    }
    if (self->deviation)
        views[count++] = (view){DEVIATION_PANEL, DEVIATION_COLUMN,
                                phrase_of("%.24s minus the %s", self->fields[0].name, self->deviation)};
    if (self->is_judged && self->schemes == 1 && first->top_half_width)
        views[count++] = (view){ORDER_PANEL, ORDER_COLUMN, {"order in the last step"}};
    return count;
}

static series_style style_at(const picture *self, const block *own, size_t slot) {
    if (!slot) return (series_style){0, 0, 1};
    series_style style = self->schemes > 1 ? style_by_position(slot - 1) : style_of(own->label.text);
    if (own->count > MOST_MARKERS) style.marker = 0;
    return style;
}

/* A panel shows one view of the series from `first` to `last`, on the range of all the series of its time. */
static void add_panel(const picture *self, figure *drawn, size_t number, view shown, size_t time,
                      const block *first, const block *last) {
    double range[2] = {INFINITY, -INFINITY};
    widen(self, block_at(self, time, 0), self->schemes + 1, shown.column, range);
    if (shown.kind == BED_PANEL) widen(self, block_at(self, time, 0), self->schemes + 1, BED_COLUMN, range);
    const struct {
        const char *name;
        double value;
    } numbers[] = {{"kind", shown.kind},
                   {"shown", (double)shown.column + 1},
                   {"first", (double)first->series},
                   {"last", (double)last->series},
                   {"lowest", range[0]},
                   {"highest", range[1]}};
    for (size_t k = 0; k < LENGTH(numbers); k++) figure_item(drawn, numbers[k].name, number, numbers[k].value);
    const bool names_scheme = !self->flat && self->schemes > 1;
    figure_text(drawn, phrase_of("quantity[%zu]", number).text, shown.label.text);
    figure_text(drawn, phrase_of("subject[%zu]", number).text,
                phrase_of("%s%s%s", names_scheme ? first->label.text : "",
                          names_scheme && self->times > 1 ? ", " : "",
                          self->times > 1 ? phrase_of("t = %.6g", first->time).text : "")
                    .text);
}

/* In 1D a panel has all the series of its time, and in 2D one. Returns the number of panels. */
static size_t add_panels(const picture *self, figure *drawn, const view *views, size_t view_count) {
    size_t count = 0;
    for (size_t outer = 0; outer < (self->flat ? view_count : self->times); outer++)
        for (size_t inner = 0; inner < (self->flat ? self->times : view_count); inner++) {
            const size_t time = self->flat ? inner : outer;
            const view shown = views[self->flat ? outer : inner];
            const block *first = NULL, *last = NULL;
            for (const block *own = block_at(self, time, 0); own <= block_at(self, time, self->schemes); own++) {
                if (!own->rows) continue;
                first = first ? first : own;
                last = own;
                if (!self->flat) add_panel(self, drawn, ++count, shown, time, own, own);
            }
            if (self->flat && first) add_panel(self, drawn, ++count, shown, time, first, last);
        }
    return count;
}

static figure *draw(picture *self, const block *first) {
    const double *box = self->problem->box;
    const phrase title = phrase_of("%.40s, %s%sn = %zu%s", name_in_path(self->problem->name),
                                   self->schemes > 1 ? "" : first->label.text, self->schemes > 1 ? "" : ", ",
                                   first->n, self->times > 1 ? "" : phrase_of(", t = %.6g", first->time).text);
    char columns[512] = "x, y, order, deviation of the first variable, bed";
    for (size_t k = 0; k < self->field_count; k++) list_append(columns, sizeof columns, self->fields[k].name);
    figure *drawn = figure_new(self->flat ? plot_solution_1d : plot_solution_2d, title.text, columns);
    size_t series = 0, times = 0;
    for (size_t time = 0; time < self->times; time++) {
        const size_t before = series;
        for (size_t slot = 0; slot <= self->schemes; slot++) {
            block *own = block_at(self, time, slot);
            if (!own->rows) continue;
            own->series = ++series;
            figure_series(drawn, own->label.text, style_at(self, own, slot));
            for (size_t row = 0; row < own->count; row++)
                figure_row(drawn, own->rows + row * self->width, self->width);
        }
        times += series > before;
    }
    view views[QUANTITY_LIMIT + 3];
    const size_t view_count = list_views(self, first, views);
    figure_arrays(drawn, "kind shown first last lowest highest quantity subject",
                  view_count * self->times * self->schemes);
    figure_number(drawn, "panels", (double)add_panels(self, drawn, views, view_count));
    figure_number(drawn, "times", (double)times);
    figure_number(drawn, "top_half_width", first->top_half_width);
    figure_number(drawn, "aspect", (box[3] - box[2]) / (box[1] - box[0]));
    figure_order_colours(drawn);
    return drawn;
}

figure *picture_finish(picture *self) {
    const size_t count = self->times * (self->schemes + 1);
    figure *drawn = NULL;
    for (size_t k = 0; k < count && !drawn; k++)
        if (self->blocks[k].n) drawn = draw(self, &self->blocks[k]);
    for (size_t k = 0; k < count; k++) free(self->blocks[k].rows);
    free(self->blocks);
    free(self);
    return drawn;
}

figure *picture_of(const solution *solved) {
    picture *self = picture_new(solved->problem, NULL, 0, 1, 1);
    picture_add(self, solved, 0, 0);
    return picture_finish(self);
}
