#include "trial.h"

#include "harness/measure/drive.h"
#include "problems/truth.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_RUNS_IN_SAMPLE = 500, MOST_BORROWED_STEPS = 50 };

static void place_thread(void *context, int thread, int team) {
    (void)team;
    topology_pin(((laboratory *)context)->processors, thread);
}

static void start_counting(void *context, int thread, int team) {
    const laboratory *lab = context;
    (void)team;
    if (lab->counting) counters_start(lab->counters, thread);
}

static void stop_counting(void *context, int thread, int team) {
    const laboratory *lab = context;
    (void)team;
    if (lab->counting) counters_stop(lab->counters, thread);
}

const reference *laboratory_reference(laboratory *lab, const test_case *problem) {
    if (lab->referenced != problem) {
        release_reference(lab->computed);
        topology_unpin(lab->processors);
        lab->referenced = problem;
        lab->computed = obtain_reference(problem, problem->t_end, (lab->deadline - cb_seconds()) / 2);
    }
    return lab->computed;
}

bool trial_is_live(const trial *self) { return !self->abandoned && strcmp(self->row.status, "ok") == 0; }

void trial_mark(trial *self, const char *status, const char *why) {
    self->row.status = status;
    warning("%s: %s", point_label(&self->which).text, why);
}

/* Runs in pieces if there is a deadline to watch. */
static bool run_to(const laboratory *lab, trial *self, double t_end, size_t max_steps) {
    catbench_error error;
    const size_t before = catbench_solver_steps(self->solver);
    if (drive(self->solver, (run_goal){t_end, max_steps, NULL, lab->deadline}, &error) != CATBENCH_OK) {
        self->row.steps = (double)catbench_solver_steps(self->solver);
        self->row.t = catbench_solver_time(self->solver);
        trial_mark(self, "diverged", error.message);
    } else if (catbench_solver_time(self->solver) < t_end &&
               catbench_solver_steps(self->solver) - before < max_steps) {
        self->abandoned = true;
    }
    return trial_is_live(self);
}

static void record_accuracy(laboratory *lab, trial *self) {
    const test_case *problem = self->which.problem;
    result *row = &self->row;
    row->t = catbench_solver_time(self->solver);
    const bool judged =
        self->which.kind == STUDY_ACCURACY || (self->which.kind == STUDY_OVERHEAD && row->t == problem->t_end);
    const error_norms norms =
        truth_errors(problem, judged ? laboratory_reference(lab, problem) : NULL, self->solver);
    row->error_l1 = norms.l1[0];
    row->error_linf = norms.linf[0];
    row->error_mean = norms.l1[0] / norms.volume;
    row->reference_error_l1 = norms.reference_l1[0];
    cb_solver_drift(self->solver, row->drift);
    if (norms.known && !isfinite(norms.l1[0])) trial_mark(self, "invalid", "its error is not finite");
}

static void record_work(trial *self, size_t first_step) {
    const cb_tally tally = cb_solver_tally(self->solver);
    const double updates = (double)tally.updates;
    result *row = &self->row;
    row->steps = (double)(catbench_solver_steps(self->solver) - first_step);
    row->threads = tally.team;
    for (int p = 0; p <= CB_HALF_LIMIT && self->which.scheme.family != CB_WENO; p++)
        row->order_share[p] = (double)tally.counts.at_half[p] / updates;
    row->redone_share = (double)tally.redone / updates;
    row->unbalanced_share = (double)tally.counts.unbalanced / updates;
    row->flux_evaluations = (double)tally.counts.flux_evaluations / updates;
    row->bytes_per_update = cb_solver_bytes_moved(self->solver);
}

static bool survives(const laboratory *lab, catbench_solver *solver, double t_end, size_t max_steps) {
    return drive(solver, (run_goal){t_end, max_steps, NULL, lab->deadline}, NULL) == CATBENCH_OK;
}

/* Unlimited CAT cannot form a shock, but its cost does not depend on the data. So that the adaptive schemes have a
   baseline there, it takes the state that gcat develops, and is timed for as many steps as it then stays sound. */
static bool borrow_state(laboratory *lab, trial *self) {
    point guarded = self->which;
    guarded.scheme.family = CB_GCAT;
    cb_scheme_name(guarded.scheme, guarded.scheme_name);
    catbench_solver *lender = case_solver(guarded.problem, point_settings(lab->chosen, &guarded), NULL, NULL);
    const bool developed = lender && survives(lab, lender, self->t_end / 2, SIZE_MAX);
    if (developed) {
        cb_solver_borrow(self->solver, lender);
        cb_solver_save(self->solver);
        survives(lab, self->solver, self->t_end, MOST_BORROWED_STEPS);
        self->max_steps = catbench_solver_steps(self->solver) - catbench_solver_steps(lender);
    }
    catbench_solver_release(lender);
    cb_solver_restore(self->solver);
    return self->borrowed = developed && self->max_steps > 0;
}

/* The overhead study times a developed state: halfway through the run, whose error it takes at the end. */
static bool develop(laboratory *lab, trial *self, const trial *baseline) {
    self->t_end =
        baseline ? baseline->t_end : fmin(self->t_end, DEVELOPED_STEPS * cb_solver_time_step(self->solver));
    if (self->serves_adaptive) {
        cb_solver_save(self->solver);
        if (!survives(lab, self->solver, self->t_end, SIZE_MAX) && borrow_state(lab, self)) return true;
        cb_solver_restore(self->solver);
    }
    if (!run_to(lab, self, self->t_end / 2, SIZE_MAX)) return false;
    cb_solver_save(self->solver);
    if (!run_to(lab, self, self->t_end, SIZE_MAX)) return false;
    record_accuracy(lab, self);
    cb_solver_restore(self->solver);
    return true;
}

/* Doubles the steps until they take long enough to judge by; this is the warm-up too. */
static bool choose_steps(const laboratory *lab, trial *self) {
    const double wanted = lab->sample_seconds * (self->which.kind == STUDY_SCALING ? 3 : 1);
    for (size_t steps = 1;; steps *= 2) {
        if (!run_to(lab, self, self->t_end, steps)) return false;
        const double seconds = cb_solver_tally(self->solver).seconds;
        const bool ended = catbench_solver_time(self->solver) == self->t_end;
        cb_solver_restore(self->solver);
        self->max_steps = ended ? steps : (size_t)fmax(1, round((double)steps * wanted / fmax(seconds, 1e-7)));
        if (ended || seconds > wanted / 4) return true;
    }
}

void trial_prepare(laboratory *lab, trial *self, const trial *baseline) {
    const point *which = &self->which;
    const catbench_settings settings = point_settings(lab->chosen, which);
    const cb_extras extras = {.hooks = {place_thread, start_counting, stop_counting, lab}, .restorable = true};
    if (which->kind == STUDY_COST)
        self->row.flop_per_update = operations_per_update(which->problem, settings, &lab->chosen->extra_law);
    catbench_error error;
    self->t_end = which->problem->t_end;
    self->max_steps = SIZE_MAX;
    self->solver = case_solver(which->problem, settings, &extras, &error);
    if (!self->solver) {
        trial_mark(self, "refused", error.message);
        return;
    }
    self->row.threads = cb_solver_tally(self->solver).team;
    if (which->kind != STUDY_OVERHEAD)
        cb_solver_save(self->solver);
    else if (!develop(lab, self, baseline))
        return;
    const size_t first_step = catbench_solver_steps(self->solver);
    if (baseline && trial_is_live(baseline) && !self->borrowed)
        self->max_steps = baseline->max_steps;
    else if (which->kind != STUDY_ACCURACY && !self->borrowed && !choose_steps(lab, self))
        return;
    const double start = cb_seconds();
    if (!run_to(lab, self, self->t_end, self->max_steps)) return;
    const double share = which->kind == STUDY_ACCURACY ? 0.2 : 1;
    self->runs_in_sample =
        (size_t)fmin(fmax(1, share * lab->sample_seconds / (cb_seconds() - start + 1e-5)), MOST_RUNS_IN_SAMPLE);
    self->fingerprint = fingerprint_of(self->solver);
    record_work(self, first_step);
    if (which->kind != STUDY_OVERHEAD) record_accuracy(lab, self);
}

void trial_release(trial *self) {
    catbench_solver_release(self->solver);
    for (size_t k = 0; k < COUNTER_LIMIT; k++) free(self->by_thread[k]);
}
