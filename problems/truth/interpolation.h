/* A reference's runs, and their values between the nodes. */
#pragma once

#include "line.h"

typedef enum { FINE_RUN, COARSE_RUN, SECOND_SCHEME_RUN, REFERENCE_RUNS } reference_run;

typedef struct {
    cb_scheme scheme;
    cb_grid grid;
    double *deviation; /* from the stationary state, if the case has one; variables fastest, then x */
} reference_grid;

typedef struct {
    const test_case *of; /* what the runs solve */
    line_case *line;     /* the same, if they solve a symmetric case in 1D; otherwise NULL */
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

/* A smooth solution needs no second scheme, and the radial equations have none. */
static inline bool reference_has_second_scheme(const reference *self) {
    return self->rough && !line_is_radial(self->line);
}

void reference_at(const reference *self, catbench_point at, double *u);

/* Fills `distance`, if the solution is rough. */
void reference_measure_distance(reference *self);

/* How wrong reference_at may be: the distances from the fine run to the others, and more within a jump. */
void reference_doubt(const reference *self, catbench_point at, double *doubt);
