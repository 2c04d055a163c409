/* A solver's life: allocation, reading, saving and restoring. */
#include "solver.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { LINE_PAIR = 128, PAGE = 4096, HUGE_PAGE = 2 << 20 };

static void *allocate(size_t bytes, size_t alignment) {
    return aligned_alloc(alignment, (bytes / alignment + 1) * alignment);
}

/* A thread walks up a strip, and with small pages would miss the TLB on every row. */
static double *allocate_planes(size_t bytes) {
    if (bytes < HUGE_PAGE / 2) return allocate(bytes, PAGE);
    double *memory = allocate(bytes, HUGE_PAGE);
#ifdef MADV_HUGEPAGE
    if (memory) madvise(memory, (bytes / HUGE_PAGE + 1) * HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return memory;
}

/* Fresh pages: they are zero, land near the thread that first uses them, and cost nothing if it never does. */
static void *allocate_scratch(size_t bytes) {
    void *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

static double *take_planes(const catbench_solver *solver, ptrdiff_t *taken, int count) {
    double *field = count ? solver->memory + solver->origin + *taken * solver->setup.grid.plane : NULL;
    *taken += count;
    return field;
}

static void lay_out_planes(catbench_solver *solver) {
    const cb_scheme scheme = solver->setup.scheme;
    const int variables = solver->problem.law->variable_count;
    const bool sourced = solver->problem.potential;
    ptrdiff_t taken = 0;
    for (int k = 0; k < 2; k++) solver->states[k] = take_planes(solver, &taken, variables);
    for (int k = 1; k < cb_scheme_passes(scheme); k++)
        solver->setup.from[k] = solver->levels[k] = take_planes(solver, &taken, variables);
    solver->rise = take_planes(solver, &taken, sourced ? solver->problem.law->dimensions : 0);
    solver->ground = take_planes(solver, &taken, sourced && scheme.balanced);
    solver->orders = take_planes(solver, &taken, solver->extras.keep_orders && cb_scheme_adapts(scheme));
    solver->saved_state = take_planes(solver, &taken, solver->extras.restorable ? variables : 0);
}

static bool allocate_guard(catbench_solver *solver) {
    const size_t segments = (size_t)(solver->strips * solver->setup.grid.n[1]);
    _Atomic uint32_t *flags = malloc((size_t)solver->setup.grid.plane * sizeof *flags);
    solver->setup.flagged_in = flags ? flags + solver->origin : NULL;
    solver->segment_summaries = calloc(segments, sizeof(cb_summary));
    for (int k = 0; k < 2; k++) solver->segment_flagged[k] = calloc(segments, sizeof(bool));
    return flags && solver->segment_summaries && solver->segment_flagged[0] && solver->segment_flagged[1];
}

static bool allocate_all(catbench_solver *solver) {
    solver->memory = allocate_planes((size_t)(solver->plane_count * solver->setup.grid.plane) * sizeof(double));
    solver->ghosts = malloc(cb_ghosts_limit(solver) * sizeof(cb_ghost));
    solver->outflow[0] = calloc(3 * solver->outflow_count, sizeof(double));
    solver->barrier = allocate(sizeof(cb_barrier), LINE_PAIR);
    solver->workers = allocate((size_t)solver->threads * sizeof(cb_worker), LINE_PAIR);
    bool complete = solver->memory && solver->ghosts && solver->outflow[0] && solver->barrier && solver->workers;
    for (int thread = 0; solver->workers && thread < solver->threads; thread++) {
        solver->workers[thread] = (cb_worker){.scratch = allocate_scratch(solver->problem.law->scratch_bytes)};
        complete &= solver->workers[thread].scratch != NULL;
    }
    if (!complete) return false;
    *solver->barrier = (cb_barrier){0};
    for (size_t k = 1; k < 3; k++) solver->outflow[k] = solver->outflow[0] + k * solver->outflow_count;
    lay_out_planes(solver);
    return solver->setup.scheme.family != CB_GCAT || allocate_guard(solver);
}

catbench_solver *cb_solver_new(const catbench_problem *problem, const catbench_settings *settings,
                               const cb_extras *extras, cb_bad_data *bad, catbench_error *error) {
    catbench_solver planned;
    double bytes = 0;
    if (!cb_plan(problem, settings, extras, &planned, &bytes, error)) return NULL;
    catbench_solver *solver = malloc(sizeof *solver);
    if (solver) *solver = planned;
    cb_complaint complaint = {0};
    if (!solver || !allocate_all(solver)) {
        cb_describe(&complaint.error, CATBENCH_NO_MEMORY,
                    "the grid cannot fit in memory: %.3g GB could not be allocated", bytes / 1e9);
    } else if (cb_initialise(solver, &complaint) && cb_ghosts_list(solver, &complaint)) {
        cb_survey(solver);
        cb_totals(solver, solver->initial_total, solver->initial_size);
    }
    if (error) *error = complaint.error;
    if (bad) *bad = complaint.bad;
    if (complaint.error.status == CATBENCH_OK) return solver;
    catbench_solver_release(solver);
    return NULL;
}

catbench_solver *catbench_solver_new(const catbench_problem *problem, const catbench_settings *settings,
                                     catbench_error *error) {
    return cb_solver_new(problem, settings, NULL, NULL, error);
}

void catbench_solver_release(catbench_solver *solver) {
    if (!solver) return;
    for (int thread = 0; solver->workers && thread < solver->threads; thread++)
        if (solver->workers[thread].scratch)
            munmap(solver->workers[thread].scratch, solver->problem.law->scratch_bytes);
    if (solver->setup.flagged_in) free((void *)(solver->setup.flagged_in - solver->origin));
    void *const blocks[] = {solver->memory,
                            solver->ghosts,
                            solver->outflow[0],
                            solver->barrier,
                            solver->workers,
                            solver->segment_summaries,
                            solver->segment_flagged[0],
                            solver->segment_flagged[1]};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++) free(blocks[k]);
    free(solver);
}

size_t catbench_law_variables(const catbench_law *law) { return law ? (size_t)law->variable_count : 0; }
size_t catbench_solver_steps(const catbench_solver *solver) { return solver->progress.steps; }
double catbench_solver_time(const catbench_solver *solver) { return solver->progress.time; }
const cb_pass *cb_solver_setup(const catbench_solver *solver) { return &solver->setup; }
int cb_solver_threads(const catbench_solver *solver) { return solver->threads; }
cb_tally cb_solver_tally(const catbench_solver *solver) { return solver->tally; }
void cb_solver_profile(catbench_solver *solver, bool on) { solver->profiling = on; }

catbench_point catbench_solver_read(const catbench_solver *solver, size_t i, size_t j, double *u) {
    const cb_grid *grid = &solver->setup.grid;
    cb_gather(solver, solver->states[solver->progress.current] + (ptrdiff_t)j * grid->pitch + i, u);
    return cb_grid_point(grid, (ptrdiff_t)i, (ptrdiff_t)j, solver->progress.time);
}

int cb_solver_order_at(const catbench_solver *solver, size_t i, size_t j) {
    return solver->orders ? (int)solver->orders[j * (size_t)solver->setup.grid.pitch + i]
                          : cb_scheme_order(solver->setup.scheme);
}

double cb_solver_bytes_moved(const catbench_solver *solver) {
    const cb_pass *setup = &solver->setup;
    const int passes = cb_scheme_passes(setup->scheme);
    /* Pass k of lat reads k + 1 fields. Runge-Kutta's stages read 1, 2, 2 and 4. Every pass writes one. */
    const int fields = passes + (setup->scheme.family == CB_WENO ? 9 : passes * (passes + 1) / 2);
    const int potentials = setup->rise ? passes * solver->problem.law->dimensions + setup->scheme.balanced : 0;
    return (double)sizeof(double) * (fields * solver->problem.law->variable_count + potentials);
}

/* Each thread copies its own band, which leaves the caches as a step would. */
static void copy_state(const catbench_solver *solver, double *to, const double *from) {
    const cb_grid *grid = &solver->setup.grid;
#pragma omp parallel num_threads(solver->threads)
    {
        const int thread = omp_get_thread_num(), team = omp_get_num_threads();
        if (solver->extras.hooks.place) solver->extras.hooks.place(solver->extras.hooks.context, thread, team);
        const cb_box box = cb_band_memory(solver, thread, team);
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
    memcpy(solver->outflow[2], solver->outflow[solver->progress.current], solver->outflow_count * sizeof(double));
}

void cb_solver_restore(catbench_solver *solver) {
    solver->progress = solver->saved_progress;
    solver->tally = (cb_tally){.team = solver->tally.team};
    solver->divergence = (catbench_error){CATBENCH_OK, ""};
    copy_state(solver, solver->states[solver->progress.current], solver->saved_state);
    memcpy(solver->outflow[solver->progress.current], solver->outflow[2], solver->outflow_count * sizeof(double));
}

void cb_solver_borrow(catbench_solver *solver, const catbench_solver *lender) {
    const cb_grid *own = &solver->setup.grid, *other = &lender->setup.grid;
    solver->progress = lender->progress;
    solver->divergence = (catbench_error){CATBENCH_OK, ""};
    for (int v = 0; v < solver->problem.law->variable_count; v++)
        for (ptrdiff_t j = 0; j < own->n[1]; j++)
            memcpy(solver->states[solver->progress.current] + v * own->plane + j * own->pitch,
                   lender->states[lender->progress.current] + v * other->plane + j * other->pitch,
                   (size_t)own->n[0] * sizeof(double));
}
