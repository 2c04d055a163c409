#include "counters.h"

#include "support/output.h"
#include "support/spelling.h"

#include <math.h>

/* Intel has PAPI_DP_OPS, and AMD only PAPI_FP_OPS. */
static const char *const default_names[] = {"PAPI_TOT_CYC", "PAPI_TOT_INS", "PAPI_DP_OPS", "PAPI_FP_OPS",
                                            "PAPI_L1_DCM",  "PAPI_L2_DCM",  "PAPI_L3_TCM", "PAPI_BR_MSP"};

#define EXPLAIN(event, ...) snprintf((event)->why_missing, sizeof(event)->why_missing, __VA_ARGS__)

#ifdef CATBENCH_PAPI
#include <papi.h>
#include <pthread.h>

const char *counters_library(void) {
    static char text[32];
    snprintf(text, sizeof text, "%d.%d", PAPI_VERSION_MAJOR(PAPI_VERSION), PAPI_VERSION_MINOR(PAPI_VERSION));
    return text;
}

static unsigned long thread_identity(void) { return (unsigned long)pthread_self(); }

static int start_library(void) {
    if (PAPI_is_initialized() != PAPI_NOT_INITED) return PAPI_OK;
    const int version = PAPI_library_init(PAPI_VER_CURRENT);
    return version == PAPI_VER_CURRENT ? PAPI_thread_init(thread_identity) : version < 0 ? version : PAPI_EINVAL;
}

/* Only adding and starting shows that events work: a query can succeed where they fail. */
static int begin_pass(const counter_set *self, int pass, int *set, long long *values) {
    *set = PAPI_NULL;
    int status = PAPI_create_eventset(set);
    for (size_t k = 0; k < self->count && status == PAPI_OK; k++)
        if (self->all[k].pass == pass) status = PAPI_add_event(*set, self->all[k].code);
    if (status == PAPI_OK) status = PAPI_start(*set);
    return status == PAPI_OK ? PAPI_read(*set, values) : status;
}

static int end_pass(int *set, long long *values) {
    const int status = PAPI_stop(*set, values);
    PAPI_cleanup_eventset(*set);
    PAPI_destroy_eventset(set);
    return status;
}

static void explain(counter *event, const char *name, int status) {
    const int index = PAPI_get_component_index("perf_event");
    const PAPI_component_info_t *component = index < 0 ? NULL : PAPI_get_component_info(index);
    if (component && component->disabled && !strstr(name, ":::") &&
        (status != PAPI_ENOEVNT || strncmp(name, "PAPI_", 5) != 0)) {
        char *paranoid = slurp("/proc/sys/kernel/perf_event_paranoid", NULL);
        EXPLAIN(event, "PAPI's perf_event component is disabled (%.120s); %s", component->disabled_reason,
                paranoid && strtol(paranoid, NULL, 10) > 2
                    ? "try 'sudo sysctl kernel.perf_event_paranoid=2'"
                    : "use a machine, or a virtual one, with a PMU that PAPI knows");
        free(paranoid);
    } else {
        EXPLAIN(event, "PAPI says '%s'; papi_avail and papi_native_avail list this machine's events",
                PAPI_strerror(status));
    }
}

/* The event joins the first pass that can take it. */
static void place_event(counter_set *self, size_t k) {
    counter *event = &self->all[k];
    int status = start_library();
    if (status == PAPI_OK && PAPI_event_name_to_code(self->names[k], &event->code) != PAPI_OK)
        status = PAPI_ENOEVNT;
    for (int pass = 0, known = status == PAPI_OK; known && pass <= self->passes; pass++) {
        long long values[COUNTER_LIMIT] = {0}, unused[COUNTER_LIMIT];
        int set = PAPI_NULL;
        size_t place = 0;
        for (size_t earlier = 0; earlier < k; earlier++) place += self->all[earlier].pass == pass;
        event->pass = pass;
        status = begin_pass(self, pass, &set, values);
        end_pass(&set, unused);
        if (status == PAPI_OK && values[place] == -1) status = PAPI_ENOEVNT; /* how a misspelt SDE name reads */
        if (status != PAPI_OK) continue;
        self->passes += pass == self->passes;
        return;
    }
    event->pass = -1;
    explain(event, self->names[k], status);
}

/* A set is made anew for each team: one that is kept across teams of changing size counts 0 without an error. */
void counters_start(counter_set *self, int thread) {
    long long unused[COUNTER_LIMIT];
    PAPI_register_thread();
    if (begin_pass(self, self->pass, &self->threads[thread].set, self->threads[thread].start) != PAPI_OK)
        end_pass(&self->threads[thread].set, unused);
}

void counters_stop(counter_set *self, int thread) {
    long long values[COUNTER_LIMIT] = {0}, unused[COUNTER_LIMIT];
    int *set = &self->threads[thread].set;
    const bool counted = *set != PAPI_NULL && PAPI_read(*set, values) == PAPI_OK;
    end_pass(set, unused);
    for (size_t k = 0, place = 0; k < self->count; k++) {
        if (self->all[k].pass != self->pass) continue;
        const long long count = values[place] - self->threads[thread].start[place];
        self->threads[thread].counted[k] = counted && count >= 0 ? (double)count : NAN;
        place++;
    }
    if (thread > 0) PAPI_unregister_thread();
}

#else

const char *counters_library(void) { return "not in this build"; }

static void place_event(counter_set *self, size_t k) {
    EXPLAIN(&self->all[k], "this build has no PAPI; 'make setup' installs it, and then build again");
}

void counters_start(counter_set *self, int thread) { self->threads[thread].set = 0; }
void counters_stop(counter_set *self, int thread) { self->threads[thread].set = 0; }

#endif

counter_set *counters_open(const char *const *names, size_t count) {
    if (count > COUNTER_LIMIT) die(EXIT_USAGE, "--counters takes at most %d events", COUNTER_LIMIT);
    counter_set *self = allocate(1, sizeof *self);
    self->count = count ? count : LENGTH(default_names);
    for (size_t k = 0; k < self->count; k++) {
        self->names[k] = count ? names[k] : default_names[k];
        self->all[k].pass = -1;
        if (!*self->names[k] || self->names[k][strcspn(self->names[k], "\t\n\r\"")])
            die(EXIT_USAGE, "'%s' is no name of a counter", self->names[k]);
    }
    for (size_t k = 0; k < self->count; k++) place_event(self, k);
    return self;
}

/* One line for each reason. */
void counters_warn_of_missing(const counter_set *self) {
    bool told[COUNTER_LIMIT] = {false};
    for (size_t k = 0; k < self->count; k++) {
        if (self->all[k].pass >= 0 || told[k]) continue;
        char names[1024] = "";
        for (size_t other = k; other < self->count; other++)
            if (strcmp(self->all[other].why_missing, self->all[k].why_missing) == 0) {
                told[other] = true;
                list_append(names, sizeof names, self->names[other]);
            }
        warning("%s will be NaN: %s", names, self->all[k].why_missing);
    }
}
