/* A case file's expressions as the fields of a case. */
#pragma once

#include "entries.h"
#include "problems/case.h"

/* H and its gradient, then the initial variables, then the exact ones. */
enum {
    POTENTIAL_SLOT,
    INITIAL_SLOT = 3,
    EXACT_SLOT = INITIAL_SLOT + CATBENCH_MAX_VARIABLES,
    SLOTS = EXACT_SLOT + CATBENCH_MAX_VARIABLES
};

struct case_file {
    char *text, *path;
    entry_list entries;
    const entry *expressions[SLOTS]; /* NULL where none is given */
    bool is_momentum[SLOTS];         /* given in place of a velocity */
    double typical_potential;
    struct evaluator *evaluators[CB_MAX_THREADS]; /* each made by its own thread, when first needed */
};

/* The case's `prepare`: compiles the expressions with the parameters as they stand, or says which is wrong. */
bool fields_prepare(test_case *self, catbench_error *error);
void fields_locate(const test_case *self, cb_bad_data bad, catbench_error *error); /* the case's `locate` */
void fields_release(struct case_file *file);

catbench_field fields_potential, fields_initial, fields_exact;
