/* Where `run` starts: --from and --perturb. Every mistake ends the program. */
#pragma once

#include "command.h"
#include "problems/case.h"

typedef struct {
    const char *path; /* NULL for the case's initial data, at t = 0 */
    node_values state;
    cb_grid points; /* of the file */
} run_start;

/* A file that was written on cells moves the case to them, unless --grid is given. */
run_start start_read(const arguments *given, test_case *problem);

/* Moves the state to the run's grid, and perturbs it. A perturbed case has no truth. */
void start_prepare(run_start *self, const arguments *given, test_case *problem, const size_t n[2]);

void start_check_scheme(const run_start *self, const test_case *problem, cb_scheme scheme);
bool start_is_in_file(const run_start *self, const char *path);
