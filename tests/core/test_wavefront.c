/* A wavefront gives the bits of one pass after another. */
#include "core/solver/wavefront.h"
#include "tests/support/check.h"

enum { STEPS = 2 };

/* Smooth, with no symmetry that could hide a row or a column in the wrong place. */
#define GAS(ghosts, potential)                                                                                     \
    "[case]\nlaw=euler\nbox=0,1,0,1\nt_end=1\nghosts=" ghosts "\n" potential "[initial]\n"                         \
    "rho=1+0.1*sin(2*pi*(x+2*y)+1)\nu=0.1*sin(2*pi*x)\nv=0.2*sin(2*pi*y)\np=1+0.1*cos(2*pi*(x-y)+2)\n"

#define EACH_BOUNDARY(name)                                                                                        \
    EACH_OF(name, GAS("periodic", ""), GAS("wall", "H=y+x*y\n"), GAS("open", ""),                                  \
            GAS("periodic,periodic,wall,open", "H=y\n"), GAS("free,wall,periodic,periodic", ""), "euler-wave",     \
            "[case]\nlaw=shallow-water\nbox=0,1,0,1\nt_end=1\nghosts=inflow,outflow,x<0.4?wall:open,fixed\n"       \
            "[initial]\nh=1+0.1*x*y\nu=0.2\nv=0.1*y\n")

static run *solve_fused(recipe wanted, bool fused) {
    wanted.cfl = 0.3;
    run *done = prepare(wanted);
    done->solver->fused = fused;
    assert_int_equal(cb_wavefront_suits(done->solver, done->solver->threads), fused);
    assert_int_equal(catbench_solver_advance(done->solver, INFINITY, STEPS, NULL), CATBENCH_OK);
    return done;
}

/* Returns the number of tiles. */
static ptrdiff_t check_teams(recipe wanted, int largest_team) {
    static const int teams[] = {1, 2, 3, 7};
    run *plain = solve_fused(wanted, false);
    for (size_t k = 0; k < LENGTH(teams) && teams[k] <= largest_team; k++) {
        wanted.threads = teams[k];
        run *fused = solve_fused(wanted, true);
        assert_at_most(largest_difference(plain, fused), 0, "%s with %d threads on %s", wanted.scheme, teams[k],
                       wanted.name);
        assert_true(catbench_solver_time(plain->solver) == catbench_solver_time(fused->solver));
        release(fused);
    }
    const ptrdiff_t tiles = plain->solver->tiles;
    release(plain);
    return tiles;
}

TEST(in_one_tile) {
    EACH_BOUNDARY(name)
    EACH_OF(scheme, "lat2", "lat4", "lat6", "lat8", "central4", "central10")
        assert_int_equal(check_teams((recipe){name, scheme, .n = 19, .ny = 101}, 3), 1);
}

/* Each band is just as high as the last pass is shifted, or a row more. */
TEST(with_the_thinnest_bands) {
    check_teams((recipe){GAS("periodic", ""), "lat4", .n = 16, .ny = 57}, 7);
    check_teams((recipe){GAS("fixed", "H=y\n"), "lat4", .n = 13, .ny = 56}, 7);
    check_teams((recipe){GAS("free", "H=y\n"), "lat4", .n = 13, .ny = 112}, 7);
    check_teams((recipe){GAS("open", ""), "lat4", .n = 13, .ny = 113}, 7);
    check_teams((recipe){GAS("wall", ""), "lat6", .n = 13, .ny = 127}, 7);
    check_teams((recipe){GAS("periodic", ""), "lat8", .n = 8, .ny = 32}, 1);
}

TEST(across_tiles) {
    EACH_BOUNDARY(name) {
        assert_true(check_teams((recipe){name, "lat4", .n = 1029, .ny = 33}, 2) > 1);
        assert_true(check_teams((recipe){name, "central4", .n = 1029, .ny = 33}, 2) > 1);
        if (COARSENING == 1) assert_true(check_teams((recipe){name, "lat8", .n = 811, .ny = 65}, 2) > 2);
    }
}

/* F(U) is evaluated once, and no row twice. Level k >= 1 has 2P - 1 other stages if k is odd, and else 2P - 2. */
TEST(one_thread_repeats_no_evaluation_on_a_periodic_grid) {
    static const struct {
        const char *scheme;
        uint64_t evaluations;
    } counts[] = {{"lat2", 1 + 1}, {"lat4", 1 + 2 * 3 + 2}, {"lat8", 1 + 4 * 7 + 3 * 6}};
    for (size_t k = 0; k < LENGTH(counts); k++)
        for (int fused = 0; fused < 2; fused++) {
            run *done = solve_fused((recipe){GAS("periodic", ""), counts[k].scheme, .n = 16, .ny = 35}, fused);
            const cb_tally tally = cb_solver_tally(done->solver);
            assert_int_equal(tally.counts.flux_evaluations, counts[k].evaluations * tally.updates);
            release(done);
        }
}

TEST(is_for_one_thread_or_for_bands_that_leave_the_cache) {
    static const struct {
        recipe wanted;
        bool fused;
    } choices[] = {{{"euler-vortex", "lat4", .n = 40}, true},
                   {{"euler-vortex", "lat4", .n = 40, .threads = 2}, false},
                   {{"euler-vortex", "lat8", .n = 200, .threads = 2}, true},
                   {{"euler-vortex", "lat4", .n = 90, .ny = 640, .threads = 3}, true}, /* these two: races.sh */
                   {{"euler-vortex", "lat4", .n = 1030, .ny = 44, .threads = 2}, true},
                   {{"euler-vortex", "lat8", .n = 800, .ny = 60, .threads = 2}, false},
                   {{"euler-vortex", "weno5", .n = 40}, false},
                   {{"swe-wave", "lat4", .n = 40}, false}};
    for (size_t k = 0; k < LENGTH(choices); k++) {
        run *ready = prepare(choices[k].wanted);
        assert_int_equal(cb_wavefront_suits(ready->solver, ready->solver->threads), choices[k].fused);
        release(ready);
    }
}

RUN_TESTS(T(in_one_tile), T(with_the_thinnest_bands), T(across_tiles),
          T(one_thread_repeats_no_evaluation_on_a_periodic_grid),
          T(is_for_one_thread_or_for_bands_that_leave_the_cache))
