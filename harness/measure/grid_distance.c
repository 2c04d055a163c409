#include "grid_distance.h"

#include "problems/truth/reference.h"

#include <stdlib.h>

static size_t node_count(const node_values *state) { return state->n[0] * state->n[1]; }

static double cell_of(const test_case *of, const node_values *state) {
    const cb_grid grid = case_grid(of, state->n);
    return grid.spacing[0] * grid.spacing[1];
}

node_values nodes_of_solver(const catbench_solver *solver, const test_case *of) {
    const ptrdiff_t *n = cb_solver_setup(solver)->grid.n;
    const size_t variables = (size_t)of->law->variable_count;
    node_values nodes = {{(size_t)n[0], (size_t)n[1]}, catbench_solver_time(solver), NULL};
    nodes.values = calloc(node_count(&nodes) * variables, sizeof(double));
    for (size_t node = 0; nodes.values && node < node_count(&nodes); node++)
        catbench_solver_read(solver, node % nodes.n[0], node / nodes.n[0], nodes.values + node * variables);
    return nodes;
}

void distance_moved(const test_case *of, const node_values *first, const catbench_solver *solver,
                    double *distance) {
    const size_t variables = (size_t)of->law->variable_count;
    const double cell = cell_of(of, first);
    for (size_t v = 0; v < variables; v++) distance[v] = 0;
    for (size_t node = 0; node < node_count(first); node++) {
        double u[CATBENCH_MAX_VARIABLES];
        catbench_solver_read(solver, node % first->n[0], node / first->n[0], u);
        for (size_t v = 0; v < variables; v++)
            distance[v] += cell * fabs(u[v] - first->values[node * variables + v]);
    }
}

void distance_from_mean(const test_case *of, const node_values *state, double *distance) {
    const size_t variables = (size_t)of->law->variable_count, nodes = node_count(state);
    for (size_t v = 0; v < variables; v++) {
        double total = 0, deviation = 0;
        for (size_t node = 0; node < nodes; node++) total += state->values[node * variables + v];
        for (size_t node = 0; node < nodes; node++)
            deviation += fabs(state->values[node * variables + v] - total / (double)nodes);
        distance[v] = deviation * cell_of(of, state);
    }
}

static bool interpolated_distance(const test_case *of, const node_values *fine, const node_values *coarse,
                                  double *distance) {
    reference source;
    if (!reference_adopt(of, fine, &source)) return false;
    const cb_grid grid = case_grid(of, coarse->n);
    const size_t variables = (size_t)of->law->variable_count;
    const double cell = cell_of(of, coarse);
    for (size_t v = 0; v < variables; v++) distance[v] = 0;
    for (size_t node = 0; node < node_count(coarse); node++) {
        double u[CATBENCH_MAX_VARIABLES];
        reference_at(&source, case_node(&grid, node), u);
        for (size_t v = 0; v < variables; v++)
            distance[v] += cell * fabs(u[v] - coarse->values[node * variables + v]);
    }
    reference_release(&source);
    return true;
}

static void subtract_first(const test_case *of, run_states run) {
    for (size_t at = 0; at < node_count(&run.now) * (size_t)of->law->variable_count; at++)
        run.now.values[at] -= run.first.values[at];
}

/* Where the nodes differ, interpolation adds an error of its own: to the states that of an equilibrium beneath
   them, and to their changes that of a jump in the data. So both are compared, and the smaller distance counts. */
bool distance_between_grids(const test_case *of, run_states fine, run_states coarse, double *distance) {
    test_case plain = *of;
    plain.stationary = NULL;
    double of_changes[CATBENCH_MAX_VARIABLES] = {0};
    if (!interpolated_distance(&plain, &fine.now, &coarse.now, distance)) return false;
    subtract_first(of, fine);
    subtract_first(of, coarse);
    if (!interpolated_distance(&plain, &fine.now, &coarse.now, of_changes)) return false;
    for (int v = 0; v < of->law->variable_count; v++) distance[v] = fmin(distance[v], of_changes[v]);
    return true;
}
