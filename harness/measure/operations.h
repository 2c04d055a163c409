/* Floating-point operations, counted without a PMU. Every law has a twin, made from the same assembly by
   tools/count_operations.awk, that adds up the arithmetic instructions it runs. */
#pragma once

#include "problems/case.h"

typedef struct {
    const catbench_law *law, *twin;
} counted_law;

const catbench_law *twin_of_built_in(const catbench_law *law); /* NULL for any other law */

/* For each update, in the first step. NaN if the law has no twin, as on any processor but x86-64. */
double operations_per_update(const test_case *problem, catbench_settings settings, const counted_law *extra);
