/* The public interface, as a program would use it. */
#include "tests/support/check.h"

#include <float.h>
#include <pthread.h>

static void wave(const void *context, catbench_point at, double *u) {
    u[0] = *(const double *)context + sin(2 * M_PI * at.x);
}
static void pole(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = 1 / (at.x + 0.1);
    values[1] = -values[0] * values[0];
}

static const double level = 2;
static catbench_problem advection(void) {
    return (catbench_problem){.law = catbench_law_find("linear", 1),
                              .box = {0, 1},
                              .ghosts = {CATBENCH_PERIODIC, CATBENCH_PERIODIC},
                              .initial = wave,
                              .context = &level};
}

static void *solve_in_pieces(void *value) {
    const catbench_problem problem = advection();
    catbench_solver *solver =
        catbench_solver_new(&problem, &(catbench_settings){.scheme = "gcat4", .n = {2000}, .threads = 2}, NULL);
    while (solver && catbench_solver_time(solver) < 0.25 &&
           catbench_solver_advance(solver, 0.25, 7, NULL) == CATBENCH_OK)
        continue;
    if (solver) catbench_solver_read(solver, 1000, 0, value);
    catbench_solver_release(solver);
    return NULL;
}

TEST(solvers_run_side_by_side) {
    double alone = NAN, values[2] = {NAN, NAN};
    pthread_t threads[2];
    solve_in_pieces(&alone);
    for (int k = 0; k < 2; k++) assert_int_equal(pthread_create(&threads[k], NULL, solve_in_pieces, &values[k]), 0);
    for (int k = 0; k < 2; k++) pthread_join(threads[k], NULL);
    assert_near(alone, 3, 1e-10, "the crest has moved");
    assert_true(values[0] == alone && values[1] == alone);
}

static void check_refusal(catbench_problem problem, catbench_settings settings, catbench_status status,
                          const char *cause) {
    catbench_error error;
    assert_null(catbench_solver_new(&problem, &settings, &error));
    assert_int_equal(error.status, status);
    assert_contains(error.message, cause);
}

TEST(errors_come_back_as_values) {
    const catbench_settings sound = {.scheme = "cat4", .n = {11}};
    catbench_problem problem = advection();
    check_refusal(problem, (catbench_settings){.scheme = "cat3", .n = {11}}, CATBENCH_INVALID, "odd order");
    check_refusal(problem, (catbench_settings){.scheme = NULL, .n = {11}}, CATBENCH_INVALID, "no scheme");
    check_refusal(problem, (catbench_settings){.scheme = "cat8", .n = {7}}, CATBENCH_INVALID, "too few nodes");
    check_refusal(problem, (catbench_settings){.scheme = "cat4", .n = {11}, .cfl = NAN}, CATBENCH_INVALID, "CFL");
    check_refusal(problem, (catbench_settings){.scheme = "cat4", .n = {SIZE_MAX}}, CATBENCH_NO_MEMORY, "memory");
    problem.ghosts[0] = CATBENCH_FIXED;
    check_refusal(problem, sound, CATBENCH_INVALID, "one side");
    problem.ghosts[1] = CATBENCH_FIXED;
    problem.potential = pole;
    check_refusal(problem, sound, CATBENCH_INVALID, "singular or not finite at the ghost node x = -0.1");
    problem.box[1] = -1;
    check_refusal(problem, sound, CATBENCH_INVALID, "reversed");
    problem.law = catbench_law_find("linear", 2);
    check_refusal(problem, sound, CATBENCH_INVALID, "no law");
}

TEST(a_run_needs_an_end_and_leaves_the_caller_alone) {
    const catbench_problem problem = advection();
    catbench_solver *solver =
        catbench_solver_new(&problem, &(catbench_settings){.scheme = "cat4", .n = {11}}, NULL);
    assert_int_equal(catbench_solver_advance(solver, INFINITY, SIZE_MAX, NULL), CATBENCH_INVALID);
    assert_int_equal(catbench_solver_advance(solver, NAN, 1, NULL), CATBENCH_INVALID);
    assert_int_equal(catbench_solver_advance(solver, 1e30, SIZE_MAX, NULL), CATBENCH_INVALID);
    double unread = 7;
    assert_true(catbench_solver_steps(NULL) == 0 && isnan(catbench_solver_time(NULL)));
    assert_true(isnan(catbench_solver_read(NULL, 0, 0, &unread).x) &&
                isnan(catbench_solver_read(solver, 11, 0, &unread).x));
    assert_true(unread == 7);
    assert_int_equal(catbench_solver_advance(solver, 1, SIZE_MAX, NULL), CATBENCH_OK);
    assert_int_equal(catbench_solver_advance(solver, 0.5, SIZE_MAX, NULL), CATBENCH_INVALID);
    volatile double smallest = DBL_MIN;
    assert_true(smallest / 4 > 0);
    catbench_solver_release(solver);
}

/* Denormal numbers are what would slow a step down, so their absence is checked, and not a time. */
TEST(flat_tails_hold_no_denormals) {
    const char *text = "[case]\nlaw=linear\nbox=0,1\nghosts=periodic\nt_end=1\n[initial]\nu=exp(-4000*(x-0.5)^2)\n";
    run *done = solve((recipe){text, "cat4", .n = 2000, .steps = 20, .threads = 2});
    for (size_t node = 0; node < done->nodes; node++)
        assert_int_not_equal(fpclassify(value_at(done, node, 0)), FP_SUBNORMAL);
    release(done);
}

TEST(the_vortex_takes_under_100_bytes_a_node) {
    test_case vortex;
    double bytes = 0;
    assert_true(case_open("euler-vortex", NULL, &vortex, NULL));
    EACH_OF(scheme, "cat2", "cat10", "gcat4") {
        assert_true(case_check(&vortex, (catbench_settings){.scheme = scheme, .n = {2048, 2048}, .threads = 2},
                               NULL, &bytes, NULL));
        assert_at_most(bytes / 2048 / 2048, 100, "%s", scheme);
    }
}

TEST(a_law_of_any_other_contract_is_refused) {
    const catbench_settings settings = {.scheme = "cat2", .n = {16}};
    catbench_problem problem = advection();
    catbench_law copy = *problem.law;
    const unsigned own = (unsigned)copy.contract;
    problem.law = &copy;
    for (int bit = 0; bit < 32; bit++) {
        catbench_error error = {CATBENCH_OK, ""};
        copy.contract = (int)(own ^ 1U << bit);
        assert_null(catbench_solver_new(&problem, &settings, &error));
        assert_int_equal(error.status, CATBENCH_INVALID);
    }
    copy.contract = (int)own;
    catbench_solver *solver = catbench_solver_new(&problem, &settings, NULL);
    assert_non_null(solver);
    catbench_solver_release(solver);
}

RUN_TESTS(T(solvers_run_side_by_side), T(a_law_of_any_other_contract_is_refused), T(errors_come_back_as_values),
          T(a_run_needs_an_end_and_leaves_the_caller_alone), T(flat_tails_hold_no_denormals),
          T(the_vortex_takes_under_100_bytes_a_node))
