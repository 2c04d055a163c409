#include "ghosts.h"

#include "bands.h"
#include "fields.h"
#include "weights.h"

#include <string.h>

enum { MOST_SAMPLES_IN_TIME = 2 * CB_MAX_HALF_WIDTH };

/* Part of a list, or of a plane. */
typedef struct {
    ptrdiff_t from, to;
} span;

/* The parts of some runs that lie within a span of offsets. */
static void fill_copies(const catbench_solver *solver, const cb_pass *pass, span runs, span within) {
    const ptrdiff_t plane = pass->grid.plane, end = solver->problem.law->variable_count * plane;
    for (const cb_copy *run = solver->copies + runs.from; run < solver->copies + runs.to; run++) {
        const ptrdiff_t first = run->to > within.from ? run->to : within.from,
                        count = (run->to + run->count < within.to ? run->to + run->count : within.to) - first;
        if (count <= 0) continue;
        double *to = pass->from[pass->level] + first;
        const double *from = to + (run->from - run->to);
        if (count > CB_HALO)
            for (ptrdiff_t at = 0; at < end; at += plane) memcpy(to + at, from + at, (size_t)count * sizeof *to);
        else
            for (ptrdiff_t at = 0; at < end; at += plane)
                for (ptrdiff_t k = at; k < at + count; k++) to[k] = from[k];
        if (run->mirrored) cb_mirror(solver, run->mirrored, plane, count, to);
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

/* A scheme of several passes needs the field's Taylor coefficients too, from samples at t, t + dt, ... */
static void fill_followed(const catbench_solver *solver, const cb_ghost *ghost, double *state, double time,
                          double dt) {
    const cb_scheme *scheme = &solver->setup.scheme;
    const int passes = scheme->passes, samples = passes > 1 ? 2 * scheme->half_width : 1;
    double u[MOST_SAMPLES_IN_TIME][CATBENCH_MAX_VARIABLES] = {{0}};
    for (int r = 0; r < samples; r++)
        ghost->follows(solver->problem.context, (catbench_point){ghost->source.x, ghost->source.y, time + r * dt},
                       u[r]);
    for (int v = 0; v < solver->problem.law->variable_count; v++) {
        const ptrdiff_t at = v * solver->setup.grid.plane + ghost->to;
        const bool smooth = is_smooth_in_time(u, samples, v);
        double taylor[MOST_SAMPLES_IN_TIME] = {u[0][v], smooth ? 0 : u[1][v] - u[0][v]};
        state[at] = taylor[0];
        for (int k = 1; smooth && k < samples; k++)
            for (int r = 1; r < samples; r++)
                taylor[k] += cb_weight_forward[scheme->half_width][k][r] * (u[r][v] - u[0][v]);
        for (int k = 1; k < passes; k++) {
            double stage = 0;
            for (int m = 0; m < samples && scheme->family->stages; m++)
                stage += scheme->family->stages[k][m] * taylor[m];
            solver->levels[k][at] = scheme->family->stages ? stage : taylor[k];
        }
    }
}

static void fill_ruled(const catbench_solver *solver, const cb_pass *pass, span ghosts) {
    double *field = pass->from[pass->level];
    const cb_side_job job = cb_side_job_of(solver, pass);
    cb_ghost *first = solver->ghosts + ghosts.from, *end = solver->ghosts + ghosts.to;
    for (cb_ghost *ghost = first; ghost < end; ghost++) {
        if (ghost->ruler && ghost->ruler->fill) ghost->ruler->fill(&job, ghost, field);
        for (int v = 0; !ghost->ruler && v < solver->problem.law->variable_count; v++)
            field[v * pass->grid.plane + ghost->to] = field[v * pass->grid.plane + ghost->from];
    }
    if (solver->extends && end > first)
        solver->problem.law->extend(pass, solver->extensions + ghosts.from, (size_t)(end - first), field);
    for (const cb_ghost *ghost = first; ghost < end; ghost++)
        if (ghost->mirrored) cb_mirror(solver, ghost->mirrored, pass->grid.plane, 1, field + ghost->to);
}

static span copies_in_rows(const catbench_solver *solver, ptrdiff_t from, ptrdiff_t to) {
    return (span){cb_start_of_row(solver, from)->copy, cb_start_of_row(solver, to)->copy};
}

static span ruled_in_rows(const catbench_solver *solver, ptrdiff_t from, ptrdiff_t to) {
    return (span){cb_start_of_row(solver, from)->ghost, cb_start_of_row(solver, to)->ghost};
}

/* The first of some ruled ghosts that is at or after an offset. */
static ptrdiff_t ruled_from(const catbench_solver *solver, span ghosts, ptrdiff_t offset) {
    while (ghosts.from < ghosts.to) {
        const ptrdiff_t middle = (ghosts.from + ghosts.to) / 2;
        if (solver->ghosts[middle].to < offset)
            ghosts.from = middle + 1;
        else
            ghosts.to = middle;
    }
    return ghosts.from;
}

static span ruled_within(const catbench_solver *solver, span ghosts, span offsets) {
    return (span){ruled_from(solver, ghosts, offsets.from), ruled_from(solver, ghosts, offsets.to)};
}

static span equal_share(const cb_runner *runner, span whole) {
    const ptrdiff_t count = whole.to - whole.from;
    return (span){whole.from + count * runner->thread / runner->team,
                  whole.from + count * (runner->thread + 1) / runner->team};
}

void cb_ghosts_fill(const cb_runner *runner, double time, double dt) {
    const catbench_solver *solver = runner->solver;
    const cb_pass *pass = &runner->pass;
    const cb_box box = cb_band_memory(solver, runner->thread, runner->team);
    const span own = {box.from[1] * pass->grid.pitch + box.from[0], (box.to[1] - 1) * pass->grid.pitch + box.to[0]};
    fill_copies(solver, pass, copies_in_rows(solver, box.from[1], box.to[1]), own);
    if (!solver->ghost_count) return;
    const span beside = ruled_in_rows(solver, 0, pass->grid.n[1]);
    const span shares[] = {equal_share(runner, (span){0, beside.from}), ruled_within(solver, beside, own),
                           equal_share(runner, (span){beside.to, (ptrdiff_t)solver->ghost_count})};
    for (const span *share = shares; share < shares + sizeof shares / sizeof *shares; share++) {
        for (ptrdiff_t k = share->from; pass->level == 0 && k < share->to; k++)
            if (solver->ghosts[k].follows)
                fill_followed(solver, &solver->ghosts[k], pass->from[pass->level], time, dt);
        fill_ruled(solver, pass, *share);
    }
}

void cb_ghosts_fill_ends(const catbench_solver *solver, const cb_pass *pass, ptrdiff_t y) {
    fill_copies(solver, pass, copies_in_rows(solver, y, y + 1), (span){PTRDIFF_MIN, PTRDIFF_MAX});
    if (solver->ghost_count) fill_ruled(solver, pass, ruled_in_rows(solver, y, y + 1));
}

void cb_ghosts_fill_span(const catbench_solver *solver, const cb_pass *pass, ptrdiff_t y, ptrdiff_t from,
                         ptrdiff_t to) {
    const span offsets = {y * pass->grid.pitch + from, y * pass->grid.pitch + to};
    fill_copies(solver, pass, copies_in_rows(solver, y, y + 1), offsets);
    fill_ruled(solver, pass, ruled_within(solver, ruled_in_rows(solver, y, y + 1), offsets));
}

cb_largest cb_ghosts_look(const cb_runner *runner, const double *state, double time) {
    const catbench_solver *solver = runner->solver;
    const cb_side_job job = cb_side_job_of(solver, &solver->setup);
    cb_largest found = cb_no_largest();
    const span share = equal_share(runner, (span){0, (ptrdiff_t)solver->ghost_count});
    for (ptrdiff_t k = share.from; k < share.to; k++) {
        const cb_ghost *ghost = &solver->ghosts[k];
        if (!ghost->follows) continue;
        cb_node_state given = {{0}};
        ghost->follows(solver->problem.context, (catbench_point){ghost->source.x, ghost->source.y, time}, given.u);
        cb_gather_fields(solver, ghost->to, given.u);
        ghost->ruler->look(&job, ghost, &given, state, &found);
    }
    return found;
}
