#include "solution.h"

#include "support/escape.h"
#include "support/output.h"

/* The conserved variables, the order, and the truth if there is one. */
static int column_count(const solution *self) {
    const int variables = self->problem->law->variable_count;
    return variables + 1 + (truth_is_known(self->problem, self->computed) ? variables : 0);
}

static phrase column_name(const solution *self, int column) {
    const catbench_law *law = self->problem->law;
    if (column <= law->variable_count)
        return phrase_of("%s", column < law->variable_count ? law->variables[column] : "order");
    return phrase_of("%s_%s", law->variables[column - law->variable_count - 1],
                     self->problem->truth == TRUTH_REFERENCE ? "reference" : "exact");
}

static catbench_point read_columns(const solution *self, size_t i, size_t j, bool with_truth, double *columns) {
    const int variables = self->problem->law->variable_count;
    const catbench_point at = catbench_solver_read(self->solver, i, j, columns);
    columns[variables] = cb_solver_order_at(self->solver, i, j);
    if (with_truth) truth_at(self->problem, self->computed, at, columns + variables + 1);
    return at;
}

static void write_text(const solution *self, const cb_grid *grid, FILE *out) {
    const bool flat = self->problem->law->dimensions == 1;
    fputs("# catbench " CATBENCH_VERSION ": ", out);
    put_plain(out, self->problem->name);
    fprintf(out, ", %s, %td x %td nodes, %zu steps, t = %.17g\n%s", self->scheme, grid->n[0], grid->n[1],
            catbench_solver_steps(self->solver), catbench_solver_time(self->solver), flat ? "x" : "x\ty");
    for (int column = 0; column < column_count(self); column++)
        fprintf(out, "\t%s", column_name(self, column).text);
    for (size_t j = 0; j < (size_t)grid->n[1] && !ferror(out); j++)
        for (size_t i = 0; i < (size_t)grid->n[0]; i++) {
            double columns[2 * CATBENCH_MAX_VARIABLES + 1] = {0};
            const catbench_point at = read_columns(self, i, j, true, columns);
            fprintf(out, "\n%.17g", at.x);
            if (!flat) fprintf(out, "\t%.17g", at.y);
            for (int column = 0; column < column_count(self); column++) fprintf(out, "\t%.17g", columns[column]);
        }
    fputc('\n', out);
}

static void write_vtk(const solution *self, const cb_grid *grid, FILE *out) {
    fprintf(out, "# vtk DataFile Version 3.0\ncatbench %s, t = %.17g\nASCII\nDATASET STRUCTURED_POINTS\n",
            self->scheme, catbench_solver_time(self->solver));
    fprintf(out, "DIMENSIONS %td %td 1\nORIGIN %.17g %.17g 0\nSPACING %.17g %.17g 1\nPOINT_DATA %td\n", grid->n[0],
            grid->n[1], grid->origin[0], grid->origin[1], grid->spacing[0], grid->spacing[1],
            grid->n[0] * grid->n[1]);
    for (int column = 0; column < column_count(self); column++) {
        fprintf(out, "SCALARS %s double 1\nLOOKUP_TABLE default\n", column_name(self, column).text);
        for (size_t j = 0; j < (size_t)grid->n[1] && !ferror(out); j++)
            for (size_t i = 0; i < (size_t)grid->n[0]; i++) {
                double columns[2 * CATBENCH_MAX_VARIABLES + 1] = {0};
                read_columns(self, i, j, column > self->problem->law->variable_count, columns);
                fprintf(out, "%.17g\n", columns[column]);
            }
    }
}

void solution_write(const solution *self, const char *path) {
    output file = output_open(path);
    (has_extension(path, "vtk") ? write_vtk : write_text)(self, &cb_solver_setup(self->solver)->grid, file.stream);
    output_commit(&file);
}
