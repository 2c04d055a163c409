/* The thread count changes no bit. */
#include "tests/support/check.h"

/* Near-vacuum on a periodic grid: redone nodes lie across the ends of bands, strips and the box. */
#define TORN_GAS                                                                                                   \
    "[case]\nlaw=euler\nbox=0,1,0,1\nghosts=periodic\nt_end=1\n[initial]\nrho=1\nu=8*(0.5-x)\nv=8*(0.5-y)\np=0."   \
    "01\n"

static cb_tally check_teams(recipe wanted) {
    static const int teams[] = {3, 2, 7};
    run *alone = solve(wanted);
    const cb_tally expected = cb_solver_tally(alone->solver);
    for (size_t k = 0; k < (COARSENING > 1 ? 1 : LENGTH(teams)); k++) {
        wanted.threads = teams[k];
        run *shared = solve(wanted);
        const cb_tally found = cb_solver_tally(shared->solver);
        assert_int_equal(found.team, teams[k]);
        assert_at_most(largest_difference(alone, shared), 0, "%.20s %s with %d threads", wanted.name, wanted.scheme,
                       teams[k]);
        assert_true(catbench_solver_time(alone->solver) == catbench_solver_time(shared->solver));
        assert_memory_equal(found.counts.by_order, expected.counts.by_order, sizeof found.counts.by_order);
        assert_int_equal(found.redone, expected.redone);
        assert_int_equal(found.counts.unbalanced, expected.counts.unbalanced);
        release(shared);
    }
    release(alone);
    return expected;
}

TEST(in_1d) {
    EACH_SCHEME(scheme, ANY_SCHEME, 6)
        EACH_OF(name, "swe-wave", "burgers-pulse") check_teams((recipe){name, scheme, .n = 2053, .steps = 5});
}
TEST(on_an_oblong_grid) {
    EACH_SCHEME(scheme, ANY_SCHEME, 6)
        EACH_OF(name, "euler-vortex", "euler-pulse")
            check_teams((recipe){name, scheme, .n = 45, .ny = 37, .steps = 2, .cfl = 0.4});
}
TEST(with_ghosts_that_follow_the_time) {
    EACH_SCHEME(scheme, ANY_SCHEME, 6) check_teams((recipe){"euler-wave", scheme, .n = 13, .ny = 19, .steps = 5});
}

TEST(with_more_threads_than_rows) {
    EACH_SCHEME(scheme, ANY_SCHEME, 4) {
        const size_t stencil = 2 * (size_t)registered_scheme(scheme)->half_width, few = stencil > 5 ? stencil : 5;
        check_teams((recipe){"euler-steady-linear", scheme, .n = 21, .ny = few, .steps = 4});
        check_teams((recipe){"linear-ramp", scheme, .n = few, .steps = 4});
    }
}

TEST(at_shocks) {
    check_teams((recipe){"euler-blast", "acat4", .n = 27, .ny = 22, .steps = 12});
    EACH_SCHEME(scheme, GUARDED, 6) check_teams((recipe){"euler-blast", scheme, .n = 27, .ny = 22, .steps = 12});
    assert_true(check_teams((recipe){"euler-toro-2", "gcat4", .n = 1041, .steps = 30}).redone > 0);
    assert_true(check_teams((recipe){TORN_GAS, "gcat4", .n = 21, .ny = 18, .steps = 12}).redone > 0);
}

TEST(at_shores_and_at_mixed_and_open_sides) {
    EACH_SCHEME(scheme, GUARDED_LAKES, 4) {
        check_teams((recipe){"swe-thacker", scheme, .n = 1100, .steps = 20});
        check_teams((recipe){"swe-paraboloid", scheme, .n = 29, .ny = 23, .steps = 10});
        check_teams((recipe){"euler-double-mach", scheme, .n = 61, .steps = 10});
        check_teams((recipe){"[case]\nlaw=euler\nbox=0,1,0,1\nghosts=open,open,wall,open\nt_end=1\nH=y\n[initial]\n"
                             "rho=exp(-H)\nu=0\nv=0\np=exp(-H)+0.1*exp(-9*x^2)\n",
                             scheme, .n = 21, .steps = 6});
    }
    EACH_OF(scheme, "wbgcat6", "wbgmcat6")
        check_teams((recipe){"swe-paraboloid", scheme, .n = 29, .ny = 23, .steps = 10});
}

TEST(across_strips) {
    EACH_SCHEME(scheme, ANY_SCHEME, 4) check_teams((recipe){"euler-pulse", scheme, .n = 2059, .ny = 6, .steps = 2});
    assert_true(check_teams((recipe){TORN_GAS, "gcat4", .n = 2059, .ny = 5, .steps = 6}).redone > 0);
    assert_true(check_teams((recipe){TORN_GAS, "gmcat4", .n = 2059, .ny = 5, .steps = 6}).redone > 0);
}

/* Any team streams its stores on a grid this large, so one solver is told not to. */
TEST(streamed_stores_change_no_bit) {
    run *streamed = solve((recipe){"linear-ramp", "cat2", .n = 3100003, .steps = 2}),
        *cached = solve((recipe){"linear-ramp", "cat2", .n = 3100003, .steps = 1, .threads = 2});
    assert_true(cb_solver_setup(streamed->solver)->streams && cb_solver_setup(cached->solver)->streams);
    cb_pass *setup = (cb_pass *)cb_solver_setup(cached->solver);
    setup->fetches = setup->streams = false;
    assert_int_equal(catbench_solver_advance(cached->solver, INFINITY, 1, NULL), CATBENCH_OK);
    assert_at_most(largest_difference(streamed, cached), 0, "difference");
    release(streamed);
    release(cached);
}

RUN_TESTS(T(in_1d), T(on_an_oblong_grid), T(with_ghosts_that_follow_the_time), T(with_more_threads_than_rows),
          T(at_shocks), T(at_shores_and_at_mixed_and_open_sides), T(across_strips),
          T(streamed_stores_change_no_bit))
