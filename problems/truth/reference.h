/* A computed stand-in for the exact solution: the case on a fine grid, and on one half as fine to judge it by. A
   rough solution is also judged by an unrelated scheme, since a fault of the method shows on both grids alike. */
#pragma once

#include "interpolation.h"

/* Advances a solver to `time`; the harness gives one that shows progress. */
typedef catbench_status reference_driver(catbench_solver *solver, double time, catbench_error *error);

/* Describes the reference, and loads it if it is in the cache. */
bool reference_find(const test_case *self, double time, reference *found);
bool reference_compute(reference *self, int threads, reference_driver *drive, catbench_error *error); /* 0: any */

/* Takes values from elsewhere as they are, with no estimate of their error. False if memory has run out. */
bool reference_adopt(const test_case *self, const node_values *given, reference *found);
void reference_release(reference *self);
double reference_rough_seconds(const reference *self); /* on one thread */
