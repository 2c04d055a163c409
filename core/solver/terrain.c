#include "terrain.h"

#include "bands.h"

#include <math.h>

/* A face is a cliff if H's jump over it is not what the gradient at its nodes makes of it:
       |jump - h (H'_L + H'_R) / 2| > 0.6 (the largest jump of the five faces about it) + 1e-8 (the range of H)
   At a kink the left side is at most half of the largest jump. */
#define CLIFF_SHARE 0.6
#define CLIFF_FLOOR 1e-8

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

/* Of the face after a node, along d. Only faces between nodes that hold data count. */
static bool is_cliff(const cb_pass *setup, double range, int d, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &setup->grid;
    const ptrdiff_t stride = d ? grid->pitch : 1, along = d ? j : i, first = -grid->data_reach,
                    last = grid->n[d] + grid->data_reach - 2;
    if (along < first || along > last) return false;
    const double *potential = setup->potential + j * grid->pitch + i,
                 *gradient = setup->scaled_gradient + d * grid->plane + j * grid->pitch + i;
    const double misfit =
        fabs(potential[stride] - potential[0] - 0.5 * (gradient[0] + gradient[stride])) - CLIFF_FLOOR * range;
    for (ptrdiff_t q = -2; q <= 2; q++)
        if (along + q >= first && along + q <= last &&
            misfit <= CLIFF_SHARE * fabs(potential[(q + 1) * stride] - potential[q * stride]))
            return false;
    return true;
}

/* A ghost behind a wall counts as its mirror image. */
static bool is_beside_cliff(const catbench_solver *solver, double range, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &solver->setup.grid;
    const ptrdiff_t node[2] = {i, j};
    if (cb_ghosts_beside(grid, i > 0, j) == CATBENCH_WALL) i = cb_grid_source(grid, 0, node);
    if (cb_ghosts_beside(grid, 2 + (j > 0), node[0]) == CATBENCH_WALL) j = cb_grid_source(grid, 1, node);
    bool beside = false;
    for (int d = 0; d < solver->problem.law->dimensions; d++)
        beside |=
            is_cliff(&solver->setup, range, d, i, j) || is_cliff(&solver->setup, range, d, i - (1 - d), j - d);
    return beside;
}

/* The last ghosts have no stencil of their own, and repeat the one before. */
static double centre_term_at(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &solver->setup.grid;
    const ptrdiff_t up = grid->n[1] > 1,
                    last[2] = {grid->n[0] + grid->reach - 2, up * (grid->n[1] + grid->reach - 2)};
    const double *low = solver->potential + (j < last[1] ? j : last[1]) * grid->pitch + (i < last[0] ? i : last[0]),
                 *high = low + up * grid->pitch;
    return solver->problem.law->potential_term(&solver->setup.constants,
                                               0.25 * ((low[0] + high[1]) + (low[1] + high[0])));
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

void cb_survey_terrain(catbench_solver *solver) {
    if (!solver->setup.potential) return;
    double falling[2] = {0};
    const cb_grid *grid = &solver->setup.grid;
    const double range = potential_range(&solver->setup);
    bool any_cliff = false;
#pragma omp parallel num_threads(solver->threads) reduction(|| : any_cliff) reduction(max : falling)
    {
        const cb_box box = cb_enter_team(solver);
        for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
            for (ptrdiff_t i = box.from[0]; i < box.to[0]; i++) {
                const bool beside = solver->cliffs && i >= -grid->reach && i < grid->n[0] + grid->reach &&
                                    is_beside_cliff(solver, range, i, j);
                if (solver->cliffs) solver->cliffs[j * grid->pitch + i] = beside;
                if (solver->centre_term) solver->centre_term[j * grid->pitch + i] = centre_term_at(solver, i, j);
                any_cliff = any_cliff || beside;
                if (solver->problem.law->has_momentum && !beside && i >= 0 && i < grid->n[0] && j >= 0 &&
                    j < grid->n[1])
                    note_falling(solver, j * grid->pitch + i, falling);
            }
    }
    for (int d = 0; d < 2; d++) solver->unseen.speed[d] = fmax(solver->unseen.speed[d], sqrt(falling[d]));
    solver->setup.centre_term = solver->centre_term;
    solver->setup.cliffs = any_cliff ? solver->cliffs : NULL;
}

/* A family that clips treats any jump, and one that only redoes nodes treats those under water. */
bool cb_solver_ignores_cliff(const catbench_solver *solver, catbench_point *at) {
    const cb_pass *setup = &solver->setup;
    const cb_family *family = setup->scheme.family;
    if (!setup->potential || family->clips || (family->redoes && solver->problem.law->is_shallow)) return false;
    const double range = potential_range(setup);
    for (ptrdiff_t j = 0; j < setup->grid.n[1]; j++)
        for (ptrdiff_t i = 0; i < setup->grid.n[0]; i++)
            if (is_beside_cliff(solver, range, i, j)) {
                *at = cb_grid_point(&setup->grid, i, j, 0);
                return true;
            }
    return false;
}
