/* A computed stand-in for the exact solution: the case on a fine grid, and on one half as fine to judge it by. */
#pragma once

#include "problems/case.h"

typedef struct {
    cb_grid grid;
    double *deviation; /* from the stationary state, if the case has one; variables fastest, then x */
} reference_grid;

typedef struct {
    const test_case *of;
    double time;
    cb_scheme scheme;
    reference_grid fine, coarse;
} reference;

/* Advances a solver to `time`; the harness gives one that shows progress. */
typedef catbench_status reference_driver(catbench_solver *solver, double time, catbench_error *error);

/* Describes the reference, and loads it if it is in the cache. */
bool reference_find(const test_case *self, double time, reference *found);
bool reference_compute(reference *self, reference_driver *drive, catbench_error *error);
void reference_release(reference *self);
double reference_rough_seconds(const reference *self); /* on one thread */

/* Interpolates one of the two grids. */
void reference_at(const reference *self, const reference_grid *source, catbench_point at, double *u);
