/* One core's peak arithmetic and a team's memory bandwidth, measured. */
#pragma once

#include <stddef.h>

/* Each loop returns the operations or bytes that it went through. */
typedef struct {
    const char *vector_isa;
    double (*multiply_and_add)(size_t rounds, volatile double *seed);
    double (*triad)(double *restrict a, const double *restrict b, const double *restrict c, size_t count);
} peak_loops;

double peak_gflops(void);
double brief_peak_gflops(void); /* one trial, of some 10 ms */

struct topology;
double triad_gigabytes_per_second(const struct topology *processors, int team); /* NaN if there is no room */
