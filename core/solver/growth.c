#include "growth.h"

#include "bands.h"

#include <omp.h>

/* A variable has blown up if its range is 4 times the widest of the data, and within 12 nodes it swings 4 times
   across its mean by an eighth of that range. Each range is taken in units of its variable's size in the data.
   Above the stable CFL number 2 swings are enough. With no source, none is needed for a scalar, whose range cannot
   grow, or for a system that has grown a millionfold. A range under 1e-6 may be rounding alone. */
#define GROWTH_FACTOR 4.0
#define SWING_SHARE 0.125
#define ROUNDING_SHARE 1e-6
#define IMPOSSIBLE_GROWTH 1e6
enum { SWINGS = 4, UNSTABLE_SWINGS = 2, SWING_WINDOW = 12 };

static void widen(const double *restrict row, ptrdiff_t from, ptrdiff_t to, double *low, double *high) {
    enum { CHAINS = 8 }; /* independent, so that they fill a vector */
    double least[CHAINS], most[CHAINS];
    for (int k = 0; k < CHAINS; k++) least[k] = *low, most[k] = *high;
    ptrdiff_t i = from;
    for (; i + CHAINS <= to; i += CHAINS)
        for (int k = 0; k < CHAINS; k++) {
            least[k] = row[i + k] < least[k] ? row[i + k] : least[k];
            most[k] = row[i + k] > most[k] ? row[i + k] : most[k];
        }
    for (int k = 0; k < CHAINS; k++) {
        const double rest = i + k < to ? row[i + k] : NAN;
        *low = fmin(*low, fmin(least[k], rest));
        *high = fmax(*high, fmax(most[k], rest));
    }
}

cb_ranges cb_find_ranges(const catbench_solver *solver, ptrdiff_t margin) {
    const cb_grid *grid = &solver->setup.grid;
    const double *state = solver->states[solver->progress.current];
    double low[CATBENCH_MAX_VARIABLES], high[CATBENCH_MAX_VARIABLES];
    for (int v = 0; v < CATBENCH_MAX_VARIABLES; v++) high[v] = -(low[v] = INFINITY);
#pragma omp parallel num_threads(solver->threads) reduction(min : low) reduction(max : high)
    {
        cb_box box = cb_band_memory(solver, omp_get_thread_num(), omp_get_num_threads());
        for (int d = 0; d < 2; d++) {
            if (box.from[d] < -margin) box.from[d] = -margin;
            if (box.to[d] > grid->n[d] + margin) box.to[d] = grid->n[d] + margin;
        }
        for (int v = 0; v < solver->problem.law->variable_count; v++)
            for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
                widen(state + v * grid->plane + j * grid->pitch, box.from[0], box.to[0], &low[v], &high[v]);
    }
    cb_ranges found;
    for (int v = 0; v < CATBENCH_MAX_VARIABLES; v++) found.low[v] = low[v], found.high[v] = high[v];
    return found;
}

/* A momentum may vanish, so density times speed stands for its size. A second call adds to the first. */
void cb_note_data_range(catbench_solver *solver) {
    const catbench_law *law = solver->problem.law;
    const cb_ranges data = cb_find_ranges(solver, 1);
    const double *speed = solver->progress.largest.speed;
    double *range = solver->progress.data_range;
    if (solver->initial_spread == 0) {
        range[0] = -solver->unseen.negated;
        range[1] = solver->unseen.value;
        solver->initial_spread = ROUNDING_SHARE;
    }
    range[0] = fmin(range[0], data.low[0]);
    range[1] = fmax(range[1], data.high[0]);
    for (int v = 0; v < law->variable_count; v++) {
        const double size =
            cb_is_momentum_of(law, v) ? data.high[0] * fmax(speed[0], speed[1]) : fmax(data.high[v], -data.low[v]);
        solver->initial_size_of[v] = fmax(solver->initial_size_of[v], size);
        if (size > 0) solver->initial_spread = fmax(solver->initial_spread, (data.high[v] - data.low[v]) / size);
    }
}

static int swings_from(const double *node, ptrdiff_t stride, ptrdiff_t count, double mean, double height) {
    int swings = -1, side = 0;
    for (ptrdiff_t k = 0; k < count && k < SWING_WINDOW && (k == 0 || side); k++) {
        const int own = (node[k * stride] > mean + height) - (node[k * stride] < mean - height);
        swings += own && own != side;
        side = own ? own : side;
    }
    return swings;
}

static ptrdiff_t find_swings(const cb_grid *grid, const double *plane, double height, int fewest) {
    double mean = 0;
    for (ptrdiff_t j = 0; j < grid->n[1]; j++)
        for (ptrdiff_t i = 0; i < grid->n[0]; i++)
            mean += plane[j * grid->pitch + i] / (double)(grid->n[0] * grid->n[1]);
    for (ptrdiff_t j = 0; j < grid->n[1]; j++)
        for (ptrdiff_t i = 0; i < grid->n[0]; i++) {
            const double *node = plane + j * grid->pitch + i;
            if (swings_from(node, 1, grid->n[0] - i, mean, height) >= fewest ||
                swings_from(node, grid->pitch, grid->n[1] - j, mean, height) >= fewest)
                return 1 + (node - plane);
        }
    return 0;
}

/* Without a momentum one variable says nothing of another's size, so the one that has grown least is judged. */
ptrdiff_t cb_find_blow_up(const catbench_solver *solver) {
    const catbench_law *law = solver->problem.law;
    const cb_progress *now = &solver->progress;
    /* An R that varies in time makes short waves of any height from level data. A limited scheme adds none. */
    const cb_scheme *scheme = &solver->setup.scheme;
    if (solver->may_be_forced && scheme->family->takes_cliffs && solver->cfl <= scheme->stable_cfl &&
        !scheme->outside_kernel)
        return 0;
    const cb_ranges found = cb_find_ranges(solver, 0);
    const double first_size = fmax(now->data_range[1], -now->data_range[0]);
    double data = fmax(solver->initial_spread, (now->data_range[1] - now->data_range[0]) / first_size);
    int judged = -1;
    double growth = 0;
    for (int v = 0; v < law->variable_count; v++) {
        const double size = v ? fmax(solver->initial_size_of[v], now->side_size[v]) : first_size,
                     own = (found.high[v] - found.low[v]) / size;
        if (size > 0) data = fmax(data, now->side_change[v] / size);
        if (size > 0 && (judged < 0 || law->has_momentum == (own > growth))) judged = v, growth = own;
    }
    if (!(growth > GROWTH_FACTOR * data)) return 0;
    const bool impossible = !solver->setup.potential && (law->variable_count + law->field_count == 1 ||
                                                         (growth > IMPOSSIBLE_GROWTH && !solver->ghost_count));
    const int fewest = impossible ? 0 : solver->cfl > solver->setup.scheme.stable_cfl ? UNSTABLE_SWINGS : SWINGS;
    return find_swings(&solver->setup.grid, solver->states[now->current] + judged * solver->setup.grid.plane,
                       SWING_SHARE * (found.high[judged] - found.low[judged]), fewest);
}
