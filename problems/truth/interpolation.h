/* A reference's runs, and their values between the nodes. */
#pragma once

#include "problems/case.h"

typedef enum { FINE_RUN, COARSE_RUN, SECOND_SCHEME_RUN, REFERENCE_RUNS } reference_run;

typedef struct {
    cb_scheme scheme;
    cb_grid grid;
    double *deviation; /* from the stationary state, if the case has one; variables fastest, then x */
} reference_grid;

typedef struct {
    const test_case *of;
    double time;
    struct reference_course *course; /* or NULL, if it is solved in one go */
    reference_grid runs[REFERENCE_RUNS];
    bool adopted;                            /* from a file or a solver: there is only the fine run */
    bool rough;                              /* the case has shocks, or the fine run met some */
    double distance[CATBENCH_MAX_VARIABLES]; /* if rough: the L1 distances from the fine run to the others, added */
    double *values;                          /* what the cache holds: `rough`, and the runs */
} reference;

/* True if the fine run has jumps or kinks, or too few nodes for an interpolation of high order. */
bool reference_looks_rough(const reference *self);

void reference_at(const reference *self, catbench_point at, double *u);

/* For each variable: the distances from the fine run to the others, added. */
void reference_disagreement(const reference *self, catbench_point at, double *distance);

/* How wrong reference_at may be: the disagreement, or more within a jump. */
void reference_doubt(const reference *self, catbench_point at, double *doubt);
