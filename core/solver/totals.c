#include "totals.h"

#include <math.h>

typedef struct {
    double sum, residue, size;
} careful_sum;

static void add(careful_sum *total, double value) {
    const double sum = total->sum + value;
    total->residue += fabs(total->sum) > fabs(value) ? (total->sum - sum) + value : (value - sum) + total->sum;
    total->sum = sum;
    total->size += fabs(value);
}

/* Only the odd variables have a flux through a mirror. A side that is only partly one is counted like any other,
   with whole cells and the fluxes beyond them. */
static bool is_sealed(const catbench_solver *solver, int side, int v) {
    return cb_is_whole_mirror(&solver->setup.grid, side) && !(solver->odd[side / 2] >> v & 1);
}

/* Where a mirror passes through its node, half of that cell is inside. */
double cb_share_inside(const catbench_solver *solver, int d, ptrdiff_t i, int v) {
    return cb_is_on_side(&solver->setup.grid, d, i) && is_sealed(solver, 2 * d + (i > 0), v) ? 0.5 : 1;
}

void cb_totals(const catbench_solver *solver, double *total, double *size) {
    const cb_grid *grid = &solver->setup.grid;
    const double *state = solver->states[solver->progress.current],
                 *exits = solver->exits[solver->progress.current];
    for (int v = 0; v < solver->problem.law->variable_count; v++) {
        careful_sum sum = {0};
        for (ptrdiff_t j = 0; j < grid->n[1]; j++)
            for (ptrdiff_t i = 0; i < grid->n[0]; i++)
                add(&sum, cb_share_inside(solver, 0, i, v) * cb_share_inside(solver, 1, j, v) *
                              state[v * grid->plane + j * grid->pitch + i]);
        for (int side = 0; side < 2 * solver->problem.law->dimensions; side++) {
            const int along = 1 - side / 2;
            for (ptrdiff_t k = 0; k < grid->n[along]; k++)
                if (!is_sealed(solver, side, v))
                    add(&sum, cb_share_inside(solver, along, k, v) *
                                  exits[solver->problem.law->variable_count * cb_exit_number(grid, side, k) + v]);
        }
        total[v] = sum.sum + sum.residue;
        size[v] = sum.size;
    }
}

void cb_solver_drift(const catbench_solver *solver, double *drift) {
    const catbench_law *law = solver->problem.law;
    double total[CATBENCH_MAX_VARIABLES] = {0}, size[CATBENCH_MAX_VARIABLES] = {0};
    cb_totals(solver, total, size);
    bool tallied = true;
    for (int side = 0; side < 2 * law->dimensions && !solver->setup.scheme.family->tallies_exits; side++)
        tallied &= solver->setup.grid.sides[side]->wraps;
    for (int v = 0; v < law->variable_count; v++) {
        const double change = total[v] - solver->initial_total[v];
        if (!tallied || (solver->setup.scaled_gradient && solver->has_potential && law->has_source(v)) ||
            (law->reacts && law->reacts(v)))
            drift[v] = NAN;
        else
            drift[v] = change == 0 ? 0 : change / fmax(size[v], solver->initial_size[v]);
    }
}
