/* The points of a sweep. A plan depends on the request and the kind of machine alone, so shards agree on it. */
#pragma once

#include "harness/measure/topology.h"
#include "point.h"

enum { PLAN_POINT_LIMIT = 100000 };

/* The alternatives that are timed together: points first .. end - 1. */
typedef struct {
    size_t first, end;
} group;

typedef enum { STRONG_SCALING, WEAK_SCALING, BOTH_SCALINGS } scaling_kind;

/* Each list ends with NULL or 0. An empty one takes each study's default. */
typedef struct {
    const study *studies[LIST_LIMIT + 1];
    bool full;
    scaling_kind scaling;
    name_list cases, schemes;
    size_t sizes[LIST_LIMIT + 1][2];
    int threads[LIST_LIMIT + 1];
    double targets[LIST_LIMIT + 1];
} request;

struct plan {
    const model *chosen;
    const request *wanted;
    const topology *processors;
    test_case **cases;
    point *points;
    group *groups;
    size_t case_count, point_count, group_count;
};

plan plan_make(const model *chosen, const request *wanted, const topology *processors);
void plan_check(const plan *self); /* checks.c: ends the program over a mistake of the user's */
void plan_release(plan *self);
uint64_t plan_digest(const plan *self);

/* For the studies. A point gets its index, which may be that of an equal one in its group, or NO_POINT. */
void plan_begin_group(plan *self);
size_t plan_add(plan *self, point next);
void plan_add_alternatives(plan *self, point base, const cb_scheme *schemes,
                           size_t count); /* a group for each team */
const int *plan_teams(const plan *self);  /* those asked for, or else one thread */
int plan_largest_team(const plan *self);  /* for a reference: of those asked for, or else of the machine */

/* For the studies' defaults, which must be the same on every machine: a step's guessed seconds with 8 lanes, and
   a sixteenth of that with --full. */
double plan_step_weight(const plan *self, const point *which);
bool plan_is_first_size(const plan *self, const point *which);
