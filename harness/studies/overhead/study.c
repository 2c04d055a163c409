/* The overhead study times each scheme against its baseline, on a state from halfway through a run. */
#include "harness/measure/drive.h"
#include "harness/sweep/trial.h"
#include "overhead.h"

enum { DEVELOPED_STEPS = 2000, MOST_BORROWED_STEPS = 50 };

/* Each link of a chain is compared with the one before it, as in cat4, acat4, wbacat4. Equal links are one point.
 */
static void add_chain(plan *sweep, point next, const cb_scheme *own) {
    const catbench_law *law = next.problem->law;
    const cb_family *family = own->family;
    const cb_scheme chain[] = {cb_scheme_relative(law, own, family->baseline, false),
                               family->has_balanced_baseline
                                   ? cb_scheme_relative(law, own, family->baseline, own->balanced)
                                   : cb_scheme_relative(law, own, NULL, false),
                               *own};
    for (size_t link = 0; link < LENGTH(chain); link++) {
        next.scheme = chain[link];
        next.baseline = plan_add(sweep, next);
    }
}

static void add_points(plan *sweep, point base, const cb_scheme *schemes, size_t count) {
    for (const int *team = plan_teams(sweep); (base.threads = *team); team++) {
        plan_begin_group(sweep);
        for (size_t k = 0; k < count; k++) add_chain(sweep, base, &schemes[k]);
    }
}

static effort estimate_effort(const bench_context *bench, const point *which) {
    return (effort){fmax(bench_step_seconds(bench, which), bench->sample_seconds),
                    fmin(DEVELOPED_STEPS, point_steps(bench->chosen, which)) * point_step_seconds(which)};
}

static bool serves_adaptive(const plan *sweep, const point *which) {
    for (const point *later = sweep->points + which->index; later < sweep->points + sweep->point_count; later++)
        if (later->baseline == which->index && later->scheme.family->adapts) return !which->scheme.family->adapts;
    return false;
}

static bool survives(const bench_context *bench, catbench_solver *solver, double t_end, size_t max_steps) {
    return drive(solver, (run_goal){t_end, max_steps, NULL, bench->deadline}, NULL) == CATBENCH_OK;
}

/* An unlimited scheme cannot form a shock, but its cost does not depend on the data. So that an adaptive scheme has
   a baseline there, it takes the state that a guarded one develops, and is timed for as long as it stays sound. */
static bool borrow_state(bench_context *bench, trial *self) {
    point guarded = self->which;
    guarded.scheme =
        cb_scheme_relative(guarded.problem->law, &guarded.scheme, guarded.scheme.family->for_shocks, false);
    catbench_solver *source = case_solver(guarded.problem, point_settings(bench->chosen, &guarded), NULL, NULL);
    const bool developed = source && survives(bench, source, self->t_end / 2, SIZE_MAX);
    if (developed) {
        cb_solver_copy_state(self->solver, source);
        cb_solver_save(self->solver);
        survives(bench, self->solver, self->t_end, MOST_BORROWED_STEPS);
        self->max_steps = catbench_solver_steps(self->solver) - catbench_solver_steps(source);
    }
    catbench_solver_release(source);
    cb_solver_restore(self->solver);
    return developed && self->max_steps > 0;
}

/* Saves the state halfway, and takes the error at the end. */
static bool develop(bench_context *bench, trial *self) {
    const test_case *problem = self->which.problem;
    cb_solver_restore(self->solver);
    if (!trial_run_to(bench, self, self->t_end / 2, SIZE_MAX)) return false;
    cb_solver_save(self->solver);
    if (!trial_run_to(bench, self, self->t_end, SIZE_MAX)) return false;
    trial_record_accuracy(self, self->t_end == problem->t_end ? bench_reference(bench, problem) : NULL);
    cb_solver_restore(self->solver);
    return true;
}

static void prepare(bench_context *bench, trial *self, const trial *baseline) {
    self->t_end =
        baseline ? baseline->t_end : fmin(self->t_end, DEVELOPED_STEPS * cb_solver_time_step(self->solver));
    const bool borrowed = serves_adaptive(bench->sweep, &self->which) &&
                          !survives(bench, self->solver, self->t_end, SIZE_MAX) && borrow_state(bench, self);
    if (borrowed) self->row.note = NOTE_BORROWED_STATE;
    if (borrowed || (develop(bench, self) && trial_choose_steps(bench, self, baseline, bench->sample_seconds)))
        trial_rehearse(bench, self, bench->sample_seconds);
}

const study overhead_study = {
    .name = "overhead",
    .question = "what adaptivity and well-balancing add",
    .cases = {NAMES("euler-wave", "euler-vortex", "linear-wave", "swe-dam-break", "euler-shock-tube"),
              NAMES("euler-wave", "euler-vortex", "linear-wave", "swe-wave", "burgers-shock", "swe-dam-break",
                    "euler-shock-tube", "euler-quadrants")},
    .sizes = {{SIZES(2000), SIZES(20000)}, {SIZES(81), SIZES(161)}},
    .schemes = {[SMOOTH_CASE] = {NAMES("acat4", "gcat4", "wbcat4", "wbtcat4", "wbgcat4"),
                                 NAMES("acat2", "gcat2", "acat4", "gcat4", "acat6", "gcat6", "wbcat2", "wbcat4",
                                       "wbcat6", "wbtcat2", "wbtcat4", "wbtcat6", "wbacat4", "wbgcat4")}},
    .add_points = add_points,
    .estimate = estimate_effort,
    .needs_reference = true,
    .times_parts = true,
    .prepare = prepare,
    .report = report_overhead,
};
