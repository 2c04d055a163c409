#include "energy.h"

#include "totals.h"

/* Matter that keeps its energy may change the total by this share of its own. Matter that loses it may gain this
   share of what it could release by coming to rest, and a floor that spares the truncation error of rest. */
#define KEPT_TOLERANCE 0.01
#define LOST_TOLERANCE 0.05
#define LOST_FLOOR 1e-8

static bool is_closed(const catbench_solver *solver) {
    const cb_grid *grid = &solver->setup.grid;
    bool closed = !solver->is_driven;
    for (int side = 0; side < 2 * grid->dimensions; side++)
        closed &= cb_is_whole_mirror(grid, side) || cb_wraps(grid, side / 2);
    return closed;
}

/* Of the state, or for a `level` that is a number, of rest up to that level. */
static cb_energy totals_of(const catbench_solver *solver, double level) {
    const cb_model *model = &solver->problem.law->model;
    const cb_grid *grid = &solver->setup.grid;
    cb_energy sum = {0};
    for (ptrdiff_t j = 0; j < grid->n[1]; j++)
        for (ptrdiff_t i = 0; i < grid->n[0]; i++) {
            const double potential = solver->setup.potential ? solver->setup.potential[j * grid->pitch + i] : 0,
                         share = cb_share_inside(solver, 0, i, 0) * cb_share_inside(solver, 1, j, 0);
            double u[CATBENCH_MAX_VARIABLES];
            cb_gather(solver, solver->states[solver->progress.current] + j * grid->pitch + i, u);
            if (!isnan(level)) model->rest_at(level, potential, u);
            const cb_energy node = model->energy(&solver->setup.constants, u, potential);
            sum.mass += share * node.mass;
            sum.own += share * node.own;
            sum.total += share * node.total;
        }
    return sum;
}

void cb_note_energy(catbench_solver *solver) {
    const catbench_law *law = solver->problem.law;
    double first[CATBENCH_MAX_VARIABLES];
    cb_gather(solver, solver->states[0], first);
    const bool known = law->model.keeps_energy && is_closed(solver) && !cb_may_start_waves(law) &&
                       law->model.keeps_energy(&solver->setup.constants, first, solver->setup.potential);
    solver->initial_energy = known ? totals_of(solver, NAN) : (cb_energy){NAN, NAN, NAN};
}

/* The energy of the same mass at rest. That mass is convex in its level, so secants from above converge. */
static double least_energy(const catbench_solver *solver, double mass) {
    const double height = 4 * mass / (double)(solver->setup.grid.n[0] * solver->setup.grid.n[1]);
    double level = solver->setup.potential_range + height, step = height;
    cb_energy above = totals_of(solver, level + step), rest = totals_of(solver, level);
    for (int round = 0; round < 50 && rest.mass > mass * (1 + 1e-13); round++) {
        step *= (rest.mass - mass) / (above.mass - rest.mass);
        above = rest;
        rest = totals_of(solver, level -= step);
    }
    return rest.total;
}

cb_energy_balance cb_solver_energy(const catbench_solver *solver) {
    const cb_energy first = solver->initial_energy;
    if (!(first.own > 0)) return (cb_energy_balance){NAN, false};
    const cb_energy now = totals_of(solver, NAN);
    const double gain = now.total - first.total;
    const bool forbidden = solver->problem.law->model.rest_at
                               ? gain > LOST_FLOOR * first.own &&
                                     gain > LOST_TOLERANCE * (first.total - least_energy(solver, first.mass))
                               : fabs(gain) > KEPT_TOLERANCE * fmax(first.own, now.own);
    return (cb_energy_balance){gain / first.own, forbidden};
}
