/* A figure of solutions, of one or more schemes at one or more times: curves in 1D, and colour maps in 2D. */
#pragma once

#include "figure.h"
#include "harness/results/quantity.h"
#include "harness/results/solution.h"

typedef struct picture picture;

/* With no fields it shows the conserved variables, or in 2D the first, and what helps to judge them: the distance
   from the truth or the stationary state, and the orders. Ends the program if there would be too many panels. */
picture *picture_new(const test_case *problem, const quantity *fields, size_t field_count, size_t schemes,
                     size_t times);

/* Keeps what it needs of the solution of the scheme and at the time with these numbers. */
void picture_add(picture *self, const solution *solved, size_t scheme, size_t time);

/* Releases the picture. NULL if nothing was added. */
figure *picture_finish(picture *self);
figure *picture_of(const solution *solved);
