/* Data that the cases of several laws use. */
#include "case.h"

/* x^6 sum_k binom(5 + k, k) (1 - x)^k: from 0 to 1 with five derivatives that vanish at both ends. */
double smooth_ramp(double x) {
    if (x <= 0 || x >= 1) return x > 0;
    const double rest = 1 - x, cube = x * x * x;
    return cube * cube * (1 + rest * (6 + rest * (21 + rest * (56 + rest * (126 + rest * 252)))));
}

/* H = x, or x + y. */
void unit_slope(const void *context, catbench_point at, double *values) {
    values[0] = at.x + at.y;
    for (int d = 0; d < ((const test_case *)context)->law->dimensions; d++) values[1 + d] = 1;
}

void riemann_data(const void *context, catbench_point at, double *values) {
    const test_case *self = context;
    case_conserved(self, self->parameters[at.x < case_number(self, JUMP) ? LEFT : RIGHT].value, values);
}
