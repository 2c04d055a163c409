/* One point being measured: a solver with a saved state, from which every sample starts. */
#ifndef CATBENCH_TRIAL_H
#define CATBENCH_TRIAL_H

#include "harness/io/result.h"
#include "harness/measure/counters.h"
#include "harness/measure/statistics.h"
#include "plan.h"
#include "problems/reference.h"

/* What all trials of a sweep share. */
typedef struct {
    const model *chosen;
    topology *processors;
    counter_set *counters;
    bool counting;
    double sample_seconds, group_seconds,
        search_seconds;   /* what a sample, a group's samples and one run of a search may take */
    size_t fixed_samples; /* or 0 */
    double deadline;
    uint64_t random_state;
    const test_case *referenced; /* the case that `computed` belongs to */
    reference *computed;
} laboratory;

typedef struct {
    point which;
    catbench_solver *solver;
    double t_end;
    size_t max_steps, runs_in_sample;
    uint64_t fingerprint; /* of the state that every run must reach */
    double samples[MOST_SAMPLES];
    size_t sample_count;
    bool serves_adaptive, borrowed; /* it is an adaptive scheme's baseline; it is timed on gcat's state */
    bool abandoned;                 /* the deadline came first */
    result row;
    double totals[COUNTER_LIMIT];
    char *by_thread[COUNTER_LIMIT];
} trial;

/* The case's reference at its end time, if it needs one and there is time for it. */
const reference *laboratory_reference(laboratory *lab, const test_case *problem);

/* Warms up, validates and chooses the steps: those of `baseline` if it is given. */
void trial_prepare(laboratory *lab, trial *self, const trial *baseline);
bool trial_is_live(const trial *self);
void trial_mark(trial *self, const char *status, const char *why); /* and warns */
void trial_release(trial *self);

/* samples.c */
uint64_t fingerprint_of(const catbench_solver *solver);
void trial_sample(trial *self);
void trial_profile(trial *self);
void trial_count_events(laboratory *lab, trial *self);

/* search.c: finds the point's smallest grid that reaches its target. False if there is none within the limits. */
bool search_grid(laboratory *lab, point *which, double *error_reached);

#endif
