/* A figure of a solution: lines against the truth in 1D, and colour maps in 2D. */
#ifndef CATBENCH_PICTURE_H
#define CATBENCH_PICTURE_H

#include "figure.h"
#include "harness/io/solution.h"

figure *picture_of(const solution *solved);

/* Ends the program if the file could not be drawn or written. */
void picture_probe(const char *path);
void picture_write(const solution *solved, const char *path);

#endif
