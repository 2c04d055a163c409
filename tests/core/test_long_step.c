/* gmcat in 2D above the CFL number at which first order is safe. */
#include "tests/support/check.h"

#define NOISE                                                                                                      \
    "box=0,1,0,1\nghosts=periodic\nt_end=100\n[parameters]\na=0\nb=0\n[define]\nz=0.01*sin(9173*x*y+771*y+3001*x*" \
    "x)\n"                                                                                                         \
    "[initial]\nu=a+0.01*sin(5173*x*y+71*y)\nv=b+0.01*sin(2173*x*y+171*x)\n"

/* Noise is rough at every node, so this is the stability of the clip, at rest and in winds up to Mach 10. */
TEST(noise_dies_away_in_any_wind) {
    static const char *const winds[][2] = {
        {"a=0", "b=0"}, {"a=1", "b=0"}, {"a=1", "b=1"}, {"a=2", "b=-1"}, {"a=10", "b=10"}};
    EACH_OF(text, "[case]\nlaw=euler\n" NOISE "rho=1+z\np=(1+2*z)/1.4\n",
            "[case]\nlaw=shallow-water\ng=1\n" NOISE "h=1+z\n")
        EACH_OF(scheme, "gmcat4", "wbgmcat6", "gmcat8")
            for (size_t k = 0; k < LENGTH(winds); k += COARSENING) {
                run *done = solve((recipe){text, scheme, .n = 16, .steps = 200 / COARSENING, .cfl = 1.25,
                                           .set = {winds[k][0], winds[k][1]}});
                assert_at_most(largest_value(done, 0) - least_value(done, 0), 0.02, "%.22s %s %s %s", text, scheme,
                               winds[k][0], winds[k][1]);
                release(done);
            }
}

static size_t steps_across_a_square(size_t rows, double cfl) {
    run *done = solve((recipe){
        "[case]\nlaw=shallow-water\nbox=0,1,0,1\nghosts=periodic\nt_end=0.999\ng=1\n[initial]\nh=1\nu=0\nv=0\n",
        "gmcat4", .n = 40, .ny = rows, .cfl = cfl});
    const size_t steps = catbench_solver_steps(done->solver);
    release(done);
    return steps;
}

TEST(no_direction_alone_passes_its_limit) {
    assert_int_equal(steps_across_a_square(40, 1.25), 64); /* (40 + 40) / 1.25 */
    assert_int_equal(steps_across_a_square(10, 1.25), 50); /* 40 / 0.8, and not (40 + 10) / 1.25 */
    assert_int_equal(steps_across_a_square(10, 0.5), 100);
}

TEST(the_step_is_short_while_a_face_is_of_first_order) {
    const char *text = "[case]\nlaw=shallow-water\nbox=0,1,0,1\nghosts=wall\nt_end=0.3\ng=1\nH=x>0.51 ? 0.5 : 0\n"
                       "[initial]\nh=1+H+0.1*exp(-40*((x-0.4)^2+(y-0.5)^2))\nu=0\nv=0\n";
    run *longer = solve((recipe){text, "wbgmcat4", .n = 16, .cfl = 1.25}),
        *safe = solve((recipe){text, "wbgmcat4", .n = 16, .cfl = 0.8});
    assert_at_most(largest_difference(longer, safe), 0, "the state");
    release(longer);
    release(safe);
}

/* A lone column loses its gas through four faces, and at a CFL number of 1.25 more than it has. */
TEST(a_step_that_first_order_cannot_mend_is_taken_again) {
    const char *text =
        "[case]\nlaw=euler\nbox=0,1,0,1\nghosts=periodic\nt_end=1\n[define]\nlone=abs(x-0.5)+abs(y-0.5)<0.01\n"
        "[initial]\nrho=lone ? 1 : 1e-6\nu=0\nv=0\np=lone ? 1 : 1e-6\n";
    run *longer = solve((recipe){text, "gmcat4", .n = 16, .steps = 1, .cfl = 1.25}),
        *safe = solve((recipe){text, "gmcat4", .n = 16, .steps = 1, .cfl = 0.8});
    assert_near(catbench_solver_time(longer->solver) / catbench_solver_time(safe->solver), 1, 1e-12, "the step");
    assert_at_most(largest_difference(longer, safe), 1e-12, "the state");
    release(longer);
    release(safe);
}

RUN_TESTS(T(noise_dies_away_in_any_wind), T(no_direction_alone_passes_its_limit),
          T(the_step_is_short_while_a_face_is_of_first_order),
          T(a_step_that_first_order_cannot_mend_is_taken_again))
