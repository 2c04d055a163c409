/* A figure of a solution: lines against the truth in 1D, and colour maps in 2D. */
#pragma once

#include "figure.h"
#include "harness/results/solution.h"

figure *picture_of(const solution *solved);

/* Ends the program if the file could not be drawn or written. */
void picture_probe(const char *path);
void picture_write(const solution *solved, const char *path);
