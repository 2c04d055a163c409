/* The little statistics that timings need. None of it assumes a distribution. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { FEWEST_SAMPLES = 6, MOST_SAMPLES = 1000 }; /* fewer than 6 have no 95% interval */

typedef struct {
    double median, low, high;
} estimate;

/* The ends are the closest order statistics that hold the true median with at least 95% confidence, or NaN. */
estimate median_of(const double *samples, size_t count);

/* The least-squares exponent of y = a x^b; NaN for under two distinct x. */
double fitted_exponent(const double *x, const double *y, size_t count);

uint64_t random_next(uint64_t *state); /* SplitMix64 */
void shuffle(size_t *items, size_t count, uint64_t *state);
