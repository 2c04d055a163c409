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
            "[case]\nlaw=shallow-water\nbox=0,1,0,1\nt_end=1\nghosts=inflow,outflow,x<0.4?wall:open,fixed\n"   \
            "[initial]\nh=1+0.1*x*y\nu=0.2\nv=0.1*y\n")

/* Returns the number of tiles. */
static ptrdiff_t check_teams(recipe wanted, int largest_team) {
    static const int teams[] = {1, 2, 3, 7};
    wanted.steps = STEPS;
    wanted.cfl = 0.3;
    run *plain = prepare(wanted);
    const ptrdiff_t tiles = plain->solver->tiles;
    plain->solver->tiles = 0;
    assert_int_equal(catbench_solver_advance(plain->solver, INFINITY, STEPS, NULL), CATBENCH_OK);
    for (size_t k = 0; k < LENGTH(teams) && teams[k] <= largest_team; k++) {
        wanted.threads = teams[k];
        run *fused = solve(wanted);
        assert_true(cb_wavefront_suits(fused->solver, wanted.threads));
        assert_at_most(largest_difference(plain, fused), 0, "%s with %d threads on %s", wanted.scheme,
                       wanted.threads, wanted.name);
        assert_true(catbench_solver_time(plain->solver) == catbench_solver_time(fused->solver));
        release(fused);
    }
    release(plain);
    return tiles;
}

TEST(in_one_tile) {
    EACH_BOUNDARY(name)
        EACH_OF(scheme, "lat2", "lat4", "lat6", "lat8", "weno5")
            assert_int_equal(check_teams((recipe){name, scheme, .n = 19, .ny = 101}, 3), 1);
}

/* Each band is just as high as the last pass is shifted, or a row more. */
TEST(with_the_thinnest_bands) {
    check_teams((recipe){GAS("periodic", ""), "lat4", .n = 16, .ny = 57}, 7);
    check_teams((recipe){GAS("free", "H=y\n"), "lat4", .n = 13, .ny = 56}, 7);
    check_teams((recipe){GAS("open", ""), "lat4", .n = 13, .ny = 113}, 7);
    check_teams((recipe){GAS("wall", ""), "weno5", .n = 13, .ny = 85}, 7);
    check_teams((recipe){GAS("periodic", ""), "lat8", .n = 8, .ny = 32}, 1);
}

TEST(across_tiles) {
    EACH_BOUNDARY(name) {
        assert_true(check_teams((recipe){name, "lat4", .n = 2059 / (COARSENING > 1 ? 2 : 1), .ny = 33}, 2) > 1);
        if (COARSENING > 1) continue;
        assert_true(check_teams((recipe){name, "lat8", .n = 811, .ny = 65}, 2) > 2);
        assert_true(check_teams((recipe){name, "weno5", .n = 811, .ny = 49}, 3) > 1);
    }
}

RUN_TESTS(T(in_one_tile), T(with_the_thinnest_bands), T(across_tiles))
