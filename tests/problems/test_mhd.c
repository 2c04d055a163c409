/* examples/laws/mhd.c: nine variables, no waves given, and a mirror of its own. */
#include "tests/support/check.h"
#include "tests/support/example_laws.h"

enum { DENSITY, FIELD_X = 4, FIELD_Y, FIELD_Z };

static double error_of_field(const char *scheme, size_t n) {
    run *done = solve((recipe){"examples/laws/alfven.ini", scheme, n, .t_end = 0.1, .law = &mhd_law});
    const double error = truth_errors(&done->problem, NULL, done->solver).l1[FIELD_Z];
    release(done);
    return error;
}

TEST(an_alfven_wave_converges_at_the_order) {
    SKIP_IF_SANITIZED();
    EACH_SCHEME(scheme, CONSERVATIVE, 4) {
        const cb_scheme *known = registered_scheme(scheme);
        if (known->balanced) continue; /* the law has no source, and no stationary solutions */
        const size_t n = known->family->clips || known->order > 2 ? 16 : 32;
        assert_at_most(fmin(known->order, 4) - 0.35,
                       log2(error_of_field(scheme, n) / error_of_field(scheme, 2 * n)), "%s", scheme);
    }
}

/* The mean of |div B| h over that of |B|, from centred differences. */
static double relative_divergence(const run *done, size_t n) {
    double divergence = 0, size = 0;
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++) {
            divergence += fabs(
                value_at(done, j * n + (i + 1) % n, FIELD_X) - value_at(done, j * n + (i + n - 1) % n, FIELD_X) +
                value_at(done, (j + 1) % n * n + i, FIELD_Y) - value_at(done, (j + n - 1) % n * n + i, FIELD_Y));
            size += hypot(value_at(done, j * n + i, FIELD_X), value_at(done, j * n + i, FIELD_Y));
        }
    return divergence / 2 / size;
}

static double mean_distance(const run *coarse, const run *fine, size_t n, size_t factor) {
    double sum = 0;
    for (size_t node = 0; node < n * n; node++)
        sum += fabs(value_at(coarse, node, DENSITY) -
                    value_at(fine, (node / n * n * factor + node % n) * factor, DENSITY));
    return sum / (double)(n * n) / mean_value(fine, DENSITY);
}

/* It has no exact solution, so each scheme must converge to muscl2 on a finer grid. Half a turn about its centre
 * keeps it. */
TEST(orszag_and_tangs_vortex_is_that_of_another_scheme) {
    const size_t n = COARSENING > 1 ? 24 : 64;
    run *fine = solve((recipe){"examples/laws/orszag-tang.ini", "muscl2", 3 * n, .law = &mhd_law});
    EACH_OF(scheme, "gcat2", "gcat4", "gmcat4", "muscl2") {
        run *done = solve((recipe){"examples/laws/orszag-tang.ini", scheme, n, .law = &mhd_law});
        assert_at_most(largest_drift(done), 1e-12, "the totals, %s", scheme);
        run *coarse = solve((recipe){"examples/laws/orszag-tang.ini", scheme, n / 2, .law = &mhd_law});
        assert_at_most(mean_distance(done, fine, n, 3), 0.75 * mean_distance(coarse, fine, n / 2, 6), "%s", scheme);
        release(coarse);
        assert_at_most(relative_divergence(done, n), 0.02 * COARSENING, "div B, %s", scheme);
        for (size_t node = 0; node < n * n; node++)
            assert_near(value_at(done, node, DENSITY),
                        value_at(done, (n - node / n) % n * n + (n - node % n) % n, DENSITY), 1e-6,
                        "the symmetry, %s", scheme);
        release(done);
    }
    release(fine);
}

/* The field lies along the walls, which then let neither mass nor energy through. */
TEST(a_box_of_conducting_walls_keeps_its_totals) {
    const char *box = "[case]\nlaw = mhd\nbox = 0, 1, 0, 1\nghosts = wall\nt_end = 0.4\n[initial]\nrho = 1\nu = 0\n"
                      "v = 0\nw = 0.1\nBx = sin(pi * x) * cos(pi * y)\nBy = -cos(pi * x) * sin(pi * y)\nBz = 0.2\n"
                      "p = (x - 0.4)^2 + (y - 0.5)^2 < 0.05 ? 3 : 1\npsi = 0\n";
    EACH_OF(scheme, "gcat2", "gcat4", "gmcat4", "muscl2") {
        run *done = solve((recipe){box, scheme, 25, .law = &mhd_law});
        assert_at_most(largest_drift(done), 1e-12, "%s", scheme);
        release(done);
    }
}

RUN_TESTS(T(an_alfven_wave_converges_at_the_order), T(orszag_and_tangs_vortex_is_that_of_another_scheme),
          T(a_box_of_conducting_walls_keeps_its_totals))
