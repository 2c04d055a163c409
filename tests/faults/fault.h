/* A run that once went wrong, and the range in which a measure of it is right. */
#pragma once

#include "tests/support/check.h"

typedef struct fault fault;
typedef double measure(const fault *row, const run *done);

typedef enum {
    AT_ONCE,
    STEP_BY_STEP, /* as a progress line may take it */
    UNLESS_REFUSED,
} manner;

struct fault {
    const char *name; /* of a case file in FAULT_FOLDER, or else of a built-in case */
    const char *scheme;
    size_t n[2];       /* 0 takes the case's */
    const char *set;   /* KEY=VALUE, or NULL */
    measure *measured; /* NULL if the run need only finish */
    const char *measure_name;
    double least, most;
    const catbench_law *law; /* if it is not built in */
    manner taken;
};

#define FAULT_FOLDER "tests/data/faults"

/* The solver is NULL if the case was refused. A run whose time step collapses stops short of its end. */
run *fault_solve(const fault *row);
bool has_finished(const run *done);
bool was_cut_short(const run *done);    /* only under a sanitizer, and sound until then */
phrase fault_options(const fault *row); /* as `catbench run` takes them */

/* The gmcat of the same order and form as a gcat. It is empty for another scheme, or if there is none. */
phrase two_stage_twin(const char *scheme);
