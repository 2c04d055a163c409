#include "truth.h"

bool truth_at(const test_case *self, const reference *computed, catbench_point at, double *u) {
    if (self->truth == TRUTH_EXACT)
        self->exact(self, at, u);
    else if (self->truth == TRUTH_STATIONARY)
        self->stationary(self, at, u);
    else if (computed)
        reference_at(computed, at, u);
    else
        return false;
    return true;
}

static void add_node(const test_case *self, const reference *computed, const catbench_solver *solver, size_t i,
                     size_t j, error_norms *norms) {
    double u[CATBENCH_MAX_VARIABLES], truth[CATBENCH_MAX_VARIABLES] = {0}, doubt[CATBENCH_MAX_VARIABLES] = {0};
    const catbench_point at = catbench_solver_read(solver, i, j, u);
    truth_at(self, computed, at, truth);
    if (computed && !computed->adopted) reference_doubt(computed, at, doubt);
    for (int v = 0; v < self->law->variable_count; v++) {
        const double error = fabs(u[v] - truth[v]);
        norms->l1[v] += error;
        if (error > norms->linf[v] || isnan(error)) norms->linf[v] = error;
        norms->reference_l1[v] += doubt[v];
    }
}

error_norms truth_errors(const test_case *self, const reference *computed, const catbench_solver *solver) {
    const cb_grid *grid = &cb_solver_setup(solver)->grid;
    const double cell = grid->spacing[0] * grid->spacing[1];
    if (self->truth != TRUTH_REFERENCE) computed = NULL;
    error_norms norms = {.known = truth_is_known(self, computed),
                         .volume = cell * (double)(grid->n[0] * grid->n[1])};
    for (size_t j = 0; norms.known && j < (size_t)grid->n[1]; j++)
        for (size_t i = 0; i < (size_t)grid->n[0]; i++) add_node(self, computed, solver, i, j, &norms);
    for (int v = 0; v < CATBENCH_MAX_VARIABLES; v++) {
        norms.l1[v] *= norms.known ? cell : NAN;
        norms.linf[v] *= norms.known ? 1 : NAN;
        norms.reference_l1[v] =
            computed && !computed->adopted ? fmax(norms.reference_l1[v] * cell, computed->distance[v]) : NAN;
    }
    return norms;
}
