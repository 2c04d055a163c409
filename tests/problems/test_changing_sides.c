/* Inflow and outflow sides that [boundary] changes in time. */
#include "tests/support/check.h"

#define WATER "[case]\nlaw = shallow-water\n"
#define GAS "[case]\nlaw = euler\n"
#define BUMP(of) "1e-6 * (" of " > 0) * sin(pi * (" of "))^4\n"

/* A pulse of size 1e-6 runs in at the speed 1 relative to the fluid. The gas streams against it at 0.3. */
#define LAKE "g = 1\nbox = 0, 1\nt_end = 0.9\n[initial]\nh = 1\nu = 0\n[define]\npulse = " BUMP("t")
static const char tide[] = WATER "ghosts = wall, outflow\n" LAKE
                                 "f = " BUMP("t - 1 + x") "[boundary]\nh = 1 + pulse\n[exact]\nh = 1 + f\nq = -f\n";
static const char hydrograph[] = WATER "ghosts = inflow, outflow\n" LAKE
                                       "f = " BUMP("t - x") "[boundary]\nq = pulse\n[exact]\nh = 1 + f\nq = f\n";
static const char back_pressure[] =
    GAS "ghosts = inflow, outflow\nbox = 0, 1\nt_end = 0.9\n[initial]\nrho = 1.4\nu = 0.3\np = 1\n[define]\nf "
        "= " BUMP("t - (1 - x) / 0.7") "[boundary]\np = 1 + " BUMP(
            "t") "[exact]\nrho = 1.4 + f\nu = 0.3 - f / 1.4\np = 1 + f\n";
static const char piston[] =
    GAS "ghosts = wall, inflow\nbox = 0, 1\nt_end = 0.9\n[initial]\nrho = 1.4\nu = 0\np = 1\n[define]\nf = " BUMP(
        "t - 1 + x") "[boundary]\nmx = -" BUMP("t") "[exact]\nrho = 1.4 + f\nmx = -f\np = 1 + f\n";

/* These sides are of first order. A pulse that lags by 3 cells has 6 cells times its height as its error. */
TEST(a_small_change_sends_in_the_linear_wave) {
    EACH_OF(text, tide, hydrograph, back_pressure, piston)
        EACH_SCHEME(scheme, ANY_SCHEME, COARSENING > 1 ? 2 : 4) {
            const double coarse = l1_error((recipe){text, scheme, .n = 51}),
                         fine = l1_error((recipe){text, scheme, .n = 101});
            assert_at_most(fine, 6 * 0.01 * 1e-6, "%s, %.50s", scheme, text + 7);
            assert_at_most(fine, 0.6 * coarse, "%s, %.50s", scheme, text + 7);
        }
}

static double distance_between_steps(const char *text, const char *scheme, double cfl) {
    run *longer = solve((recipe){text, scheme, .n = 21, .cfl = cfl}),
        *shorter = solve((recipe){text, scheme, .n = 21, .cfl = cfl / 2});
    const double distance = largest_difference(longer, shorter);
    release(longer);
    release(shorter);
    return distance;
}

/* On one grid, only the error in time is left. A stage that took its value at another time would halve it.
   The waves are small, since weno5 takes its dissipation from the speeds at the step's start. */
TEST(every_stage_has_its_own_time) {
    const char *both = WATER "ghosts = inflow, outflow\n" LAKE "[boundary]\nq = 10 * pulse\nh = 1 + 10 * pulse\n";
    EACH_OF(scheme, "lat4", "central4", "weno5")
        assert_at_most(distance_between_steps(both, scheme, 0.1), distance_between_steps(both, scheme, 0.2) / 12,
                       "%s", scheme);
    EACH_OF(scheme, "central4", "weno5")
        assert_at_most(distance_between_steps(back_pressure, scheme, 0.1),
                       distance_between_steps(back_pressure, scheme, 0.2) / 12, "%s on a gas", scheme);
}

/* Half of the cell of a node on a wall or an inflow is inside. */
static double volume_of(const run *done) {
    const cb_grid *grid = &cb_solver_setup(done->solver)->grid;
    double sum = 0;
    for (size_t node = 0; node < done->nodes; node++) {
        const ptrdiff_t at[2] = {(ptrdiff_t)node % grid->n[0], (ptrdiff_t)node / grid->n[0]};
        double share = 1;
        for (int d = 0; d < 2 && grid->n[d] > 1; d++)
            if (at[d] == 0 || at[d] == grid->n[d] - 1) share /= 2;
        sum += share * value_at(done, node, 0);
    }
    return sum * grid->spacing[0] * grid->spacing[1];
}

static double volume_gained(recipe wanted) {
    run *before = prepare(wanted), *after = solve(wanted);
    const double gain = volume_of(after) - volume_of(before);
    release(before);
    release(after);
    return gain;
}

/* Nothing moves before the flood, so the first step would pass over it. It must not pass for a blow-up either. */
TEST(the_volume_that_enters_is_the_integral_of_the_hydrograph) {
    const char *flood =
        WATER "box = 0, 20\nghosts = inflow, wall\nt_end = 8\nH = slope * x\n[parameters]\ndepth = 0\n"
              "slope = 0\n[initial]\nh = depth\nu = 0\n[boundary]\nq = (2 < t < 6) * cos(pi * t / 4)^2\n";
    EACH_OF(setting, "depth=0", "depth=1e-30", "depth=1e-3", "depth=1", "slope=0.05")
        EACH_SCHEME(scheme, GUARDED_LAKES, 4)
            assert_near(volume_gained((recipe){flood, scheme, .n = 101, .set = {setting}}), 2, 2e-6, "%s, %s",
                        scheme, setting);
}

/* A river enters through a gap in the top wall, and a tide through one in the right wall. */
#define BASIN(right)                                                                                               \
    WATER "box = 0, 2, 0, 2\nt_end = 1\ng = 1\nH = 0.1 * x * y\nghosts = wall, " right                             \
          ", wall, 0.45 < x < 1.55 ? inflow : wall\n[initial]\nh = 1 + H\nu = 0\nv = 0\n[boundary]\n"              \
          "qy = -0.1 * sin(pi * t)^2 * cos(pi * (x - 1))^2\n"

TEST(a_side_of_several_kinds_holds_a_function_of_the_place) {
    const double integral = 0.05 * (0.55 + sin(1.1 * M_PI) / (2 * M_PI)),
                 coarse = volume_gained((recipe){BASIN("wall"), "wbgcat2", .n = 41}),
                 fine = volume_gained((recipe){BASIN("wall"), "wbgcat2", .n = 81});
    assert_near(2 * fine - coarse, integral, 0.01 * integral, "the volume, less its error of first order");
}

TEST(any_team_gives_the_same_bits) {
    const char *basin = BASIN("y < 1 ? outflow : wall") "h = 1 + H + 0.05 * y * sin(3 * t)\n";
    EACH_OF(scheme, "cat4", "wbgcat4", "lat4", "central4", "weno5", "muscl2") {
        run *alone = solve((recipe){basin, scheme, .n = 17, .ny = 36, .steps = 4}),
            *team = solve((recipe){basin, scheme, .n = 17, .ny = 36, .steps = 4, .threads = 3});
        assert_at_most(largest_difference(alone, team), 0, "%s", scheme);
        release(alone);
        release(team);
    }
}

/* In SI units, and in a gravity along the duct. */
#define DUCT(along, ghosts)                                                                                        \
    GAS "box = 0, 100, 0, 100\nt_end = 0.1\nH = 9.81 * " along "\nghosts = " ghosts                                \
        "\n[initial]\nrho = 1.2\nu = 0\n"                                                                          \
        "v = 0\np = 1e5 - 1.2 * H\n[boundary]\nm" along " = 100 * t\np = 1e5 * (1 - t^2) - 1.2 * H\n"

TEST(a_duct_along_y_is_one_along_x) {
    EACH_OF(scheme, "cat4", "gcat4", "lat4", "weno5") {
        run *flat = solve((recipe){DUCT("x", "inflow, outflow, wall, wall"), scheme, .n = 21}),
            *upright = solve((recipe){DUCT("y", "wall, wall, inflow, outflow"), scheme, .n = 21});
        for (int k = 0; k <= 10; k++)
            assert_near(value_near(upright, 0, 10 * k, 2), value_near(flat, 10 * k, 0, 1), 1e-9, "%s", scheme);
        assert_near(value_near(upright, 50, 0, 2), 10, 100 * 2 * 5 / 341.0, "%s, within a lag of 2 cells", scheme);
        release(flat);
        release(upright);
    }
}

#define STREAM(ghosts)                                                                                             \
    WATER "box = 0, 1\nt_end = 0.2\nH = 0.1 * x^2\nghosts = " ghosts "\n[initial]\nh = 1 + H\nq = 0.5\n"

static void check_same(const char *text, const char *other) {
    EACH_OF(scheme, "cat4", "wbgcat4", "lat4", "weno5") {
        run *first = solve((recipe){text, scheme, .n = 21}), *second = solve((recipe){other, scheme, .n = 21});
        assert_at_most(largest_difference(first, second), 1e-14, "%s", scheme);
        release(first);
        release(second);
    }
}

TEST(a_value_that_never_changes_is_as_the_initial_data) {
    check_same(STREAM("inflow, outflow"), STREAM("inflow, outflow") "[boundary]\nq = 0.5\nh = 1 + H\n");
}

TEST(beside_exact_ghosts_a_key_names_its_side) {
#define WHOLE_STATE "[boundary]\nq = 0.5\nh = x < 0.5 ? 1 + H : 7\n"
    check_same(STREAM("exact, outflow") WHOLE_STATE, STREAM("fixed, outflow"));
    check_same(STREAM("exact, outflow") WHOLE_STATE "outflow.h = 1.1 + t\n",
               STREAM("fixed, outflow") "[boundary]\nh = 1.1 + t\n");
}

TEST(a_supercritical_inflow_keeps_the_rest_of_its_data) {
    run *done =
        solve((recipe){GAS "box = 0, 1\nghosts = inflow, free\nt_end = 1.5\n[initial]\nrho = 1.4\nu = 2\np = 1\n"
                           "[boundary]\nmx = 2.8 + min(10 * t, 1.4)\n",
                       "gcat4", .n = 41});
    const double wanted[] = {1.4, 4.2, 1 / 0.4 + 0.5 * 4.2 * 3};
    for (int v = 0; v < 3; v++) assert_near(value_near(done, 0.5, 0, v), wanted[v], 1e-6, "variable %d", v);
    release(done);
}

/* At Mach 2 a standing shock has the pressure 4.5. One with 8 has the Mach number sqrt(7), and the density 4.9. */
TEST(a_high_back_pressure_drives_a_shock_upstream) {
    const char *duct = GAS "box = 0, 1\nghosts = inflow, outflow\nt_end = 1\n[parameters]\nback = 4\n[initial]\n"
                           "rho = 1.4\nu = 2\np = 1\n[boundary]\np = t > 0.2 ? back : 1\n";
    run *weak = solve((recipe){duct, "gcat4", .n = 101}),
        *strong = solve((recipe){duct, "gcat4", .n = 101, .set = {"back=8"}});
    assert_near(largest_value(weak, 0), 1.4, 1e-12, "below the standing shock's pressure");
    const double shock = 1 + 0.8 * (2 - sqrt(7));
    assert_near(value_near(strong, shock - 0.06, 0, 0), 1.4, 0.01, "before the shock");
    assert_near(value_near(strong, shock + 0.06, 0, 0), 4.9, 0.05, "behind it");
    release(weak);
    release(strong);
}

TEST(a_tide_returns_to_the_beach_that_it_left) {
    const char *beach = WATER "box = 0, 20\nghosts = wall, outflow\nt_end = 200\nH = 0.05 * x - 1\n[initial]\n"
                              "h = max(0, 0.5 + H)\nu = 0\n[boundary]\nh = max(0, 0.5 * cos(pi * t / 100) + H)\n";
    EACH_SCHEME(scheme, GUARDED_LAKES, 4) {
        run *ebb = solve((recipe){beach, scheme, .n = 41, .t_end = 100}),
            *flood = solve((recipe){beach, scheme, .n = 41});
        assert_at_most(largest_value(ebb, 0), 1e-3, "%s at the ebb", scheme);
        assert_near(value_near(flood, 16, 0, 0), 0.3, 0.03, "%s at the flood", scheme);
        release(ebb);
        release(flood);
    }
}

/* Short waves on a lake at rest swing as a blow-up does. */
TEST(short_waves_from_a_side_are_no_blow_up_and_an_instability_is) {
    EACH_OF(text, WATER "ghosts = inflow, open\n" LAKE "[boundary]\nq = 0.01 * sin(60 * t)\n",
            GAS "ghosts = outflow, open\nbox = 0, 1\nt_end = 0.9\n[initial]\nrho = 1.4\nu = 0\np = 1\n[boundary]\n"
                "p = 1 + 0.01 * sin(60 * t)\n")
        release(solve((recipe){text, "cat6", .n = 51}));
    run *unstable = solve((recipe){tide, "cat4", .n = 51, .t_end = 2, .cfl = 1.1, .may_diverge = true});
    assert_contains(unstable->error.message, "blown up");
    release(unstable);
}

TEST(a_value_that_fails_between_the_checked_times_stops_the_run) {
    EACH_SCHEME(scheme, GUARDED, 2) {
        run *done = solve((recipe){STREAM("inflow, outflow") "[boundary]\nh = t > 0.25 ? -1 : 1.1\n", scheme,
                                   .n = 21, .steps = 100, .may_diverge = true});
        assert_contains(done->error.message, "diverged");
        release(done);
    }
}

TEST(another_hydrograph_has_another_reference) {
    run *first = prepare((recipe){STREAM("inflow, free") "[boundary]\nq = t\n", .scheme = "cat4"}),
        *second = prepare((recipe){STREAM("inflow, free") "[boundary]\nq = 2 * t\n", .scheme = "cat4"});
    assert_int_not_equal(case_digest(&first->problem), case_digest(&second->problem));
    release(first);
    release(second);
}

RUN_TESTS(T(a_small_change_sends_in_the_linear_wave), T(every_stage_has_its_own_time),
          T(the_volume_that_enters_is_the_integral_of_the_hydrograph),
          T(a_side_of_several_kinds_holds_a_function_of_the_place), T(any_team_gives_the_same_bits),
          T(a_duct_along_y_is_one_along_x), T(a_value_that_never_changes_is_as_the_initial_data),
          T(beside_exact_ghosts_a_key_names_its_side), T(a_supercritical_inflow_keeps_the_rest_of_its_data),
          T(a_high_back_pressure_drives_a_shock_upstream), T(a_tide_returns_to_the_beach_that_it_left),
          T(short_waves_from_a_side_are_no_blow_up_and_an_instability_is),
          T(a_value_that_fails_between_the_checked_times_stops_the_run),
          T(another_hydrograph_has_another_reference))
