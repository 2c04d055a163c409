#include "ghosts.h"

#include "diagnosis.h"
#include "weights.h"

#include <math.h>
#include <string.h>

cb_ghost cb_ghost_at(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j, bool *fixed) {
    const cb_grid *grid = &solver->setup.grid;
    const ptrdiff_t own[2] = {i, j}, source[2] = {cb_grid_source(grid, 0, own), cb_grid_source(grid, 1, own)};
    cb_ghost ghost = {.to = j * grid->pitch + i,
                      .from = source[1] * grid->pitch + source[0],
                      .count = 1,
                      .source = cb_grid_point(grid, source[0], source[1], 0)};
    *fixed = false;
    for (uint8_t d = 0; d < 2; d++) {
        if (own[d] >= 0 && own[d] < grid->n[d]) continue;
        const catbench_ghosts kind = cb_ghosts_beside(grid, 2 * d + (own[d] > 0), own[1 - d]);
        *fixed |= kind == CATBENCH_FIXED;
        ghost.exact |= kind == CATBENCH_EXACT;
        if (kind == CATBENCH_WALL) ghost.mirrored |= (uint8_t)(1 << d);
        if (kind == CATBENCH_INFLOW) {
            ghost.hold = CB_HOLD_MOMENTUM;
            ghost.normal = d;
        }
        if (kind == CATBENCH_OUTFLOW) {
            ghost.hold = CB_HOLD_DENSITY;
            ghost.normal = d;
        }
    }
    if (*fixed || ghost.exact) ghost.hold = CB_HOLD_NOTHING;
    *fixed &= !ghost.exact;
    return ghost;
}

static int held_variable(const cb_ghost *ghost) { return ghost->hold == CB_HOLD_MOMENTUM ? 1 + ghost->normal : 0; }

static bool is_plain_copy(const cb_ghost *ghost) { return !ghost->exact && !ghost->mirrored && !ghost->hold; }

static bool continues(const cb_ghost *run, const cb_ghost *next) {
    enum { LONGEST_RUN = 32 }; /* threads get equal numbers of runs, so none may be much longer than another */
    return is_plain_copy(run) && is_plain_copy(next) && run->count < LONGEST_RUN &&
           next->to == run->to + run->count && next->from == run->from + run->count;
}

static bool list_ghost(catbench_solver *solver, ptrdiff_t i, ptrdiff_t j, cb_complaint *complaint) {
    bool fixed = false;
    cb_ghost ghost = cb_ghost_at(solver, i, j, &fixed);
    if (fixed || ghost.hold) {
        const catbench_point at = fixed ? ghost.source : cb_data_point(&solver->setup.grid, i, j);
        double u[CATBENCH_MAX_VARIABLES], speeds[2];
        if (!cb_sample_data(solver, solver->problem.initial, at, u, speeds, complaint)) return false;
        ghost.held = u[held_variable(&ghost)];
        solver->ghost_range[0] = fmin(solver->ghost_range[0], u[0]);
        solver->ghost_range[1] = fmax(solver->ghost_range[1], u[0]);
        solver->ghost_rate = fmax(solver->ghost_rate, cb_crossing_rate(solver, speeds));
    }
    solver->has_exact_ghosts |= ghost.exact;
    if (fixed) return true;
    if (solver->ghost_count && continues(&solver->ghosts[solver->ghost_count - 1], &ghost))
        solver->ghosts[solver->ghost_count - 1].count++;
    else
        solver->ghosts[solver->ghost_count++] = ghost;
    return true;
}

void cb_ghosts_mix(catbench_solver *solver) {
    cb_grid *grid = &solver->setup.grid;
    uint8_t *kinds = solver->mixed_ghosts;
    for (int side = 0; kinds && side < 4; side++) {
        const ptrdiff_t end = side % 2 * (grid->n[side / 2] - 1);
        grid->mixed_ghosts[side] = kinds;
        for (ptrdiff_t k = 0; k < grid->n[1 - side / 2]; k++)
            *kinds++ = (uint8_t)solver->extras.ghosts_at(
                solver->problem.context, side, cb_grid_point(grid, side < 2 ? end : k, side < 2 ? k : end, 0));
    }
}

bool cb_ghosts_list(catbench_solver *solver, cb_complaint *complaint) {
    solver->ghost_count = 0;
    solver->ghost_rate = 0;
    solver->ghost_range[0] = INFINITY;
    solver->ghost_range[1] = -INFINITY;
    const ptrdiff_t *n = solver->setup.grid.n, reach = solver->setup.grid.reach, margin = n[1] > 1 ? reach : 0;
    for (ptrdiff_t j = -margin; j < n[1] + margin; j++)
        for (ptrdiff_t i = -reach; i < n[0] + reach; i++) {
            if (i == 0 && j >= 0 && j < n[1]) i = n[0];
            if (!list_ghost(solver, i, j, complaint)) return false;
        }
    return true;
}

static void mirror(const catbench_solver *solver, const cb_ghost *ghost, double *field) {
    for (int d = 0; d < 2; d++)
        if (ghost->mirrored >> d & 1) field[(1 + d) * solver->setup.grid.plane + ghost->to] *= -1;
}

/* The fastest wave has speed |u| + c, so |u| < c where twice |u| is below it. */
static bool is_subcritical(const catbench_solver *solver, const double *node, int d) {
    double u[CATBENCH_MAX_VARIABLES] = {0}, speeds[2];
    cb_gather(solver, node, u);
    return solver->problem.law->inspect(&solver->setup.constants, u, speeds) &&
           2 * fabs(u[1 + d] / u[0]) < speeds[d];
}

/* A scheme of several passes needs the exact solution's Taylor coefficients too, from samples at t, t + dt, ... */
static void fill_exact(const catbench_solver *solver, const cb_ghost *ghost, double *state, double time,
                       double dt) {
    const cb_scheme *scheme = &solver->setup.scheme;
    const int passes = scheme->passes, samples = passes > 1 ? 2 * scheme->half_width : 1;
    double u[2 * CB_MAX_HALF_WIDTH][CATBENCH_MAX_VARIABLES] = {{0}};
    for (int r = 0; r < samples; r++)
        solver->problem.exact(solver->problem.context,
                              (catbench_point){ghost->source.x, ghost->source.y, time + r * dt}, u[r]);
    for (int v = 0; v < solver->problem.law->variable_count; v++) {
        const ptrdiff_t at = v * solver->setup.grid.plane + ghost->to;
        double taylor[2 * CB_MAX_HALF_WIDTH] = {u[0][v]};
        state[at] = taylor[0];
        for (int k = 1; k < passes; k++) {
            for (int r = 1; r < samples; r++)
                taylor[k] += weight_forward[scheme->half_width][k][r] * (u[r][v] - u[0][v]);
            double stage = 0;
            for (int m = 0; m <= k && scheme->family->stages; m++)
                stage += scheme->family->stages[k][m] * taylor[m];
            solver->levels[k][at] = scheme->family->stages ? stage : taylor[k];
        }
    }
    for (int k = 0; k < passes; k++) mirror(solver, ghost, k ? solver->levels[k] : state);
}

static void copy_run(double *restrict to, const double *restrict from, ptrdiff_t count) {
    if (count == 1)
        *to = *from;
    else
        memcpy(to, from, (size_t)count * sizeof *to);
}

void cb_ghosts_fill(const catbench_solver *solver, const cb_progress *now, double dt, int level, int thread,
                    int team) {
    double *state = solver->states[now->current], *field = level ? solver->levels[level] : state;
    const bool rates = level && !solver->setup.scheme.family->stages;
    const ptrdiff_t plane = solver->setup.grid.plane, planes_end = solver->problem.law->variable_count * plane;
    const cb_ghost *first = solver->ghosts + solver->ghost_count * (size_t)thread / (size_t)team;
    const cb_ghost *end = solver->ghosts + solver->ghost_count * (size_t)(thread + 1) / (size_t)team;
    for (const cb_ghost *ghost = first; ghost < end; ghost++) {
        if (ghost->exact) {
            if (level == 0) fill_exact(solver, ghost, state, now->time, dt);
            continue;
        }
        for (ptrdiff_t start = 0; start < planes_end; start += plane)
            copy_run(field + start + ghost->to, field + start + ghost->from, ghost->count);
        if (ghost->mirrored) mirror(solver, ghost, field);
        if (ghost->hold &&
            (ghost->hold == CB_HOLD_MOMENTUM || is_subcritical(solver, state + ghost->from, ghost->normal)))
            field[held_variable(ghost) * plane + ghost->to] = rates ? 0 : ghost->held;
    }
}
