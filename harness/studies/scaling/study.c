/* The scaling study times the same first steps on each team. */
#include "harness/sweep/trial.h"
#include "scaling.h"

/* Those asked for, or the powers of two, the cores and all usable CPUs. */
static void list_teams(const plan *sweep, int teams[LIST_LIMIT + 1]) {
    memcpy(teams, sweep->wanted->threads, sizeof sweep->wanted->threads);
    if (*teams) return;
    for (int threads = 1; threads < sweep->processors->cores; threads *= 2) *teams++ = threads;
    teams[0] = sweep->processors->cores;
    teams[1] = sweep->processors->usable;
}

/* Strong scaling keeps the grid, and weak scaling the nodes for each thread. Both start from one thread. */
static void add_points(plan *sweep, point base, const cb_scheme *schemes, size_t count) {
    const int dimensions = base.problem->law->dimensions;
    int teams[LIST_LIMIT + 1];
    list_teams(sweep, teams);
    base.threads = 1;
    base.variant = "base";
    for (size_t k = 0; k < count; k++) {
        plan_begin_group(sweep);
        base.scheme = schemes[k];
        base.baseline = sweep->point_count;
        if (plan_add(sweep, base) == NO_POINT) continue;
        for (int weak = 0; weak < 2; weak++)
            for (const int *team = teams; *team; team++) {
                point next = base;
                next.threads = *team;
                next.variant = weak ? "weak" : "strong";
                for (int d = 0; d < dimensions && weak; d++)
                    next.n[d] = (size_t)lround((double)base.n[d] * pow(*team, 1.0 / dimensions));
                plan_add(sweep, next);
            }
    }
}

static effort estimate_effort(const bench_context *bench, const point *which) {
    return (effort){.run = fmax(bench_step_seconds(bench, which), 2 * bench->sample_seconds)};
}

/* The one-thread run is longer than a sample, since the teams take the same steps. */
static void prepare(bench_context *bench, trial *self, const trial *baseline) {
    if (trial_choose_steps(bench, self, baseline, 3 * bench->sample_seconds) &&
        trial_rehearse(bench, self, bench->sample_seconds))
        trial_record_accuracy(self, NULL);
}

/* The serial fraction is Gustafson's in weak scaling, and Karp and Flatt's in strong. */
static void derive(result *row) {
    const bool weak = strcmp(row->variant, "weak") == 0;
    row->speedup = 1 / row->ratio;
    row->efficiency = row->speedup / row->threads;
    if (row->threads > 1)
        row->serial_fraction = (weak ? row->threads - row->speedup : 1 / row->efficiency - 1) / (row->threads - 1);
}

const study scaling_study = {
    .name = "scaling",
    .question = "how it scales with threads",
    .cases = {NAMES("euler-vortex", "swe-wave"),
              NAMES("euler-vortex", "euler-quadrants", "swe-wave", "linear-wave")},
    .sizes = {{SIZES(200000), SIZES(2000000)}, {SIZES(256), SIZES(1024)}},
    .schemes = {[SMOOTH_CASE] = {NAMES("cat2", "cat4"), NAMES("cat2", "cat4", "cat6", "tcat4", "gcat4", "lat4")},
                [SHOCKED_CASE] = {NAMES("gcat4")},
                [CASE_FILE] = {NAMES("cat4", "gcat4")}},
    .add_points = add_points,
    .estimate = estimate_effort,
    .times_parts = true,
    .prepare = prepare,
    .derive = derive,
    .report = report_scaling,
};
