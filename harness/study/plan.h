/* The points of a sweep. A plan depends on the request alone, so shards and resumed sweeps agree on it. */
#ifndef CATBENCH_PLAN_H
#define CATBENCH_PLAN_H

#include "harness/cli/model.h"

typedef enum { STUDY_COST, STUDY_OVERHEAD, STUDY_SCALING, STUDY_ACCURACY, STUDY_COUNT } study;
extern const char *const study_names[STUDY_COUNT];

enum { PLAN_POINT_LIMIT = 100000, PLAN_LIST_LIMIT = 256, DEVELOPED_STEPS = 2000 };

typedef struct {
    study kind;
    const test_case *problem;
    cb_scheme scheme;
    char scheme_name[CB_SCHEME_NAME];
    size_t n[2]; /* 0 until a search has found it */
    int threads;
    const char *variant;
    double target_error;
    size_t baseline; /* the point of its group that it is compared with, or itself */
    bool done;
} point;

/* The alternatives that are timed together: points first .. end - 1. */
typedef struct {
    size_t first, end;
} group;

/* An empty list takes each study's default. */
typedef struct {
    bool studies[STUDY_COUNT], full;
    word_list cases, schemes, sizes, threads, targets;
} request;

typedef struct {
    const model *chosen;
    const request *wanted;
    const topology *processors;
    test_case **cases;
    point *points;
    group *groups;
    size_t case_count, point_count, group_count;
} plan;

plan plan_make(const model *chosen, const request *wanted, const topology *processors);
void plan_release(plan *self);
uint64_t plan_digest(const plan *self);

catbench_settings point_settings(const model *chosen, const point *which);
phrase point_label(const point *which);

/* Guesses, on one thread. */
double point_step_seconds(const point *which);
double point_steps(const model *chosen, const point *which);

/* checks.c: each ends the program over a mistake of the user's. */
bool point_is_possible(const plan *self, const point *which);
void plan_check(const plan *self);

/* defaults.c: names between spaces. */
const char *default_cases(study kind, bool full);
const char *default_schemes(study kind, bool full, const test_case *problem);
const char *default_sizes(study kind, bool full, const test_case *problem);
bool default_is_wanted(const plan *self, const point *which);

#endif
