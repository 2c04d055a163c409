#include "derived.h"

#include "bands.h"
#include "core/fallback/cliffs.h"
#include "fields.h"

#define SLOWEST_WAVE 0x1p-200

static void measure_relief(cb_pass *setup) {
    const cb_grid *grid = &setup->grid;
    double low = INFINITY, high = -INFINITY, steepest = 0;
    for (ptrdiff_t j = 0; j < grid->n[1]; j++)
        for (ptrdiff_t node = j * grid->pitch; node < j * grid->pitch + grid->n[0]; node++) {
            low = setup->potential[node] < low ? setup->potential[node] : low;
            high = setup->potential[node] > high ? setup->potential[node] : high;
            for (int d = 0; d < grid->dimensions; d++) {
                const double rise = fabs(setup->scaled_gradient[d * grid->plane + node]);
                steepest = rise > steepest ? rise : steepest;
            }
        }
    setup->potential_range = high - low;
    setup->steepest_rise = steepest;
}

/* For any other law: the least power of 2 that is at least half the speed of the state, once the source has acted
   on it for the time that this speed takes over one cell. */
static void note_forcing(const catbench_solver *solver, ptrdiff_t node, const double *u, double *squared_speeds) {
    const catbench_law *law = solver->problem.law;
    const cb_pass *setup = &solver->setup;
    for (int d = 0; d < law->dimensions; d++) {
        double source[CATBENCH_MAX_VARIABLES], forced[CATBENCH_MAX_VARIABLES], speeds[2], own[2];
        law->source(&setup->constants, d, u, source);
        law->inspect(&setup->constants, u, own);
        const double known = fmax(fmax(sqrt(squared_speeds[d]), own[d] / 2), SLOWEST_WAVE);
        for (int power = ilogb(known); power < -ilogb(SLOWEST_WAVE); power++) {
            const double speed = ldexp(1, power);
            if (speed < own[d] / 2) continue;
            cb_gather_fields(solver, node, forced);
            for (int v = 0; v < law->variable_count; v++)
                forced[v] = u[v] + source[v] * setup->scaled_gradient[d * setup->grid.plane + node] / speed;
            if (law->inspect(&setup->constants, forced, speeds) && speeds[d] > 2 * speed) continue;
            if (speed > SLOWEST_WAVE) squared_speeds[d] = speed * speed;
            break;
        }
    }
}

/* Cold or thin fluid at rest on a slope has no fast wave yet. Half the speed that it gains in falling one cell
   counts as one, so that a first step cannot be long. */
static void note_falling(const catbench_solver *solver, ptrdiff_t node, double *squared_speeds) {
    const cb_pass *setup = &solver->setup;
    double u[CATBENCH_MAX_VARIABLES] = {0};
    cb_gather(solver, solver->states[0] + node, u);
    const cb_model *model = &solver->problem.law->model;
    if (!model->acceleration) note_forcing(solver, node, u, squared_speeds);
    for (int d = 0; model->acceleration && d < setup->grid.dimensions; d++)
        squared_speeds[d] =
            fmax(squared_speeds[d], 0.5 * fabs(model->acceleration(&setup->constants, d, u) *
                                               setup->scaled_gradient[d * setup->grid.plane + node]));
}

void cb_derive(catbench_solver *solver) {
    cb_pass *setup = &solver->setup;
    if (!setup->potential) return;
    const catbench_law *law = solver->problem.law;
    const cb_grid *grid = &setup->grid;
    const double *bends = solver->derived[CB_BEND_PLANE];
    double falling[2] = {0};
    unsigned any = 0;
    measure_relief(setup);
#pragma omp parallel num_threads(solver->threads) reduction(| : any) reduction(max : falling)
    {
        const cb_box box = cb_enter_team(solver);
        double nearby[2] = {0};
        for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
            for (ptrdiff_t i = box.from[0]; i < box.to[0]; i++) {
                for (int k = 0; k < CB_DERIVED_PLANES; k++) {
                    if (!solver->derived[k]) continue;
                    solver->derived[k][j * grid->pitch + i] = setup->scheme.derivations[k](law, setup, i, j);
                    any |= (unsigned)(solver->derived[k][j * grid->pitch + i] != 0) << k;
                }
                if (i < 0 || i >= grid->n[0] || j < 0 || j >= grid->n[1]) continue;
                /* A search starts from what the nodes before it found, and those must be the same on any team. */
                if (i % CB_HALO == 0) nearby[0] = nearby[1] = 0;
                if (!(bends && isinf(bends[j * grid->pitch + i])))
                    note_falling(solver, j * grid->pitch + i, nearby);
                for (int d = 0; d < 2; d++) falling[d] = fmax(falling[d], nearby[d]);
            }
    }
    for (int d = 0; d < 2; d++) solver->unseen.speed[d] = fmax(solver->unseen.speed[d], sqrt(falling[d]));
    for (int k = 0; k < CB_DERIVED_PLANES; k++)
        setup->derived[k] = (cb_derived_plane){solver->derived[k], any >> k & 1};
}

static bool is_too_bent(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j) {
    const cb_pass *setup = &solver->setup;
    const double bend = cb_bend_at(solver->problem.law, setup, i, j);
    double u[CATBENCH_MAX_VARIABLES];
    cb_gather(solver, solver->states[solver->progress.current] + j * setup->grid.pitch + i, u);
    return bend > 0 && solver->problem.law->is_too_bent(&setup->constants, u, bend);
}

bool cb_solver_ignores_cliff(const catbench_solver *solver, catbench_point *at) {
    const cb_pass *setup = &solver->setup;
    if (!setup->potential || setup->scheme.family->takes_cliffs) return false;
    for (ptrdiff_t j = 0; j < setup->grid.n[1]; j++)
        for (ptrdiff_t i = 0; i < setup->grid.n[0]; i++)
            if (is_too_bent(solver, i, j)) {
                *at = cb_grid_point(&setup->grid, i, j, 0);
                return true;
            }
    return false;
}
