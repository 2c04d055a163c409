/* A finished run's solution as a file: text or VTK. */
#pragma once

#include "problems/truth/truth.h"

typedef struct {
    const test_case *problem;
    const reference *computed; /* or NULL */
    const catbench_solver *solver;
    const char *scheme;
} solution;

/* Ends the program if the name promises a format that is not written, or the file cannot be. */
void solution_probe(const char *path);

/* Legacy VTK if the name ends in .vtk, and otherwise text with tabs. `settings` is empty for the defaults. */
void solution_write(const solution *self, const char *settings, const char *path);
