#include "trial.h"

#include "support/message.h"

static void fail(trial *self, formula why) {
    if (!self->failed) self->finding = why;
    self->failed = true;
}

solution *trial_start(trial *self, const problem *posed) {
    if (self->run_count == MOST_RUNS) die(EXIT_FAILED, "a trial has room for %d runs", MOST_RUNS);
    return self->runs[self->run_count++] = solution_start(posed);
}

/* Data without units have speeds of a few, so waves 100 times as fast mean that the time step has collapsed. A
   built-in case has its own units, and is left to the solver's own test for that. */
static size_t step_budget(const problem *posed) {
    return posed->built_in ? SIZE_MAX
                           : (size_t)(100 + posed->forced_steps + 100 * posed->t_end * (double)posed->n[ALONG]) *
                                 (size_t)posed->law->dimensions;
}

solution *trial_attempt(trial *self, const problem *posed) {
    solution *run = trial_start(self, posed);
    solution_advance(run, step_budget(posed));
    return run;
}

solution *trial_solve(trial *self, const problem *posed) {
    solution *run = trial_attempt(self, posed);
    require_finished(self, run);
    return run;
}

void trial_clear(trial *self) {
    while (self->run_count) solution_release(self->runs[--self->run_count]);
}

static const char *status_of(const solution *run) {
    return run->error.status == CATBENCH_OK ? "ok" : run->error.message;
}

void require_finished(trial *self, const solution *run) {
    if (run->error.status != CATBENCH_OK)
        fail(self, formula_of("%s did not finish: %s", run->posed.scheme.name, status_of(run)));
    else if (!solution_has_ended(run))
        fail(self, formula_of("the time step of %s collapsed: no end after %zu steps", run->posed.scheme.name,
                              solution_steps(run)));
}

void require_same_status(trial *self, const solution *run, const solution *other) {
    if (run->error.status != other->error.status)
        fail(self, formula_of("the status changed: '%.400s' against '%.400s'", status_of(run), status_of(other)));
}

void require_at_most(trial *self, const char *what, double value, double limit) {
    const formula finding = formula_of("%s: %.3g, with a limit of %.3g", what, value, limit);
    const double closeness = value > 0 ? value / limit : 0;
    if (!(value <= limit) || !isfinite(limit)) fail(self, finding);
    if (self->failed || closeness < self->closeness) return;
    self->closeness = closeness;
    self->finding = finding;
}

void excuse_if_warned(trial *self, const solution *run) {
    self->warned = self->failed && run->error.status == CATBENCH_OK && cb_solver_energy(run->solver).is_forbidden;
    self->failed &= !self->warned;
}

/* A run of order p >= 1/2 lies within 1 / (1 - 2^-p) = 3.4 times its distance from a grid twice as fine of the
   truth, and two such runs err mostly alike. The floor is for runs that agree between grids by chance, and a run
   within it needs no finer grid. */
void require_within_truncation(trial *self, const char *what, const solution *run, const solution *other) {
    const double distance = distance_between(run, other);
    double limit = 0.01 * distance_from_start(other) + 1e-9;
    if (!(distance <= limit) && !self->failed) {
        const problem finer = refined(&other->posed);
        limit += 3.4 * distance_between(other, trial_solve(self, &finer));
    }
    require_at_most(self, what, distance, limit);
}
