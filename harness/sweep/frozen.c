#include "frozen.h"

#include "harness/measure/drive.h"

#define LEAST_DEPTH 1e-2 /* of the largest */

typedef struct {
    test_case wetted; /* first, since it is the fields' context */
    const test_case *of;
    double least_depth;
} frozen_case;

static bool is_unlimited(const trial *self) {
    return !self->which.scheme.family->adapts && !self->which.scheme.family->redo_rungs;
}

static void wetted_data(const void *context, catbench_point at, double *u) {
    const frozen_case *self = context;
    at.t = 0;
    self->of->initial(self->of, at, u);
    if (self->of->law->may_be_empty) u[0] = fmax(u[0], self->least_depth);
}

bool freeze(bench_context *bench, trial *self) {
    enum { SAMPLES = 256 };
    if (!is_unlimited(self)) return false;
    const test_case *problem = self->which.problem;
    frozen_case *frozen = allocate(1, sizeof *frozen);
    *frozen = (frozen_case){*problem, problem, 0};
    for (int k = 0; k < SAMPLES; k++) {
        double u[CATBENCH_MAX_VARIABLES];
        problem->initial(problem, case_sample(problem, k), u);
        frozen->least_depth = fmax(frozen->least_depth, LEAST_DEPTH * u[0]);
    }
    frozen->wetted.initial = wetted_data;
    frozen->wetted.locate = NULL;
    frozen->wetted.changing = (cb_changing_sides){0};
    if (problem->law->may_be_empty) frozen->wetted.boundary = wetted_data;
    self->frozen = &frozen->wetted;
    self->row.note = NOTE_BORROWED_STATE;
    catbench_settings settings = point_settings(bench->chosen, &self->which);
    settings.cfl = FROZEN_CFL;
    return trial_take_solver(bench, self, self->frozen, settings, NULL);
}

bool freeze_if_it_diverges(bench_context *bench, trial *self, size_t steps) {
    if (self->frozen || !is_unlimited(self)) return true;
    if (drive(self->solver, (run_goal){self->t_end, steps, NULL, bench->deadline}, NULL) == CATBENCH_OK)
        cb_solver_restore(self->solver);
    else if (!freeze(bench, self))
        trial_mark(self, "diverged", "it diverges, and has no state to be timed on");
    return trial_is_live(self);
}
