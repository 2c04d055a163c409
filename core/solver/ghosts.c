#include "ghosts.h"

#include "bands.h"
#include "ghost_list.h"
#include "weights.h"

#include <string.h>

enum { MOST_SAMPLES_IN_TIME = 2 * CB_MAX_HALF_WIDTH };

static void mirror(const cb_grid *grid, unsigned directions, ptrdiff_t count, double *first) {
    for (int d = 0; d < 2; d++)
        for (ptrdiff_t k = 0; directions >> d & 1 && k < count; k++) first[(1 + d) * grid->plane + k] *= -1;
}

/* The first run that starts at or after an offset. */
static const cb_copy *copy_from(const catbench_solver *solver, ptrdiff_t offset) {
    size_t low = 0, high = solver->copy_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (solver->copies[middle].to < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return solver->copies + low;
}

static void fill_copies(const cb_runner *runner, double *field) {
    const catbench_solver *solver = runner->solver;
    const cb_grid *grid = &solver->setup.grid;
    const cb_box box = cb_band_memory(solver, runner->thread, runner->team);
    const cb_copy *end = copy_from(solver, (box.to[1] - 1) * grid->pitch + box.to[0]);
    for (const cb_copy *run = copy_from(solver, box.from[1] * grid->pitch + box.from[0]); run < end; run++) {
        for (double *plane = field; plane < field + solver->problem.law->variable_count * grid->plane;
             plane += grid->plane) {
            if (run->count == 1)
                plane[run->to] = plane[run->from];
            else
                memcpy(plane + run->to, plane + run->from, (size_t)run->count * sizeof *plane);
        }
        if (run->mirrored) mirror(grid, run->mirrored, run->count, field + run->to);
    }
}

/* A polynomial through a jump in time would swing far beyond the data. */
static bool is_smooth_in_time(double u[][CATBENCH_MAX_VARIABLES], int samples, int v) {
    double largest_bend = 0, variation = 0;
    for (int r = 1; r < samples; r++) {
        variation += fabs(u[r][v] - u[r - 1][v]);
        if (r > 2)
            largest_bend = fmax(largest_bend, fabs((u[r][v] - u[r - 3][v]) - 3 * (u[r - 1][v] - u[r - 2][v])));
    }
    return largest_bend <= 0.5 * variation;
}

/* A scheme of several passes needs the exact solution's Taylor coefficients too, from samples at t, t + dt, ... */
static void fill_exact(const catbench_solver *solver, const cb_ghost *ghost, double *state, double time,
                       double dt) {
    const cb_scheme *scheme = &solver->setup.scheme;
    const int passes = scheme->passes, samples = passes > 1 ? 2 * scheme->half_width : 1;
    double u[MOST_SAMPLES_IN_TIME][CATBENCH_MAX_VARIABLES] = {{0}};
    for (int r = 0; r < samples; r++)
        solver->problem.exact(solver->problem.context,
                              (catbench_point){ghost->source.x, ghost->source.y, time + r * dt}, u[r]);
    for (int v = 0; v < solver->problem.law->variable_count; v++) {
        const ptrdiff_t at = v * solver->setup.grid.plane + ghost->to;
        const bool smooth = is_smooth_in_time(u, samples, v);
        double taylor[MOST_SAMPLES_IN_TIME] = {u[0][v], smooth ? 0 : u[1][v] - u[0][v]};
        state[at] = taylor[0];
        for (int k = 1; k < passes; k++) {
            for (int r = 1; smooth && r < samples; r++)
                taylor[k] += weight_forward[scheme->half_width][k][r] * (u[r][v] - u[0][v]);
            double stage = 0;
            for (int m = 0; m <= k && scheme->family->stages; m++)
                stage += scheme->family->stages[k][m] * taylor[m];
            solver->levels[k][at] = scheme->family->stages ? stage : taylor[k];
        }
    }
}

/* A bit for each variable that the ghost holds now. All waves enter at a supercritical inflow, and leave at such an
   outflow. */
static unsigned held_variables(const catbench_solver *solver, const cb_ghost *ghost, const double *state) {
    if (ghost->rule == CB_COPY_ALL || ghost->rule == CB_HOLD_ALL) return ghost->rule == CB_HOLD_ALL ? ~0U : 0;
    const int d = ghost->side / 2;
    double u[CATBENCH_MAX_VARIABLES] = {0};
    cb_gather(solver, state + ghost->from, u);
    if (ghost->rule == CB_HOLD_DENSITY) return fabs(cb_mach_number(solver, u, d)) < 1;
    u[1 + d] = ghost->held[1 + d];
    return cb_mach_number(solver, u, d) * (ghost->side % 2 ? -1 : 1) < 1 ? 2U << d : ~0U;
}

static size_t share_start(const cb_runner *runner, int thread) {
    return runner->solver->ghost_count * (size_t)thread / (size_t)runner->team;
}

void cb_ghosts_fill(const cb_runner *runner, double time, double dt) {
    const catbench_solver *solver = runner->solver;
    const cb_pass *pass = &runner->pass;
    double *state = (double *)pass->from[0], *field = pass->level ? solver->levels[pass->level] : state;
    const bool rates = pass->level && !pass->scheme.family->stages;
    const size_t first = share_start(runner, runner->thread), end = share_start(runner, runner->thread + 1);
    fill_copies(runner, field);
    for (const cb_ghost *ghost = solver->ghosts + first; ghost < solver->ghosts + end; ghost++) {
        if (ghost->rule == CB_FOLLOW_EXACT) {
            if (pass->level == 0) fill_exact(solver, ghost, state, time, dt);
            continue;
        }
        const unsigned held = held_variables(solver, ghost, state);
        for (int v = 0; v < solver->problem.law->variable_count; v++) {
            double *plane = field + v * pass->grid.plane;
            plane[ghost->to] = !(held >> v & 1) ? plane[ghost->from] : rates ? 0 : ghost->held[v];
        }
    }
    if (solver->extends) solver->problem.law->extend(pass, solver->extensions + first, end - first, field);
    for (size_t k = first; k < end; k++)
        mirror(&pass->grid, solver->ghosts[k].mirrored, 1, field + solver->ghosts[k].to);
}

cb_largest cb_ghosts_look(const cb_runner *runner, double time) {
    const catbench_solver *solver = runner->solver;
    cb_largest found = cb_no_largest();
    for (size_t k = share_start(runner, runner->thread); k < share_start(runner, runner->thread + 1); k++) {
        const cb_ghost *ghost = &solver->ghosts[k];
        double u[CATBENCH_MAX_VARIABLES] = {0}, speeds[2] = {0};
        if (ghost->rule != CB_FOLLOW_EXACT) continue;
        solver->problem.exact(solver->problem.context, (catbench_point){ghost->source.x, ghost->source.y, time}, u);
        if (solver->problem.law->inspect(&solver->setup.constants, u, speeds))
            cb_note_ghost(&found, u, speeds, ghost->adjacent);
    }
    return found;
}
