/* Opens a case by its name. */
#pragma once

#include "problems/case.h"

/* The k-th built-in case, or NULL after the last. */
const test_case *case_at(size_t k);

/* `name` is a built-in case or a case file, which may name `extra_law` if that is not NULL. */
bool case_open(const char *name, const catbench_law *extra_law, test_case *opened, catbench_error *error);
void case_close(test_case *self);
