/* PAPI counters for each thread, around the time loop. */
#pragma once

#include "core/solver/instrument.h"

enum { COUNTER_LIMIT = 32 };

typedef struct {
    int code, pass; /* events that cannot be counted together have different passes; -1 if it is missing */
    char why_missing[320];
} counter;

typedef struct {
    size_t count;
    const char *names[COUNTER_LIMIT];
    counter all[COUNTER_LIMIT];
    int passes, pass; /* the one that counters_start counts */
    struct {
        int set;
        long long start[COUNTER_LIMIT];
        double counted[COUNTER_LIMIT]; /* NaN if counting failed */
    } threads[CB_MAX_THREADS];
} counter_set;

/* With no names, the default events. */
counter_set *counters_open(const char *const *names, size_t count);
void counters_warn_of_missing(const counter_set *self);
const char *counters_library(void);

/* Called by each thread of the team. */
void counters_start(counter_set *self, int thread);
void counters_stop(counter_set *self, int thread);
