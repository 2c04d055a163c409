/* A computed stand-in for the exact solution: the case on a fine grid, and on one half as fine to judge it by. A
   rough solution is also judged by an unrelated scheme, since a fault of the method shows on both grids alike. */
#pragma once

#include "interpolation.h"

/* Advances a solver to `time`; the harness gives one that shows progress. */
typedef catbench_status reference_driver(catbench_solver *solver, double time, catbench_error *error);

/* For references at several times, each of which continues the one before. A step is cut short at every stop, which
   changes the later states slightly, so the earlier stops are part of a reference's key. */
typedef struct reference_course {
    const double *stops; /* rising */
    size_t stop_count;
    catbench_solver *solvers[REFERENCE_RUNS]; /* NULL at first */
} reference_course;

void reference_course_release(reference_course *self);

/* Describes the reference, and loads it if it is in the cache. The times asked of one course must rise. */
bool reference_find_on(reference_course *course, const test_case *self, double time, reference *found);
static inline bool reference_find(const test_case *self, double time, reference *found) {
    return reference_find_on(NULL, self, time, found);
}
bool reference_compute(reference *self, int threads, reference_driver *drive, catbench_error *error); /* 0: any */

/* Takes values from elsewhere as they are, with no estimate of their error. False if memory has run out. */
bool reference_adopt_on(cb_grid grid, const test_case *self, const node_values *given, reference *found);
static inline bool reference_adopt(const test_case *self, const node_values *given, reference *found) {
    return reference_adopt_on(case_grid(self, given->n), self, given, found);
}
void reference_release(reference *self);
double reference_rough_seconds(const reference *self); /* on one thread */
