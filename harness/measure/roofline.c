#include "roofline.h"

#include "core/solver/instrument.h"
#include "problems/laws.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* The three arrays together are 600 MB: past any one core's cache. */
enum { TRIALS = 5, ROUNDS = 4000000, HUGE_PAGE = 2 << 20, TRIAD_LENGTH = 96 * HUGE_PAGE / 8 };

#define DECLARE(target) extern const peak_loops peak_##target;
#define ADDRESS(target) &peak_##target,
EACH_TARGET(DECLARE)

static const peak_loops *loops(void) {
    static const peak_loops *const all[] = {EACH_TARGET(ADDRESS)};
    size_t k = 0;
    while (k + 1 < sizeof all / sizeof all[0] && strcmp(all[k]->vector_isa, cb_law_at(0)->vector_isa) != 0) k++;
    return all[k];
}

/* The best of several trials, since noise can only slow a loop. */
double peak_gflops(void) {
    volatile double seed = 0.5;
    double best = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double start = cb_seconds(), operations = loops()->multiply_and_add(ROUNDS, &seed);
        best = fmax(best, operations / (cb_seconds() - start));
    }
    return best / 1e9;
}

double peak_gigabytes_per_second(void) {
    const size_t length = TRIAD_LENGTH, bytes = 3 * length * sizeof(double);
    double *arrays = cb_available_memory() > 2 * (double)bytes ? aligned_alloc(HUGE_PAGE, bytes) : NULL, best = 0;
    if (!arrays) return NAN;
#ifdef MADV_HUGEPAGE
    madvise(arrays, bytes, MADV_HUGEPAGE);
#endif
    memset(arrays, 0x3F, bytes);
    for (int trial = 0; trial < TRIALS; trial++) {
        const double start = cb_seconds(),
                     moved = loops()->triad(arrays, arrays + length, arrays + 2 * length, length);
        best = fmax(best, moved / (cb_seconds() - start));
    }
    free(arrays);
    return best / 1e9;
}
