#include "harness/measure/drive.h"
#include "paper.h"

void experiment_open(experiment *self, paper_case setup, bool with_reference) {
    catbench_error error;
    if (!case_open(setup.name, NULL, &self->problem, &error) ||
        (setup.assignment && !case_set(&self->problem, setup.assignment, &error)))
        die_of(&error);
    if (setup.t_end > 0) self->problem.t_end = setup.t_end;
    if (setup.cfl > 0) self->problem.cfl = setup.cfl;
    self->computed = with_reference ? obtain_reference(&self->problem, self->problem.t_end, INFINITY, 0) : NULL;
}

void experiment_close(experiment *self) {
    release_reference(self->computed);
    case_close(&self->problem);
}

catbench_solver *experiment_run(const experiment *self, const char *scheme, size_t n, double t_end,
                                catbench_error *error) {
    catbench_solver *solver = case_solver(&self->problem, (catbench_settings){.scheme = scheme, .n = {n, n}},
                                          &(cb_extras){.keep_orders = true}, error);
    const phrase label = phrase_of("%s %s n=%zu", self->problem.name, scheme, n);
    if (solver && drive(solver, (run_goal){t_end, SIZE_MAX, label.text, INFINITY}, error) == CATBENCH_OK)
        return solver;
    catbench_solver_release(solver);
    return NULL;
}
