#include "derived.h"

#include "bands.h"
#include "core/schemes/guard/cliffs.h"

static double potential_range(const cb_pass *setup) {
    double low = INFINITY, high = -INFINITY;
    for (ptrdiff_t j = 0; j < setup->grid.n[1]; j++)
        for (const double *at = setup->potential + j * setup->grid.pitch, *end = at + setup->grid.n[0]; at < end;
             at++) {
            low = *at < low ? *at : low;
            high = *at > high ? *at : high;
        }
    return high - low;
}

/* Cold or thin fluid at rest on a slope has no fast wave yet. Half the speed that it gains in falling one cell
   counts as one, so that a first step cannot be long. */
static void note_falling(const catbench_solver *solver, ptrdiff_t node, double *squared_speeds) {
    const cb_pass *setup = &solver->setup;
    double u[CATBENCH_MAX_VARIABLES];
    cb_gather(solver, solver->states[0] + node, u);
    for (int d = 0; d < solver->problem.law->dimensions; d++)
        squared_speeds[d] =
            fmax(squared_speeds[d], 0.5 * fabs(solver->problem.law->acceleration(&setup->constants, d, u) *
                                               setup->scaled_gradient[d * setup->grid.plane + node]));
}

void cb_derive(catbench_solver *solver) {
    cb_pass *setup = &solver->setup;
    if (!setup->potential) return;
    const catbench_law *law = solver->problem.law;
    const cb_grid *grid = &setup->grid;
    double falling[2] = {0};
    unsigned any = 0;
    setup->potential_range = potential_range(setup);
#pragma omp parallel num_threads(solver->threads) reduction(| : any) reduction(max : falling)
    {
        const cb_box box = cb_enter_team(solver);
        for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
            for (ptrdiff_t i = box.from[0]; i < box.to[0]; i++) {
                for (int k = 0; k < CB_DERIVED_PLANES; k++) {
                    if (!solver->derived[k]) continue;
                    solver->derived[k][j * grid->pitch + i] = setup->scheme.derivations[k](law, setup, i, j);
                    any |= (unsigned)(solver->derived[k][j * grid->pitch + i] != 0) << k;
                }
                if (law->has_momentum && i >= 0 && i < grid->n[0] && j >= 0 && j < grid->n[1] &&
                    !(setup->scheme.family->redoes && cb_is_beside_cliff(law, setup, i, j)))
                    note_falling(solver, j * grid->pitch + i, falling);
            }
    }
    for (int d = 0; d < 2; d++) solver->unseen.speed[d] = fmax(solver->unseen.speed[d], sqrt(falling[d]));
    for (int k = 0; k < CB_DERIVED_PLANES; k++)
        setup->derived[k] = (cb_derived_plane){solver->derived[k], any >> k & 1};
}

/* A family that clips treats any jump, and one that only redoes nodes treats those under water. */
bool cb_solver_ignores_cliff(const catbench_solver *solver, catbench_point *at) {
    const cb_pass *setup = &solver->setup;
    const cb_family *family = setup->scheme.family;
    if (!setup->potential || family->clips || (family->redoes && solver->problem.law->is_shallow)) return false;
    for (ptrdiff_t j = 0; j < setup->grid.n[1]; j++)
        for (ptrdiff_t i = 0; i < setup->grid.n[0]; i++)
            if (cb_is_beside_cliff(solver->problem.law, setup, i, j)) {
                *at = cb_grid_point(&setup->grid, i, j, 0);
                return true;
            }
    return false;
}
