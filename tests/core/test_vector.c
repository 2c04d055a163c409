#include "core/vector.h"
#include "tests/support/check.h"

#include <float.h>

/* The estimates are as far off as a processor's may be. The depths reach down to the film on dry land. */
TEST(a_refined_quotient_is_right_to_round_off) {
    uint64_t seed = 14;
    for (int k = 0; k < 100000; k++) {
        const double a = uniform(&seed, -1, 1) * pow(10, uniform(&seed, -100, 100)),
                     b = pow(10, uniform(&seed, -100, 100)), inverse = (1 + (k % 2 ? 0x1p-14 : -0x1p-14)) / b;
        assert_near(vec_refine_quotient(vec_of(a), vec_of(b), vec_of(inverse))[0], a / b,
                    2 * DBL_EPSILON * fabs(a / b), "%a / %a", a, b);
    }
}

TEST(water_at_rest_has_no_velocity_and_a_nan_stays) {
    assert_true(vec_refine_quotient(vec_of(0), vec_of(1e-100), vec_of(1.00001e100))[0] == 0);
    assert_true(isnan(vec_refine_quotient(vec_of(NAN), vec_of(1), vec_of(1))[0]));
    assert_true(!isfinite(vec_refine_quotient(vec_of(1), vec_of(0), vec_of(INFINITY))[0]));
}

RUN_TESTS(T(a_refined_quotient_is_right_to_round_off), T(water_at_rest_has_no_velocity_and_a_nan_stays))
