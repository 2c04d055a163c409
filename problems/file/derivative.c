#include "derivative.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

enum { EXTRAPOLATIONS = 3, FIRST_STEP = -15, FIRST_STEP_BESIDE_A_KINK = -30, LAST_STEP = -3 }; /* powers of 2 */

/* Centred differences, extrapolated to order 8, with a step that doubles for as long as the estimates differ by
   rounding alone. Growing from small steps, it cannot leap over a narrow feature. False if they never agreed. */
static bool climb(const sampled_function *function, double x, int first_step, double *best) {
    double row[EXTRAPOLATIONS + 1] = {0};
    int level = 0;
    for (; first_step + level <= LAST_STEP; level++) {
        const double step = ldexp(1, ilogb(function->length) + first_step + level), after = x + step,
                     before = x - step;
        const double high = function->value(function->context, after),
                     low = function->value(function->context, before);
        double estimate = (high - low) / (after - before);
        for (int k = 0; k <= EXTRAPOLATIONS; k++) {
            const double finer = row[k];
            row[k] = estimate;
            if (k < EXTRAPOLATIONS) estimate = finer + (finer - estimate) / (ldexp(1, 2 * k + 2) - 1);
        }
        const double size = fmax(function->height, fabs(high)) + fabs(x * estimate);
        const double rounding = DBL_EPSILON * size / ldexp(step, -EXTRAPOLATIONS - 1);
        if (level > EXTRAPOLATIONS && !(fabs(estimate - *best) <= 2 * rounding)) break;
        *best = estimate;
    }
    return level > EXTRAPOLATIONS + 1;
}

double derivative_at(const sampled_function *function, double x) {
    double best = 0;
    if (!climb(function, x, FIRST_STEP, &best)) climb(function, x, FIRST_STEP_BESIDE_A_KINK, &best);
    return best;
}
