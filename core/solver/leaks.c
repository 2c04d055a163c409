/* The state on a mirror is its own image, so no even variable may have a flux there. One that has is not mirrored
   as its law needs, as a magnetic field is not where only the momentum turns. */
#include "core/guard/constants.h"
#include "state.h"

static int leak_at(const catbench_solver *solver, int d, ptrdiff_t node) {
    const catbench_law *law = solver->problem.law;
    double u[CATBENCH_MAX_VARIABLES], flux[CATBENCH_MAX_VARIABLES], speeds[2] = {0};
    cb_gather(solver, solver->states[solver->progress.current] + node, u);
    /* The node may lie half a cell before the mirror. */
    for (unsigned odd = solver->odd[d]; odd; odd &= odd - 1) u[__builtin_ctz(odd)] = 0;
    law->inspect(&solver->setup.constants, u, speeds);
    law->flux(&solver->setup.constants, d, u, flux);
    for (int v = 0; v < law->variable_count; v++)
        if (!(solver->odd[d] >> v & 1) &&
            fabs(flux[v]) > CB_ROUND_OFF * speeds[d] * fmax(fabs(u[v]), solver->initial_size_of[v]))
            return v;
    return -1;
}

int cb_solver_leaking_variable(const catbench_solver *solver) {
    const cb_grid *grid = &solver->setup.grid;
    for (int side = 0; side < 2 * grid->dimensions; side++) {
        const int d = side / 2;
        const ptrdiff_t end = side % 2 * (grid->n[d] - 1);
        for (ptrdiff_t along = 0; along < grid->n[1 - d]; along++) {
            if (!cb_side_at(grid, side, along)->mirrors) continue;
            const int variable = leak_at(solver, d, d ? end * grid->pitch + along : along * grid->pitch + end);
            if (variable >= 0) return variable;
        }
    }
    return -1;
}
