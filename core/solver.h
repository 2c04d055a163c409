/* The solver's insides, shared by the files of core. */
#ifndef CATBENCH_SOLVER_H
#define CATBENCH_SOLVER_H

#include "error.h"
#include "instrument.h"
#include "team.h"

typedef enum { CB_HOLD_NOTHING, CB_HOLD_MOMENTUM, CB_HOLD_DENSITY } cb_hold;

/* A ghost that changes: it takes the state of another node, or the exact solution there. */
typedef struct {
    ptrdiff_t to, from, count; /* plain copies come in runs */
    uint8_t mirrored;          /* a bit for each direction */
    bool exact;
    uint8_t normal; /* the direction of the boundary that holds a variable */
    cb_hold hold;
    double held;
    catbench_point source;
} cb_ghost;

/* Where the time loop stands. Each thread works on its own copy, and all copies agree. */
typedef struct {
    double time, time_residue; /* a compensated sum */
    size_t steps;
    int current; /* of the two states */
    cb_largest largest;
    double first_rate; /* of waves crossing cells */
} cb_progress;

typedef struct {
    _Alignas(128) cb_summary summaries[2]; /* read by all threads; they alternate so that no barrier guards them */
    _Alignas(128) cb_queue queue;
    _Alignas(128) cb_tally tally;
    void *scratch;
} cb_worker;

struct catbench_solver {
    catbench_problem problem;
    cb_extras extras;
    cb_pass setup; /* the part of a pass that never changes */
    double cfl;
    int threads;
    bool profiling;

    double *memory; /* all planes, in one block */
    ptrdiff_t plane_count, origin;
    double *states[2], *levels[2 * CB_HALF_LIMIT], *saved_state, *rise, *ground, *orders;

    cb_ghost *ghosts;
    size_t ghost_count;
    bool has_exact_ghosts;
    double ghost_rate; /* like first_rate, for the ghosts that hold their own data */

    double *outflow[3]; /* beside each state, and the saved one */
    size_t outflow_count;
    double initial_total[CATBENCH_MAX_VARIABLES], initial_size[CATBENCH_MAX_VARIABLES];

    ptrdiff_t strips, strip_width;
    cb_summary *segment_summaries; /* gcat: kept, since a round redoes only some segments */
    bool *segment_flagged[2];      /* gcat: in the last round and this one */
    uint32_t round;

    cb_worker *workers;
    cb_barrier *barrier;
    cb_progress progress, saved_progress;
    cb_tally tally;
    catbench_error divergence;
};

typedef struct {
    catbench_error error;
    cb_bad_data bad;
} cb_complaint;

/* A box of nodes: from[d] <= index < to[d]. */
typedef struct {
    ptrdiff_t from[2], to[2];
} cb_box;

static inline catbench_point cb_grid_point(const cb_grid *grid, ptrdiff_t i, ptrdiff_t j, double t) {
    return (catbench_point){grid->origin[0] + (double)i * grid->spacing[0],
                            grid->origin[1] + (double)j * grid->spacing[1], t};
}

static inline void cb_gather(const catbench_solver *solver, const double *node, double *u) {
    for (int v = 0; v < solver->problem.law->variable_count; v++) u[v] = node[v * solver->setup.grid.plane];
}

static inline double cb_crossing_rate(const catbench_solver *solver, const double *speed) {
    const double *spacing = solver->setup.grid.spacing;
    return speed[0] / spacing[0] + (solver->problem.law->dimensions == 2 ? speed[1] / spacing[1] : 0);
}

static inline void cb_counts_add(cb_counts *into, const cb_counts *from) {
    for (int p = 0; p <= CB_HALF_LIMIT; p++) into->at_half[p] += from->at_half[p];
    into->unbalanced += from->unbalanced;
    into->flux_evaluations += from->flux_evaluations;
}

/* plan.c: checks the input and sizes everything; allocates nothing. */
bool cb_plan(const catbench_problem *problem, const catbench_settings *settings, const cb_extras *extras,
             catbench_solver *solver, double *bytes, catbench_error *error);

/* memory.c: after a failure, catbench_solver_release frees what there is. */
bool cb_allocate(catbench_solver *solver);

/* bands.c: a thread owns a band of rows, or of strips in 1D, and sweeps it strip by strip. */
cb_box cb_band(const catbench_solver *solver, int thread, int team); /* its strips along 0, and its rows along 1 */
ptrdiff_t cb_band_segments(const catbench_solver *solver, int thread, int team);
cb_segment cb_band_segment(const catbench_solver *solver, int thread, int team, ptrdiff_t index);
cb_box cb_band_memory(const catbench_solver *solver, int thread, int team); /* padding included */

/* ghosts.c */
cb_ghost cb_ghost_at(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j, bool *fixed);
size_t cb_ghosts_limit(const catbench_solver *solver);
bool cb_ghosts_list(catbench_solver *solver, cb_complaint *complaint);
void cb_ghosts_fill(const catbench_solver *solver, const cb_progress *now, double dt, int level, int thread,
                    int team);

/* initial.c */
bool cb_sample_data(const catbench_solver *solver, catbench_field *field, catbench_point at, double *u,
                    double *speeds, cb_complaint *complaint);
bool cb_initialise(catbench_solver *solver, cb_complaint *complaint);

/* advance.c: finds the wave speeds of the initial state. */
void cb_survey(catbench_solver *solver);

/* totals.c */
void cb_totals(const catbench_solver *solver, double *total, double *size);

/* pass.c: one thread's share of a pass, and then what all threads found. */
typedef struct {
    catbench_solver *solver;
    int thread, team, turn;
    cb_worker *own;
    cb_pass pass;
    cb_timings timings;
} cb_runner;

void cb_wait(cb_runner *runner);
void cb_open_queue(const cb_runner *runner);
cb_summary cb_run_pass(cb_runner *runner);
cb_summary cb_run_survey(cb_runner *runner);

/* divergence.c: explains a fault in the state that is not current, or with none a collapsed time step. */
void cb_explain_divergence(catbench_solver *solver, ptrdiff_t fault);
void cb_name_place(const catbench_solver *solver, catbench_point at, char text[64]);

#endif
