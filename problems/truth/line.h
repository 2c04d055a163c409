/* A symmetric 2D case of a fluid as a 1D one. Its x is the distance along the normal to the waves. */
#pragma once

#include "problems/case.h"

typedef struct {
    test_case along; /* first, since it is the context of its own fields */
    const test_case *whole;
} line_case;

typedef struct {
    double x, y;
} plane_vector;

/* Of length 1. In the box neither part is negative, so a size stays one when it is spread. */
plane_vector line_normal(const test_case *whole, catbench_point at);

line_case *line_of(const test_case *whole); /* the caller's to free; NULL if memory has run out */
catbench_point line_point(const line_case *self, catbench_point at);

/* The variables at a point of the box, from those at its point of the line. */
void line_spread(const line_case *self, catbench_point at, const double *along, double *u);

static inline bool line_is_radial(const line_case *self) {
    return self && self->whole->symmetry == RADIAL_SYMMETRY;
}
