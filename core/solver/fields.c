#include "fields.h"

#include "place.h"

void cb_fields_at(const catbench_solver *solver, catbench_point at, double *u) {
    const catbench_law *law = solver->problem.law;
    if (law->field_count)
        solver->extras.fields(solver->problem.context, (catbench_point){at.x, at.y, 0}, u + law->variable_count);
}

bool cb_check_fields(const catbench_solver *solver, catbench_point at, const double *u, cb_complaint *complaint) {
    const catbench_law *law = solver->problem.law;
    for (int k = 0; k < law->field_count; k++) {
        if (isfinite(u[law->variable_count + k])) continue;
        complaint->bad = (cb_bad_data){solver->extras.fields, .at = at};
        char place[64];
        cb_name_place(solver, at, place);
        return cb_refuse(&complaint->error, "the field %s is not finite at %s", law->fields[k], place);
    }
    return true;
}

/* A ghost has the fields of the node that it copies. Where the state is extrapolated, they go on.
 */
bool cb_sample_fields(const catbench_solver *solver, const ptrdiff_t node[2], double *u, cb_complaint *complaint) {
    const cb_grid *grid = &solver->setup.grid;
    if (!solver->problem.law->field_count) return true;
    ptrdiff_t source[2];
    for (int d = 0; d < 2; d++)
        source[d] =
            cb_side_near(grid, d, node)->continuation == CB_EXTRAPOLATED ? node[d] : cb_grid_source(grid, d, node);
    const catbench_point at = cb_data_point(grid, source[0], source[1]);
    cb_fields_at(solver, at, u);
    return cb_check_fields(solver, at, u, complaint);
}

void cb_gather_fields(const catbench_solver *solver, ptrdiff_t node, double *u) {
    const catbench_law *law = solver->problem.law;
    for (int v = law->variable_count; v < law->variable_count + law->field_count; v++)
        u[v] = solver->states[0][v * solver->setup.grid.plane + node];
}

const char *catbench_law_field(const catbench_law *law, size_t k) {
    return law && k < (size_t)law->field_count ? law->fields[k] : NULL;
}
