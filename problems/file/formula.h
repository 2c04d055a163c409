/* An expression of a case file, through muparser. One formula serves one thread. */
#pragma once

#include "core/error.h"

enum { FORMULA_LENGTH_LIMIT = 20000 };

typedef struct formula formula;

typedef struct {
    const char *name;
    double *value; /* read at each evaluation */
} formula_variable;

/* NULL on failure. Besides the variables there is `pi`. */
formula *formula_new(const char *text, const formula_variable *variables, size_t count, catbench_error *error);
double formula_value(formula *self);
void formula_release(formula *self);

bool formula_mentions(const char *text, const char *name); /* as a whole word */
