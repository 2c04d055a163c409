/* The standard cases against values that their sources print, or that follow from them in closed form. */
#include "tests/support/check.h"

static double truth_of(const char *name, const char *assignment, catbench_point at, int variable) {
    test_case problem;
    double u[CATBENCH_MAX_VARIABLES] = {0};
    assert_true(case_open(name, NULL, &problem, NULL) && (!assignment || case_set(&problem, assignment, NULL)));
    assert_true(truth_at(&problem, NULL, at, u));
    return u[variable];
}
#define TRUTH(name, variable, ...) truth_of(name, NULL, (catbench_point){__VA_ARGS__}, variable)

TEST(lax_has_its_plateaus) {
    assert_near(TRUTH("euler-lax", 0, .x = 0, .t = 1.3), 0.3446, 1e-4, "left of the contact");
    assert_near(TRUTH("euler-lax", 0, .x = 2.6, .t = 1.3), 1.3041, 1e-4, "right of it");
}

/* Jiang and Shu: a Gaussian, a square, a triangle and half an ellipse, each of height 1. */
TEST(the_profile_of_jiang_and_shu_comes_round) {
    run *done = solve((recipe){"linear-jiang-shu", "gcat6", .n = 800 / COARSENING});
    static const double crests[] = {-0.7, -0.3, 0.1, 0.5};
    for (size_t k = 0; k < LENGTH(crests); k++) {
        assert_near(TRUTH("linear-jiang-shu", 0, .x = crests[k], .t = 2), 1, 0.05, "the truth's crest %zu", k);
        assert_near(value_near(done, crests[k], 0, 0), 1, 0.05 * COARSENING, "crest %zu", k);
    }
    assert_at_most(-1e-2, least_value(done, 0), "the undershoot");
    release(done);
}

/* Kamm and Timmes: this energy puts the shock at r = 0.75, with a density of 6 behind it. */
TEST(sedov_is_that_of_kamm_and_timmes) {
    assert_near(truth_of("euler-sedov", "energy=0.311357", (catbench_point){0.74999, 0, 1}, 0), 6, 0.01, "behind");
    assert_near(truth_of("euler-sedov", "energy=0.311357", (catbench_point){0.75001, 0, 1}, 0), 1, 0, "before");
    assert_at_most(l1_error((recipe){"euler-sedov", "gcat4", .n = 41}), 0.3, "the error");
}

TEST(noh_is_16_times_as_dense_behind_a_shock_of_speed_one_third) {
    assert_near(TRUTH("euler-noh", 0, 0.666, 0, 2), 16, 1e-12, "behind");
    assert_near(TRUTH("euler-noh", 0, 0.8, 0, 2), 3.5, 1e-12, "before");
    run *done = solve((recipe){"euler-noh", "gcat4", .n = 41});
    assert_near(value_near(done, 0.4, 0.2, 0), 16, 1, "the run");
    release(done);
}

/* Liska and Wendroff: the speed is 1 at r = 0.2, and the pressure goes from 5 to 3 + 4 ln 2. */
TEST(gresho_is_that_of_liska_and_wendroff) {
    assert_near(TRUTH("euler-gresho", 2, 0.7, 0.5, 1), 1, 1e-12, "the speed");
    assert_near(0.4 * TRUTH("euler-gresho", 3, 0.5, 0.5, 1), 5, 1e-12, "p on the axis");
    assert_near(0.4 * TRUTH("euler-gresho", 3, 0, 0, 1), 3 + 4 * M_LN2, 1e-12, "p outside");
}

/* Woodward and Colella: rho = 8 behind the incident shock, and at t = 0.2 the Mach stem meets the wall near x
 * = 2.8. */
TEST(the_double_mach_stem_is_in_place) {
    SKIP_IF_SANITIZED();
    run *done = solve((recipe){"euler-double-mach", "gcat4", .n = 161}),
        *file = solve((recipe){"examples/double-mach.ini", "gcat4", .n = 161, .ny = 41});
    assert_near(value_near(done, 1, 0.9, 0), 8, 0.1, "behind the incident shock");
    assert_at_most(6, value_near(done, 2.7, 0, 0), "behind the stem");
    assert_near(value_near(done, 2.9, 0, 0), 1.4, 1e-3, "before it");
    assert_at_most(largest_difference(done, file), 1e-6, "the example");
    release(done);
    release(file);
}

/* Shi, Zhang and Shu draw densities from 0.952 to 2.146, and the heavy spike has passed y = 0.7. */
TEST(the_rayleigh_taylor_spike_falls) {
    SKIP_IF_SANITIZED();
    run *done = solve((recipe){"euler-rayleigh-taylor", "wbgcat4", .n = 31});
    known_failure_at_most(fabs(least_value(done, 0) - 0.952), 0.1, "the least density, which undershoots");
    assert_near(largest_value(done, 0), 2.146, 0.15, "the largest");
    assert_at_most(1.5, value_near(done, 0.125, 0.7, 0), "the spike");
    release(done);
    /* Later the instability amplifies round-off, by anything from 1e3 to 1e9. */
    run *early = solve((recipe){"euler-rayleigh-taylor", "wbgcat4", .n = 31, .t_end = 1});
    assert_at_most(asymmetry(early, MIRROR_X), 1e-11, "its symmetry");
    release(early);
}

/* Far from the walls and the waves the gas falls freely, and between the waves it is Sod's, moved by g t^2 / 2. */
TEST(sod_under_gravity_falls_freely) {
    run *done = solve((recipe){"euler-sod-gravity", "wbgcat4", .n = 401, .t_end = 0.1});
    assert_near(value_near(done, 0.25, 0, 1), -0.1, 1e-3, "the momentum on the left");
    assert_near(value_near(done, 0.535, 0, 0), 0.42632, 5e-3, "left of the contact");
    assert_near(value_near(done, 0.63, 0, 0), 0.26557, 5e-3, "right of it");
    release(done);
}

/* Delestre et al., SWASHES. */
TEST(the_water_truths_are_those_of_swashes) {
    assert_near(TRUTH("swe-step", 0, .x = 9, .t = 1), 3.0923, 1e-4, "before the step");
    assert_near(TRUTH("swe-step", 0, .x = 11, .t = 1), 1.8999, 1e-4, "after it");
    assert_near(TRUTH("swe-step", 1, .x = 11, .t = 1), 4.678, 1e-3, "its discharge");
    assert_near(TRUTH("swe-ritter", 0, .x = 5, .t = 6), 0.002222, 1e-6, "Ritter's dam");
    assert_true(TRUTH("swe-ritter", 0, .x = 7.657, .t = 6) > 0 && TRUTH("swe-ritter", 0, .x = 7.659, .t = 6) == 0);
    assert_near(TRUTH("swe-thacker", 0, .x = 1.5, .t = 10.0303), 0.5, 1e-6, "Thacker's bowl after 5 periods");
    assert_near(TRUTH("swe-paraboloid", 0, 2, 2, 6.72855), 0.125, 1e-6, "his paraboloid after 3");
    assert_true(TRUTH("swe-island", 0, .x = 10) == 0 && TRUTH("swe-island", 0, .x = 5) == 0.1);
}

/* LeVeque: the pulse of 0.01 splits in two, and at t = 0.12 has not reached the hump. */
TEST(the_pulse_over_the_hump_leaves_the_rest_still) {
    run *done = solve((recipe){"swe-hump", "wbgcat4", .n = 201 / COARSENING, .t_end = 0.12});
    assert_near(value_near(done, 1.4, 0.5, 1), 0, 1e-13, "over the hump");
    assert_near(largest_value(done, 1), 0.005, 0.0007 * COARSENING, "the half that goes right");
    release(done);
}

/* Toro: the water in the middle has fallen below that outside, and the bore has stayed round. */
TEST(the_circular_dam_leaves_a_dip) {
    run *done = solve((recipe){"swe-circular-dam", "gcat4", .n = 101 / COARSENING, .t_end = 1.4});
    const double *box = done->problem.box;
    assert_at_most(value_near(done, (box[0] + box[1]) / 2, (box[2] + box[3]) / 2, 0), 0.4, "the middle");
    assert_at_most(asymmetry(done, MIRROR_DIAGONAL), 1e-10, "its symmetry");
    release(done);
}

RUN_TESTS(T(lax_has_its_plateaus), T(the_profile_of_jiang_and_shu_comes_round), T(sedov_is_that_of_kamm_and_timmes),
          T(noh_is_16_times_as_dense_behind_a_shock_of_speed_one_third), T(gresho_is_that_of_liska_and_wendroff),
          T(the_double_mach_stem_is_in_place), T(the_rayleigh_taylor_spike_falls),
          T(sod_under_gravity_falls_freely), T(the_water_truths_are_those_of_swashes),
          T(the_pulse_over_the_hump_leaves_the_rest_still), T(the_circular_dam_leaves_a_dip))
