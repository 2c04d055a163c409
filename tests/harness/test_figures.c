/* Every derived figure, on made-up samples whose answer is known. */
#include "harness/studies/accuracy/race_words.h"
#include "harness/studies/cost/ceilings.h"
#include "harness/studies/scaling/scaling.h"
#include "harness/sweep/samples.h"
#include "tests/support/check.h"

static const study scaling = {.derive = derive_scaling};

/* Nine samples about a time. The machine drifts by a factor of 2 meanwhile, and one sample is hit by a stall. */
static trial *timed(double nanoseconds, double threads, const char *variant) {
    trial *self = allocate(1, sizeof *self);
    *self = (trial){.which.study = &scaling, .row = result_blank(), .sample_count = 9};
    for (size_t k = 0; k < 9; k++)
        self->samples[k] = nanoseconds * (k == 8 && threads > 1 ? 50 : 2.0 / 3 + (double)k / 12);
    self->row.threads = threads;
    self->row.variant = variant;
    self->row.steps = 50;
    self->row.n = 200;
    self->row.ny = 100;
    self->row.flop_per_update = 600;
    self->row.bytes_per_update = 60;
    return self;
}

TEST(times_rates_and_ratios) {
    trial *baseline = timed(20, 1, "base"), *other = timed(30, 2, "strong");
    trial_summarise(baseline, NULL);
    trial_summarise(other, baseline);
    const result *row = &baseline->row;
    assert_near(row->ns_per_update, 20, 1e-12, "the median");
    assert_true(fabs(row->ns_low - 15) < 1e-12 && fabs(row->ns_high - 25) < 1e-12 && isnan(row->ratio));
    assert_near(row->seconds, 0.02, 1e-15, "a million updates");
    assert_near(row->gflops, 30, 1e-12, "GFLOP/s");
    assert_near(row->gb_per_s, 3, 1e-12, "GB/s");
    assert_true(fabs(other->row.ratio_low - 1.5) < 1e-12 && fabs(other->row.ratio_high - 1.5) < 1e-12);
    fact_list machine = {0};
    facts_set(&machine, "peak_gflops", "120");
    assert_near(share_of_peak(&(reporter){.machine = &machine}, row), 0.25, 1e-12, "the share of the peak");
    facts_release(&machine);
    free(baseline);
    free(other);
}

/* A tenth of the work is serial: by Amdahl's law on one grid, and by Gustafson's on a growing one. */
TEST(speed_up_efficiency_and_serial_fraction) {
    trial *one = timed(10, 1, "base"), *strong = timed(10 * (0.1 + 0.9 / 8), 8, "strong"),
          *weak = timed(10 / (0.1 + 0.9 * 8), 8, "weak");
    trial_summarise(strong, one);
    trial_summarise(weak, one);
    assert_near(strong->row.speedup, 80.0 / 17, 1e-12, "strong");
    assert_near(strong->row.efficiency, 10.0 / 17, 1e-12, "its efficiency");
    assert_near(weak->row.efficiency, 0.9125, 1e-12, "weak");
    assert_true(fabs(strong->row.serial_fraction - 0.1) < 1e-12 && fabs(weak->row.serial_fraction - 0.1) < 1e-12);
    free(one);
    free(strong);
    free(weak);
}

/* The count follows from a rehearsal, which is as noisy as a sample. A rule that looked at the samples would cover
 * 93%. */
TEST(an_interval_covers_the_median_95_times_in_100) {
    enum { TRIALS = 20000 };
    uint64_t seed = 6;
    for (int planned = 5; planned < 34; planned += 4) {
        const bench_context bench = {.group_seconds = planned, .most_samples = 31};
        int covered = 0;
        for (int attempt = 0; attempt < TRIALS; attempt++) {
            double samples[31];
            const size_t count = bench_sample_count(&bench, 1 - 0.03 * log(uniform(&seed, 0, 1)));
            for (size_t k = 0; k < count; k++) samples[k] = 1 - 0.03 * log(uniform(&seed, 0, 1));
            const estimate found = median_of(samples, count);
            covered += found.low <= 1 + 0.03 * M_LN2 && 1 + 0.03 * M_LN2 <= found.high;
        }
        assert_at_most(0.95, (double)covered / TRIALS, "about %d samples", planned);
    }
}

typedef struct {
    dataset data;
    result rows[32];
    const result *listed[32];
} made_up;

/* Runs in 1D with the error `constant` h^order, between two ends, and a time of `cost` n^2. */
static selection add_runs(made_up *into, const char *scheme, double constant, double cost, const double *sizes) {
    selection *all = &into->data.all, added = {into->listed + all->count, 0};
    for (all->rows = into->listed; *sizes > 0; sizes++, added.count++) {
        result *row = &into->rows[all->count];
        *row = result_blank();
        row->status = "ok";
        row->method = scheme_named(row->scheme = scheme);
        row->label = phrase_of("%s", scheme);
        row->n = *sizes;
        row->error_l1 = constant * pow(row->n - 1, -row->method->order);
        row->error_mean = row->error_l1 * (row->n - 1) / row->n;
        row->ns_per_update = 1;
        row->seconds = cost * (row->n - 1) * (row->n - 1);
        all->rows[all->count++] = row;
    }
    return added;
}
#define GRIDS(...) ((const double[]){__VA_ARGS__, 0})

/* Both reach 1e-4 at 100 intervals. On their grids alone the ratio would be 2 (160 / 101)^2, which is 5. */
TEST(the_time_to_an_error_is_interpolated_and_never_extrapolated) {
    made_up runs = {0};
    const selection fast = add_runs(&runs, "lat4", 1e4, 1e-6, GRIDS(51, 102, 201));
    add_runs(&runs, "cat4", 1e4, 2e-6, GRIDS(41, 81, 161));
    const race outcome = race_to(entrants_of(&runs.data, runs.data.all), 1e-4);
    assert_near(outcome.best.time.seconds, 0.01, 1e-14, "lat4");
    char *words = race_outcome(&outcome);
    assert_contains(words, "lat4, in 10 ms; the best CAT scheme, cat4, takes 2.00 times as long");
    assert_true(time_to_error(fast, 1e-9).kind == NEVER_SEEN && time_to_error(fast, 1).kind == ON_COARSEST_GRID);
    assert_null(race_to(entrants_of(&runs.data, runs.data.all), 1e-9).best.scheme);
    assert_int_equal(
        race_to(entrants_of(&runs.data, runs.data.all), telling_target(entrants_of(&runs.data, runs.data.all)))
            .interpolated,
        2);
    runs.rows[1].note = runs.rows[2].note = NOTE_BELOW_REFERENCE;
    const finisher bounded = race_to(entrants_of(&runs.data, runs.data.all), 1e-4).best;
    assert_string_equal(bounded.scheme->scheme, "lat4");
    assert_true(bounded.time.kind == NEAR_REFERENCE && bounded.time.seconds == runs.rows[1].seconds);
    free(words);
    dataset_release(&runs.data);
}

TEST(an_order_needs_a_line) {
    made_up runs = {0};
    const selection line = add_runs(&runs, "acat4", 1, 1, GRIDS(11, 16, 33));
    assert_near(observed_order(line), 4, 1e-12, "three grids");
    assert_near(observed_order((selection){line.rows + 1, 2}), 4, 1e-12, "two");
    runs.rows[2].error_l1 /= 1000;
    runs.rows[2].error_mean /= 1000;
    assert_true(isnan(observed_order(line)) && isnan(observed_order((selection){line.rows + 1, 2})));
}

TEST(a_grid_in_cache_is_not_held_against_memory) {
    result row = result_blank();
    row.method = scheme_named("lat4");
    row.bytes_per_update = 448;
    row.n = row.ny = 128;
    assert_false(runs_from_memory(&row, 32e6));
    row.n = row.ny = 2048;
    assert_true(runs_from_memory(&row, 32e6));
    assert_false(runs_from_memory(&row, NAN));
}

RUN_TESTS(T(times_rates_and_ratios), T(speed_up_efficiency_and_serial_fraction),
          T(an_interval_covers_the_median_95_times_in_100),
          T(the_time_to_an_error_is_interpolated_and_never_extrapolated), T(an_order_needs_a_line),
          T(a_grid_in_cache_is_not_held_against_memory))
