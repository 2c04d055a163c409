/* Fronts that R sharpens, as between burnt and fresh fuel. A scheme smears one over a cell, and R drives the
   smeared states to one side or the other. If that is faster than a wave crosses the cell, the front moves at a
   wrong speed (LeVeque and Yee, "A study of numerical methods for hyperbolic conservation laws with stiff source
   terms"). */
#include "core/guard/constants.h"
#include "growth.h"

#define FRONT_SHARE 0.05 /* of a variable's range */
enum { PIECES = 8, MIXTURES = 3 };

/* The largest dR_v / dU_v as U_v goes from one value to another, in a state that is otherwise `u`. */
static double growth_between(const catbench_law *law, const cb_constants *now, int v, const double ends[2],
                             double *u) {
    const double piece = (ends[1] - ends[0]) / PIECES;
    double growth = 0, before = NAN, speeds[2];
    for (int k = 0; k <= PIECES; k++) {
        u[v] = ends[0] + k * piece;
        const double rate = law->inspect(now, u, speeds) ? law->reaction(now, v, u) : NAN;
        growth = fmax(growth, (rate - before) / piece);
        before = rate;
    }
    return growth;
}

static bool is_unresolved(const catbench_solver *solver, int v, int d, const double *node) {
    const catbench_law *law = solver->problem.law;
    const cb_grid *grid = &solver->setup.grid;
    cb_constants now = solver->setup.constants;
    now.time = solver->progress.time;
    double sides[2][CATBENCH_MAX_VARIABLES], speeds[2][2] = {{0}};
    for (int s = 0; s < 2; s++) {
        cb_gather(solver, node + s * (d ? grid->pitch : 1), sides[s]);
        law->inspect(&now, sides[s], speeds[s]);
    }
    const double crossing_rate = fmax(speeds[0][d], speeds[1][d]) / grid->spacing[d];
    for (int k = 0; k < MIXTURES && crossing_rate > 0; k++) {
        double u[CATBENCH_MAX_VARIABLES];
        for (int w = 0; w < law->variable_count + law->field_count; w++)
            u[w] = sides[0][w] + k * (sides[1][w] - sides[0][w]) / (MIXTURES - 1);
        if (growth_between(law, &now, v, (double[2]){sides[0][v], sides[1][v]}, u) >
            CB_EXPLICIT_STIFFNESS * crossing_rate)
            return true;
    }
    return false;
}

static bool has_unresolved_front_in(const catbench_solver *solver, int v, double height) {
    const cb_grid *grid = &solver->setup.grid;
    const double *state = solver->states[solver->progress.current], *plane = state + v * grid->plane;
    for (int d = 0; d < solver->problem.law->dimensions; d++)
        for (ptrdiff_t j = 0; j < grid->n[1] - d; j++)
            for (ptrdiff_t node = j * grid->pitch; node < j * grid->pitch + grid->n[0] - (1 - d); node++)
                if (fabs(plane[node + (d ? grid->pitch : 1)] - plane[node]) > height &&
                    is_unresolved(solver, v, d, state + node))
                    return true;
    return false;
}

bool cb_solver_has_unresolved_front(const catbench_solver *solver) {
    const catbench_law *law = solver->problem.law;
    if (!law->reacts) return false;
    const cb_ranges ranges = cb_find_ranges(solver, 0);
    for (int v = 0; v < law->variable_count; v++)
        if (law->reacts(v) && has_unresolved_front_in(solver, v, FRONT_SHARE * (ranges.high[v] - ranges.low[v])))
            return true;
    return false;
}
