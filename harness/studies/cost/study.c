/* The cost study times the first steps of each scheme, and counts their operations. */
#include "cost.h"
#include "harness/sweep/frozen.h"

#define TRIED_SAMPLES 8 /* so many samples' steps must not diverge, since a sample's are only guessed */

/* Every scheme runs at the first size, where the orders are compared, and a few typical ones at the others. */
static bool is_affordable(const plan *sweep, const point *which) {
    bool typical = *sweep->wanted->schemes;
    for (name_list name = sweep->wanted->full ? NAMES("cat2", "cat4", "cat6", "tcat4", "lat4", "lat8", "wenoz5")
                                              : NAMES("cat2", "cat4", "lat4");
         *name; name++)
        typical |= strcmp(*name, which->scheme.name) == 0;
    const bool is_1d_default =
        !*sweep->wanted->cases && !sweep->wanted->full && which->problem->law->dimensions == 1;
    return plan_is_first_size(sweep, which) ||
           (typical && !is_1d_default && plan_step_weight(sweep, which) < (sweep->wanted->full ? 0.5 : 0.25));
}

static effort estimate_effort(const bench_context *bench, const point *which) {
    return (effort){.run = fmax(bench_step_seconds(bench, which), bench->sample_seconds)};
}

static void prepare(bench_context *bench, trial *self, const trial *baseline) {
    const point *which = &self->which;
    const test_case *problem = which->problem;
    const double steps = ceil(TRIED_SAMPLES * bench->sample_seconds / bench_step_seconds(bench, which));
    const bool may_be_rough = problem->shocked || problem->needs_guard || problem->file;
    if (may_be_rough && !freeze_if_it_diverges(bench, self, (size_t)steps)) return;
    catbench_settings settings = point_settings(bench->chosen, which);
    if (self->frozen) settings.cfl = FROZEN_CFL;
    self->row.flop_per_update = workshop_count_operations(workshop_of(problem->law), problem, settings);
    if (trial_choose_steps(bench, self, baseline, bench->sample_seconds) &&
        trial_rehearse(bench, self, bench->sample_seconds) && !self->frozen)
        trial_record_accuracy(self, NULL);
}

const study cost_study = {
    .name = "cost",
    .question = "What does a step cost at each order?",
    .cases = {NAMES("euler-vortex", "swe-wave", "burgers-wave", "linear-wave"),
              NAMES("euler-vortex", "euler-wave", "swe-wave", "burgers-wave", "linear-wave")},
    .sizes = {{SIZES(10000, 100, 1000, 100000, 1000000, 4000000),
               SIZES(10000, 100, 300, 1000, 3000, 30000, 100000, 300000, 1000000, 3000000, 10000000, 30000000)},
              {SIZES(128, 32, 64, 256, 512, 2048), SIZES(256, 32, 64, 128, 512, 1024, 2048, 4096)}},
    .schemes = {[SMOOTH_CASE] = {NAMES("cat2", "cat4", "cat6", "cat8", "cat10", "wbcat2", "wbcat4", "wbcat6",
                                       "wbcat8", "wbcat10", "tcat2", "tcat4", "tcat6", "tcat8", "tcat10", "mcat4",
                                       "mcat6", "mcat8", "wbmcat4", "wbmcat6", "wbmcat8", "lat2", "lat4", "lat6",
                                       "lat8", "lat10", "central8", "muscl2", "wenoz5"),
                                 NAMES("cat2", "cat4", "cat6", "cat8", "cat10", "wbcat2", "wbcat4", "wbcat6",
                                       "wbcat8", "wbcat10", "tcat2", "tcat4", "tcat6", "tcat8", "tcat10", "wbtcat2",
                                       "wbtcat4", "wbtcat6", "wbtcat8", "wbtcat10", "mcat4", "mcat6", "mcat8",
                                       "wbmcat4", "wbmcat6", "wbmcat8", "lat2", "lat4", "lat6", "lat8", "lat10",
                                       "central4", "central6", "central8", "central10", "muscl2", "wenoz5")},
                [SHOCKED_CASE] = {NAMES("cat2", "cat4", "cat6", "cat8", "acat2", "acat4", "gcat2", "gcat4", "gcat6",
                                        "gmcat4", "gmcat6", "gmcat8", "wbgcat4", "wbgmcat6", "muscl2", "wenoz5")},
                [CASE_FILE] = {NAMES("cat2", "cat4", "cat6", "cat8", "tcat2", "tcat4", "tcat6", "tcat8", "mcat4",
                                     "mcat6", "mcat8", "gcat2", "gcat4", "gmcat6", "wbcat2", "wbcat4", "wbtcat2",
                                     "wbtcat4", "wbmcat6", "lat2", "lat4", "lat8", "muscl2", "wenoz5")}},
    .is_affordable = is_affordable,
    .add_points = plan_add_alternatives,
    .estimate = estimate_effort,
    .needs_peaks = true,
    .prepare = prepare,
    .stand_in = freeze,
    .answer = answer_cost,
    .report = report_cost,
};
