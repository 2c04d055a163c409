/* A finished run's solution as a file: text or VTK. */
#pragma once

#include "problems/truth/truth.h"

typedef struct {
    const test_case *problem;
    const reference *computed; /* or NULL */
    const catbench_solver *solver;
    const char *scheme;
} solution;

/* Legacy VTK if the name ends in .vtk, and otherwise tab-separated text. */
void solution_write(const solution *self, const char *path);
