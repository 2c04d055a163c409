/* A finished run's solution as a file: text, VTK or a picture. */
#ifndef CATBENCH_SOLUTION_H
#define CATBENCH_SOLUTION_H

#include "problems/truth.h"

typedef struct {
    const test_case *problem;
    const reference *computed; /* or NULL */
    const catbench_solver *solver;
    const char *scheme;
} solution;

/* Legacy VTK if the name ends in .vtk, and otherwise tab-separated text. */
void solution_write(const solution *self, const char *path);

bool has_extension(const char *path, const char *extension);

#endif
