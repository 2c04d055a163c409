/* Saves and restores a state, so that every sample of a timing starts from the same one. */
#include "bands.h"

#include <string.h>

/* Each thread copies its own band, which leaves the caches as a step would. */
static void copy_state(const catbench_solver *solver, double *to, const double *from) {
    const cb_grid *grid = &solver->setup.grid;
#pragma omp parallel num_threads(solver->threads)
    {
        const cb_box box = cb_enter_team(solver);
        for (int v = 0; v < solver->problem.law->variable_count; v++)
            for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++) {
                const ptrdiff_t at = v * grid->plane + j * grid->pitch + box.from[0];
                memcpy(to + at, from + at, (size_t)(box.to[0] - box.from[0]) * sizeof(double));
            }
    }
}

void cb_solver_save(catbench_solver *solver) {
    solver->saved_progress = solver->progress;
    copy_state(solver, solver->saved_state, solver->states[solver->progress.current]);
    memcpy(solver->exits[2], solver->exits[solver->progress.current], solver->exit_count * sizeof(double));
}

void cb_solver_restore(catbench_solver *solver) {
    solver->progress = solver->saved_progress;
    solver->tally = (cb_tally){.team = solver->tally.team};
    solver->divergence = (catbench_error){CATBENCH_OK, ""};
    copy_state(solver, solver->states[solver->progress.current], solver->saved_state);
    memcpy(solver->exits[solver->progress.current], solver->exits[2], solver->exit_count * sizeof(double));
}

void cb_solver_copy_state(catbench_solver *solver, const catbench_solver *source) {
    const cb_grid *own = &solver->setup.grid, *other = &source->setup.grid;
    solver->progress = source->progress;
    solver->divergence = (catbench_error){CATBENCH_OK, ""};
    for (int v = 0; v < solver->problem.law->variable_count; v++)
        for (ptrdiff_t j = 0; j < own->n[1]; j++)
            memcpy(solver->states[solver->progress.current] + v * own->plane + j * own->pitch,
                   source->states[source->progress.current] + v * other->plane + j * other->pitch,
                   (size_t)own->n[0] * sizeof(double));
}
