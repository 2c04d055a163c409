/* Every scheme has its design order on every law, and the baselines last at their default CFL. */
#include "tests/support/check.h"

/* swe-wave, but gentle enough for coarse grids. It has no exact solution, so three grids give the order. */
static double water_order(const char *scheme, size_t n, double cfl) {
    run *grids[3];
    double gap[2] = {0};
    for (size_t k = 0; k < 3; k++)
        grids[k] =
            solve((recipe){"swe-wave", scheme, .n = n << k, .cfl = cfl, .t_end = 0.02, .set = {"amplitude=0.5"}});
    for (size_t k = 0; k < 2; k++)
        for (size_t i = 0; i < n; i++)
            gap[k] += fabs(value_at(grids[k], i << k, 0) - value_at(grids[k + 1], i << (k + 1), 0));
    for (size_t k = 0; k < 3; k++) release(grids[k]);
    assert_at_most(1e-13, gap[1] / (double)n, "%s: the round-off floor", scheme);
    return log2(gap[0] / gap[1]);
}

static double order_between(recipe coarse, size_t fine_n) {
    recipe fine = coarse;
    fine.n = fine_n;
    const double error = l1_error(fine);
    assert_at_most(1e-13, error, "%s %s: the round-off floor", fine.name, fine.scheme);
    return log2(l1_error(coarse) / error);
}

/* Runge-Kutta and two-stage CAT are of order 4 in time, so a higher order in space shows only where the step is
 * short. 0 is the default. */
static double cfl_for_order(const char *name) {
    const cb_scheme *scheme = registered_scheme(name);
    if (scheme->order_in_time == scheme->order) return 0;
    if (scheme->order_in_time == 3) return 0.02;
    return scheme->order == 5 ? 0.2 : scheme->order == 6 ? 0.05 : scheme->order == 8 ? 0.01 : 0.004;
}

static void check_orders(const char *scheme) {
    static const char *const cases[] = {"linear-wave", "burgers-wave", "euler-wave", "swe-wave"};
    const double design = registered_scheme(scheme)->order, slack = design > 6 ? 0.6 : 0.3;
    const double cfl = cfl_for_order(scheme);
    /* WENO-Z's weights are still nearing the linear ones on these grids, so its errors may fall faster. */
    const double most = strcmp(scheme, "wenoz5") == 0 ? design + 1 : design + slack;
    const double orders[] = {order_between((recipe){cases[0], scheme, .n = 32, .cfl = cfl}, 64),
                             order_between((recipe){cases[1], scheme, .n = 200, .cfl = cfl > 0 ? cfl : 0.5}, 400),
                             order_between((recipe){cases[2], scheme, .n = 21, .t_end = 0.05, .cfl = cfl}, 41),
                             water_order(scheme, 48, cfl)};
    for (size_t k = 0; k < LENGTH(cases); k++) {
        assert_at_most(design - slack, orders[k], "%s on %s", scheme, cases[k]);
        assert_at_most(orders[k], most, "%s on %s", scheme, cases[k]);
    }
}

TEST(unlimited_cat_has_its_order) {
    EACH_SCHEME(scheme, UNLIMITED_CAT, 8) check_orders(scheme);
}
TEST(gcat_has_its_order) {
    EACH_SCHEME(scheme, CLIPPING, 6)
        if (registered_scheme(scheme)->order > 2) check_orders(scheme);
}
TEST(baselines_have_their_order) {
    EACH_SCHEME(scheme, SMOOTH_BASELINE, 8) check_orders(scheme);
    assert_near(order_between((recipe){"linear-wave", "muscl2", .n = 400}, 800), 2, 0.3, "muscl2");
}

TEST(order_ten_is_reached) {
    EACH_SCHEME(scheme, ANY_SCHEME, 10)
        if (registered_scheme(scheme)->order == 10 && !registered_scheme(scheme)->family->adapts)
            assert_near(order_between((recipe){"linear-wave", scheme, .n = 24, .cfl = cfl_for_order(scheme)}, 48),
                        10, 0.6, "%s", scheme);
}

/* At the default CFL number, with a source and ghosts that follow the time. */
TEST(two_stages_have_order_4_in_time) {
    EACH_OF(scheme, "mcat4", "mcat8", "wbmcat6", "wbgmcat6") {
        assert_int_equal(registered_scheme(scheme)->order_in_time, 4);
        assert_near(order_between((recipe){"linear-wave", scheme, .n = 64}, 128), 4, 0.2, "%s on linear-wave",
                    scheme);
        assert_at_most(3.7, order_between((recipe){"euler-wave", scheme, .n = 21}, 41), "%s on euler-wave", scheme);
        assert_at_most(3.7, order_between((recipe){"linear-ramp", scheme, .n = 161}, 321), "%s on linear-ramp",
                       scheme);
    }
    assert_at_most(3.7, order_between((recipe){"euler-steady-radial", "mcat4", .n = 21, .t_end = 0.1}, 41),
                   "fixed ghosts");
}

TEST(baselines_keep_their_order_at_fixed_ghosts) {
    EACH_SCHEME(scheme, SMOOTH_BASELINE, 6) {
        const double design = registered_scheme(scheme)->order;
        assert_at_most(design - 0.3,
                       order_between((recipe){"euler-steady-radial", scheme, .n = 21, .t_end = 0.1}, 41), "%s",
                       scheme);
    }
}

/* Round-off seeds every mode, so in 50,000 steps a mode that grew by 0.07% a step would be larger than the wave. */
TEST(baselines_are_stable_in_long_runs) {
    const char *advection = "[case]\nlaw=linear\nbox=0,1\nghosts=periodic\nt_end=1\n[initial]\nu=sin(2*pi*x)\n";
    EACH_SCHEME(scheme, SMOOTH_BASELINE, 10) {
        run *done = solve((recipe){advection, scheme, .n = 64, .steps = 50000});
        for (size_t node = 0; node < done->nodes; node++)
            assert_at_most(fabs(value_at(done, node, 0)), 1.01, "%s", scheme);
        release(done);
    }
}

RUN_TESTS(T(unlimited_cat_has_its_order), T(gcat_has_its_order), T(baselines_have_their_order),
          T(order_ten_is_reached), T(two_stages_have_order_4_in_time),
          T(baselines_keep_their_order_at_fixed_ghosts), T(baselines_are_stable_in_long_runs))
