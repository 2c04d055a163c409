#include "statistics.h"

#include <math.h>
#include <stdlib.h>

static int ascending(const void *a, const void *b) {
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

estimate median_of(const double *samples, size_t count) {
    estimate found = {NAN, NAN, NAN};
    double sorted[MOST_SAMPLES];
    if (count == 0 || count > MOST_SAMPLES) return found;
    for (size_t k = 0; k < count; k++)
        if (isnan(sorted[k] = samples[k])) return found;
    qsort(sorted, count, sizeof *sorted, ascending);
    found.median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    /* The number of samples below the median is binomial. */
    double chance = ldexp(1, -(int)count), tail = chance;
    for (size_t k = 0; k < count && tail <= 0.025; k++) {
        found.low = sorted[k];
        found.high = sorted[count - 1 - k];
        chance *= (double)(count - k) / (double)(k + 1);
        tail += chance;
    }
    return found;
}

double fitted_exponent(const double *x, const double *y, size_t count) {
    double mean = 0, covariance = 0, variance = 0;
    for (size_t k = 0; k < count; k++) mean += log(x[k]) / (double)count;
    for (size_t k = 0; k < count; k++) {
        covariance += (log(x[k]) - mean) * log(y[k]);
        variance += pow(log(x[k]) - mean, 2);
    }
    return variance > 1e-20 ? covariance / variance : NAN;
}

uint64_t random_next(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

void shuffle(size_t *items, size_t count, uint64_t *state) {
    for (size_t left = count; left > 1; left--) {
        const size_t pick = (size_t)(random_next(state) % left), kept = items[pick];
        items[pick] = items[left - 1];
        items[left - 1] = kept;
    }
}
