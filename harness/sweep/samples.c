#include "samples.h"

enum { PROFILED_RUNS = 3 };

static cb_tally run_again(trial *self) {
    cb_solver_restore(self->solver);
    catbench_solver_advance(self->solver, self->t_end, self->max_steps, NULL);
    const cb_tally tally = cb_solver_tally(self->solver);
    self->row.threads = fmin(self->row.threads, tally.team);
    return tally;
}

void trial_sample(trial *self) {
    double seconds = 0, updates = 0;
    for (size_t run = 0; run < self->runs_in_sample; run++) {
        const cb_tally tally = run_again(self);
        seconds += tally.seconds;
        updates += (double)tally.updates;
    }
    self->samples[self->sample_count++] = 1e9 * seconds / updates;
    if (fingerprint_of(self->solver) != self->fingerprint)
        trial_mark(self, "invalid", "a repetition gave another result");
}

/* Separate runs, since reading the clock costs time. */
void trial_profile(trial *self) {
    double indicators[PROFILED_RUNS], fluxes[PROFILED_RUNS], waits[PROFILED_RUNS];
    cb_solver_profile(self->solver, true);
    for (int run = 0; run < PROFILED_RUNS; run++) {
        const cb_tally tally = run_again(self);
        indicators[run] = tally.indicator_seconds / tally.busy_seconds;
        fluxes[run] = tally.flux_seconds / tally.busy_seconds;
        waits[run] = tally.wait_seconds / (tally.wait_seconds + tally.busy_seconds);
    }
    cb_solver_profile(self->solver, false);
    self->row.indicator_share = median_of(indicators, PROFILED_RUNS).median;
    self->row.flux_share = fmin(median_of(fluxes, PROFILED_RUNS).median, 1 - self->row.indicator_share);
    self->row.wait_share = median_of(waits, PROFILED_RUNS).median;
}

static double total_of(const bench_context *bench, const trial *self, const char *name) {
    for (size_t k = 0; k < bench->counters->count; k++)
        if (self->by_thread[k] && strcmp(bench->counters->names[k], name) == 0) return self->totals[k];
    return NAN;
}

void trial_count_events(bench_context *bench, trial *self) {
    counter_set *counters = bench->counters;
    bench->counting = true;
    for (counters->pass = 0; counters->pass < counters->passes; counters->pass++) {
        const int team = run_again(self).team;
        for (size_t k = 0; k < counters->count; k++) {
            if (counters->all[k].pass != counters->pass) continue;
            size_t length = 0;
            FILE *list = memory_stream(&self->by_thread[k], &length);
            for (int thread = 0; thread < team; thread++) {
                const double count = counters->threads[thread].counted[k];
                self->totals[k] += count;
                fprintf(list, "%s%s", thread ? " " : "", isnan(count) ? "NaN" : phrase_of("%.0f", count).text);
            }
            fclose(list);
        }
    }
    bench->counting = false;
    const double operations = total_of(bench, self, "PAPI_DP_OPS");
    self->row.ipc = total_of(bench, self, "PAPI_TOT_INS") / total_of(bench, self, "PAPI_TOT_CYC");
    self->row.gflops =
        (isnan(operations) ? total_of(bench, self, "PAPI_FP_OPS") : operations) / self->row.seconds / 1e9;
}
