/* The accuracy study times whole runs, and takes their errors. */
#include "accuracy.h"
#include "harness/sweep/trial.h"
#include "jumps.h"

#define SAMPLE_SHARE 0.2 /* of the usual length, since there are many points */

static size_t adjust_size(const test_case *problem, size_t n) {
    const jump_list jumps = jumps_of(problem);
    return fair_size(&jumps, n);
}

enum { RACE_SIZE = 128 }; /* at which order 6 reaches a mean error of 1e-6 on the vortex */

/* The most that a whole run may weigh. One-step CAT is the subject, and so may take longer than the rest. */
static double longest_run(const plan *sweep, const point *which) {
    const cb_scheme *scheme = &which->scheme;
    const bool is_full = sweep->wanted->full;
    if (scheme->family->is_cat && !scheme->family->adapts && scheme->order > 2 && scheme->passes == 1)
        return scheme->order == 6 && which->listed_n == RACE_SIZE && !is_full ? 1 : 0.2;
    return which->problem->shocked ? 0.04 : 0.09;
}

/* High orders diverge on the coarsest grids. */
static bool is_affordable(const plan *sweep, const point *which) {
    const size_t coarsest = which->scheme.half_width >= 4 ? 64 : which->problem->shocked ? 0 : 32;
    const bool too_coarse = !*sweep->wanted->schemes && which->listed_n < coarsest;
    return !too_coarse &&
           (plan_is_first_size(sweep, which) ||
            plan_step_weight(sweep, which) * point_steps(sweep->chosen, which) < longest_run(sweep, which));
}

static effort estimate_effort(const bench_context *bench, const point *which) {
    return (effort){.run = fmax(bench_step_seconds(bench, which) * point_steps(bench->chosen, which),
                                SAMPLE_SHARE * bench->sample_seconds)};
}

static void prepare(bench_context *bench, trial *self, const trial *baseline) {
    (void)baseline;
    if (trial_rehearse(bench, self, SAMPLE_SHARE * bench->sample_seconds))
        trial_record_accuracy(self, bench_reference(bench, self->which.problem));
}

const study accuracy_study = {
    .name = "accuracy",
    .question = "Which scheme reaches an error soonest?",
    .cases = {NAMES("euler-vortex", "swe-wave", "linear-wave", "euler-shu-osher", "euler-explosion"),
              NAMES("euler-vortex", "euler-wave", "swe-wave", "burgers-wave", "linear-wave", "euler-shock-tube",
                    "euler-shu-osher", "euler-titarev-toro", "euler-shu-osher-oblique", "euler-explosion",
                    "euler-quadrants", "euler-sedov")},
    .sizes = {{SIZES(32, 64, 128, 256, 512, 1024), SIZES(16, 32, 64, 128, 256, 512, 1024, 2048, 4096)},
              {SIZES(16, 24, 32, 48, 64, 96, 128, 192, 256),
               SIZES(24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024)}},
    .schemes = {[SMOOTH_CASE] = {NAMES("cat2", "cat4", "cat6", "tcat6", "mcat8", "acat4", "gmcat6", "lat8",
                                       "central8", "wenoz5"),
                                 NAMES("cat2", "cat4", "cat6", "cat8", "cat10", "tcat4", "tcat6", "tcat8", "tcat10",
                                       "mcat4", "mcat6", "mcat8", "acat4", "gcat4", "gmcat6", "wbcat4", "wbtcat4",
                                       "wbmcat6", "lat2", "lat4", "lat6", "lat8", "lat10", "central4", "central6",
                                       "central8", "central10", "muscl2", "wenoz5")},
                [CASE_FILE] = {NAMES("cat4", "tcat4", "mcat6", "wbmcat6", "acat4", "gcat2", "gcat4", "gmcat6",
                                     "wbgcat4", "wbgmcat6", "lat4", "muscl2", "wenoz5")},
                [SHOCKED_CASE] = {NAMES("acat4", "gcat2", "gcat4", "gmcat6", "wbgcat4", "muscl2", "wenoz5"),
                                  NAMES("acat2", "acat4", "gcat2", "gcat4", "gcat6", "gmcat4", "gmcat6", "gmcat8",
                                        "wbgcat4", "wbgmcat6", "muscl2", "wenoz5")}},
    .adjust_size = adjust_size,
    .is_affordable = is_affordable,
    .add_points = plan_add_alternatives,
    .estimate = estimate_effort,
    .find_size = search_grid,
    .needs_reference = true,
    .times_whole_runs = true,
    .prepare = prepare,
    .answer = answer_accuracy,
    .report = report_accuracy,
};
