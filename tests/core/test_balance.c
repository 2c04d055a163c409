/* The well-balanced schemes keep stationary solutions, by formula and by the ODE solver. */
#include "tests/support/check.h"

extern const catbench_law burgers_by_ode, water_by_ode;

#define WATER "[case]\nlaw=shallow-water\nbox=0,25\nghosts=free\nt_end=1\nH=-0.2*exp(-(x-10)^2)\n[initial]\n"

static void check_every_scheme(recipe wanted) {
    EACH_SCHEME(scheme, BALANCED, 10) {
        wanted.scheme = scheme;
        assert_at_most(max_error(wanted), 1e-12, "%s %s", wanted.name, scheme);
    }
}

TEST(stationary_cases_are_kept_in_1d) {
    EACH_OF(name, "burgers-steady", "burgers-oscillatory", "swe-steady", "swe-lake", "swe-bump-subcritical")
        check_every_scheme((recipe){name, .n = 100});
}

TEST(atmospheres_are_kept) {
    EACH_OF(name, "euler-steady-linear", "euler-steady-radial")
        check_every_scheme((recipe){name, .n = 15, .t_end = 0.05});
}

TEST(an_atmosphere_of_any_theta_is_kept) {
    EACH_OF(theta, "theta=0.3", "theta=7")
        EACH_SCHEME(scheme, BALANCED, 4) {
            assert_at_most(max_error((recipe){"euler-steady-radial", scheme, .n = 21, .set = {theta}}), 1e-12,
                           "%s %s", scheme, theta);
        }
    assert_at_most(1e-9, max_error((recipe){"euler-steady-radial", "cat4", .n = 21, .set = {"theta=0.3"}}),
                   "the plain scheme");
}

TEST(a_huge_offset_in_the_potential_changes_nothing) {
    const char *text = "[case]\nlaw=euler\nbox=0,1\nghosts=wall\nt_end=1\nH=1000+x\nH_x=1\n"
                       "[initial]\nrho=exp(-x)\nu=0\np=exp(-x)\n[exact]\nrho=exp(-x)\nu=0\np=exp(-x)\n";
    assert_at_most(max_error((recipe){text, "wbcat4", .n = 17}), 1e-12, "error");
}

/* So small a pulse is linear, and must be that of 1e-6 scaled down. The state's rounding is 1e-6 of it, in each of
   some hundred steps. A one-sided level 1 that differenced the whole flux would multiply that by a thousand. */
TEST(a_pulse_of_1e_10_travels_rightly_in_two_stages) {
    EACH_OF(name, "burgers-pulse", "swe-pulse", "swe-small-pulse", "euler-pulse")
        EACH_OF(scheme, "wbmcat4", "wbmcat8", "wbgmcat4", "wbgmcat6") {
            const size_t n = strstr(name, "euler") ? 41 : 201;
            run *still = solve((recipe){name, scheme, .n = n, .set = {"amplitude=0"}}),
                *tiny = solve((recipe){name, scheme, .n = n, .set = {"amplitude=1e-10"}}),
                *small = solve((recipe){name, scheme, .n = n, .set = {"amplitude=1e-6"}});
            const double crest = 1e6 * largest_difference(small, still);
            for (size_t node = 0; node < still->nodes; node++)
                assert_near(1e10 * (value_at(tiny, node, 0) - value_at(still, node, 0)),
                            1e6 * (value_at(small, node, 0) - value_at(still, node, 0)), 0.02 * crest,
                            "%s %s at node %zu", name, scheme, node);
            release(still);
            release(tiny);
            release(small);
        }
}

/* The bed is made for a chosen depth, so the flow is stationary whatever the root finder does. */
TEST(the_root_is_exact_in_both_regimes) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 40; trial++) {
        const double q = trial % 2 ? uniform(&seed, 0, 2.2) : uniform(&seed, 5.5, 12),
                     dip = pow(10, uniform(&seed, -5, -0.8));
        const phrase depth = phrase_of("(1+%.17g*sin(3*x))", dip);
        char *text = format_text("[case]\nlaw=shallow-water\nbox=0,4\nghosts=fixed\nt_end=1\nH=%s+q^2/"
                                 "(2*g*%s^2)\n[parameters]\nq=%.17g\n"
                                 "[initial]\nh=%s\nq=q\n[exact]\nh=%s\nq=q\n",
                                 depth.text, depth.text, q, depth.text, depth.text);
        EACH_SCHEME(scheme, BALANCED, 4)
            assert_at_most(max_error((recipe){text, scheme, .n = 33, .steps = 10}), 1e-12, "%s q=%g dip=%g", scheme,
                           q, dip);
        free(text);
    }
}

TEST(critical_flow_gives_no_nan_and_is_counted) {
    EACH_SCHEME(scheme, BALANCED, 4)
        EACH_OF(text, WATER "h=1\nu=sqrt(g)\n", WATER "h=0.37\nu=-sqrt(0.37*g)\n",
                WATER "h=2+H\nu=sqrt(g*(2+H))\n") {
            run *done = solve((recipe){text, scheme, .steps = 10});
            assert_true(cb_solver_tally(done->solver).counts.unbalanced > 0);
            release(done);
        }
}

TEST(the_ode_solver_keeps_stationary_solutions) {
    EACH_SCHEME(scheme, BALANCED, 4) {
        EACH_OF(name, "burgers-steady", "burgers-oscillatory")
            assert_at_most(max_error((recipe){name, scheme, .t_end = 0.3, .law = &burgers_by_ode}), 1e-12, "%s %s",
                           name, scheme);
        EACH_OF(name, "swe-steady", "swe-lake")
            assert_at_most(max_error((recipe){name, scheme, .t_end = 0.3, .law = &water_by_ode}), 1e-12, "%s %s",
                           name, scheme);
    }
}

TEST(the_ode_solver_agrees_with_the_closed_forms) {
    const recipe flows[] = {{"burgers-pulse", "wbcat4", .law = &burgers_by_ode},
                            {"swe-pulse", "wbcat4", .law = &water_by_ode},
                            {"burgers-pulse", "wbtcat4", .law = &burgers_by_ode},
                            {"swe-pulse", "wbtcat4", .law = &water_by_ode},
                            {"swe-wave", "wbcat2", .n = 64, .law = &water_by_ode},
                            {WATER "h=0.5+H\nq=4\n", "wbcat4", .steps = 10, .law = &water_by_ode}};
    for (size_t k = 0; k < LENGTH(flows); k++) {
        recipe by_formula = flows[k];
        by_formula.law = NULL;
        run *a = solve(flows[k]), *b = solve(by_formula);
        assert_at_most(largest_difference(a, b), 1e-11, "%.20s", flows[k].name);
        release(a);
        release(b);
    }
}

RUN_TESTS(T(stationary_cases_are_kept_in_1d), T(atmospheres_are_kept), T(an_atmosphere_of_any_theta_is_kept),
          T(a_huge_offset_in_the_potential_changes_nothing), T(a_pulse_of_1e_10_travels_rightly_in_two_stages),
          T(the_root_is_exact_in_both_regimes), T(critical_flow_gives_no_nan_and_is_counted),
          T(the_ode_solver_keeps_stationary_solutions), T(the_ode_solver_agrees_with_the_closed_forms))
