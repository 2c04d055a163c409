#include "node_file.h"

#include "spare_columns.h"
#include "support/memory.h"
#include "time_comment.h"

#define PLACE_TOLERANCE 0.05 /* of a cell: a spreadsheet may have rounded the coordinates */
#define REFUSE(line, format, ...) refuse(error, "%.200s:%zu: " format, self->source.path, line, __VA_ARGS__)

enum { FEWEST_NODES = 2 };

static const double *numbers_of(const node_columns *self, size_t row) {
    return self->numbers + row * self->names.count;
}

static bool count_nodes(const node_columns *self, size_t n[2], refusal *error) {
    const size_t rows = self->source.count;
    n[0] = rows;
    if (self->of->law->dimensions == 2) {
        n[0] = 1;
        for (size_t row = 1; row < rows; row++) n[0] += numbers_of(self, row)[1] == self->numbers[1];
    }
    n[1] = rows / n[0];
    if (n[0] * n[1] == rows && n[0] >= FEWEST_NODES && (self->of->law->dimensions == 1 || n[1] >= FEWEST_NODES))
        return true;
    return REFUSE(self->source.rows[rows - 1].line, "%zu rows, with %zu along x, are no whole grid", rows, n[0]);
}

/* Whether --output wrote the file, and says that it was on cells. */
static bool names_cells(const table *source) {
    const char *header = source->comment_count ? source->comments[0].text : "";
    return strstr(header, "catbench ") && strstr(header, " cells, ");
}

/* Along each direction, the points are centres if the first lies half a cell inside the box. */
static cb_grid grid_of(const node_columns *self, const size_t n[2]) {
    const cb_grid cells = case_grid_on(CATBENCH_CELLS, self->of, n);
    cb_grid grid = case_grid_on(CATBENCH_NODES, self->of, n);
    for (int d = 0; d < self->of->law->dimensions; d++) {
        double first = INFINITY;
        for (size_t row = 0; row < self->source.count; row++) first = fmin(first, numbers_of(self, row)[d]);
        if (fabs(first - cells.origin[d]) > PLACE_TOLERANCE * cells.spacing[d]) continue;
        grid.origin[d] = cells.origin[d];
        grid.spacing[d] = cells.spacing[d];
    }
    return names_cells(&self->source) && grids_coincide(&grid, &cells) ? cells : grid;
}

bool grids_coincide(const cb_grid *one, const cb_grid *other) {
    bool same = true;
    for (int d = 0; d < 2; d++)
        same &=
            one->n[d] == other->n[d] && one->origin[d] == other->origin[d] && one->spacing[d] == other->spacing[d];
    return same;
}

bool grid_is_centred(const test_case *of, const cb_grid *grid) {
    return grid->origin[0] != of->box[0] || (of->law->dimensions == 2 && grid->origin[1] != of->box[2]);
}

static bool place_rows(const node_columns *self, const cb_grid *grid, bool is_start, node_values *read,
                       refusal *error) {
    const catbench_law *law = self->of->law;
    const size_t variables = (size_t)law->variable_count;
    read->values = allocate(self->source.count * variables, sizeof(double));
    for (size_t node = 0; node < self->source.count; node++) read->values[node * variables] = NAN;
    for (size_t row = 0; row < self->source.count; row++) {
        const double *numbers = numbers_of(self, row);
        const size_t line = self->source.rows[row].line;
        size_t node = 0;
        for (int d = 0; d < law->dimensions; d++) {
            const double place = (numbers[d] - grid->origin[d]) / grid->spacing[d], index = round(place);
            if (!(fabs(place - index) <= PLACE_TOLERANCE && index >= 0 && index < (double)grid->n[d]))
                return REFUSE(line, "%c = %g is no node of the case's box: %td nodes would lie %g apart, from %g",
                              d ? 'y' : 'x', numbers[d], grid->n[d], grid->spacing[d], grid->origin[d]);
            node += (size_t)index * (d ? read->n[0] : 1);
        }
        double *u = read->values + node * variables;
        if (!isnan(*u)) return REFUSE(line, "%s", "an earlier row has this node already");
        node_columns_state(self, case_node(grid, node), numbers, u);
        if (is_start && !case_admits(self->of, case_node(grid, node), u))
            return REFUSE(line, "the state is not admissible: %s needs %s", law->name,
                          case_requirement(self->of).text);
    }
    return true;
}

static bool read_file(const char *source, const test_case *of, bool is_start, node_values *read, cb_grid *grid,
                      refusal *error) {
    node_columns self;
    *read = (node_values){.time = is_start ? NAN : of->t_end};
    bool sound = node_columns_read(source, of, is_start, &self, error) && count_nodes(&self, read->n, error);
    if (sound) *grid = grid_of(&self, read->n);
    sound = sound && place_rows(&self, grid, is_start, read, error) &&
            time_comment_read(&self.source, &read->time, error);
    if (sound && is_start) spare_columns_check(&self);
    node_columns_release(&self);
    return sound;
}

bool node_file_read(const char *source, const test_case *of, node_values *read, cb_grid *grid, refusal *error) {
    return read_file(source, of, false, read, grid, error);
}

bool node_file_read_start(const char *source, const test_case *of, node_values *read, cb_grid *grid,
                          refusal *error) {
    return read_file(source, of, true, read, grid, error);
}
