/* The loops that find one core's limits. Like a law, this file is compiled for each vector target. */
#include "core/vector.h"
#include "roofline.h"

/* Enough independent chains to fill every multiplier, and few enough to stay in registers. */
enum { CHAINS = 12 };

static double multiply_and_add(size_t rounds, volatile double *seed) {
    vec chain[CHAINS];
    const vec factor = vec_of(*seed), term = 1 - factor;
    EACH(k, CHAINS) chain[k] = vec_of(k + *seed);
    for (size_t round = 0; round < rounds; round++)
        EACH(k, CHAINS) chain[k] = chain[k] * factor + term;
    EACH(k, CHAINS) *seed += 0 * vec_largest(chain[k]);
    return 2.0 * (double)CHAINS * LANES * (double)rounds;
}

static double triad(double *restrict a, const double *restrict b, const double *restrict c, size_t count) {
    for (size_t k = 0; k < count; k += LANES) vec_store(a + k, vec_load(b + k) + 3 * vec_load(c + k));
    return 3.0 * sizeof(double) * (double)count;
}

const peak_loops LAW_SYMBOL = {VECTOR_ISA, multiply_and_add, triad};
