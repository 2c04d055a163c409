/* The derivative of a function that can only be evaluated, to about 13 digits where it is smooth. */
#pragma once

typedef struct {
    double (*value)(void *context, double x);
    void *context;
    double length, height; /* of its domain, and a typical size of its values */
} sampled_function;

double derivative_at(const sampled_function *function, double x);
