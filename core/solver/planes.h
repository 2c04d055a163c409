/* How many planes a step touches. */
#pragma once

#include "state.h"

/* Of a state: its variables, its fields, and with a source R its marks. */
static inline int cb_state_planes(const catbench_law *law) {
    return law->variable_count + law->field_count + (law->reacts != NULL);
}

/* Each sweep reads the gradient of H, and a well-balanced scheme reads its grounds. */
static inline int cb_planes_of_potential(const catbench_solver *solver, int sweeps) {
    const int grounds = solver->setup.scheme.balanced + (solver->profile != NULL) + (solver->derived[0] != NULL) +
                        (solver->derived[1] != NULL) + (solver->derived[2] != NULL);
    return solver->setup.potential ? sweeps * solver->problem.law->dimensions + grounds : 0;
}

static inline double cb_bytes_swept(const catbench_solver *solver) {
    const cb_pass *setup = &solver->setup;
    return (double)sizeof(double) * (double)setup->grid.plane *
           ((1 + setup->scheme.passes) * solver->problem.law->variable_count + cb_planes_of_potential(solver, 1));
}
