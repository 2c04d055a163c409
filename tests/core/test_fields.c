/* Coefficient fields and a source R that depends on t, through the library, on a manufactured solution. */
#include "problems/file/case_file.h"
#include "tests/support/check.h"

extern const catbench_law manufactured_law;

static double place_of(catbench_point at) { return 2 * M_PI * (at.x + at.y); }

static void exact(__attribute__((unused)) const void *context, catbench_point at, double *u) {
    u[0] = 2 + sin(place_of(at) - at.t);
    u[1] = 2 + cos(place_of(at) + at.t);
}

static void potential(__attribute__((unused)) const void *context, catbench_point at, double *values) {
    values[0] = 0.2 * cos(place_of(at));
    values[1] = values[2] = -0.4 * M_PI * sin(place_of(at));
}

static void fields(__attribute__((unused)) const void *context, catbench_point at, double *values) {
    values[0] = 1 + 0.3 * sin(place_of(at));
    values[1] = place_of(at);
}

static void torn_fields(const void *context, catbench_point at, double *values) {
    fields(context, at, values);
    if (at.x > 0.5) values[1] = NAN;
}

static catbench_problem problem_with(catbench_ghosts side, double rate) {
    return (catbench_problem){&manufactured_law, {rate}, {0, 1, 0, 1}, ALL_SIDES(side), exact, exact,
                              potential,         NULL};
}

typedef struct {
    double error;
    size_t steps;
    cb_tally tally;
} outcome;

static outcome solve_to(double t_end, catbench_problem problem, const char *scheme, size_t n, int threads) {
    catbench_error error;
    /* With a threshold of 0 ACAT keeps its order. */
    const catbench_adaptivity trusting = {.epsilon = 1e-8};
    const cb_family *family = registered_scheme(scheme)->family;
    const catbench_settings settings = {
        scheme, {n, n}, 0.25, threads, family == &cb_acat_family ? &trusting : NULL};
    catbench_solver *solver = catbench_solver_new_with_fields(&problem, fields, &settings, &error);
    if (!solver || catbench_solver_advance(solver, t_end, SIZE_MAX, &error) != CATBENCH_OK)
        fail_msg("%s: %s", scheme, error.message);
    outcome found = {0, catbench_solver_steps(solver), cb_solver_tally(solver)};
    for (size_t node = 0; node < n * n; node++) {
        double u[2], wanted[2];
        exact(NULL, catbench_solver_read(solver, node % n, node / n, u), wanted);
        found.error += (fabs(u[0] - wanted[0]) + fabs(u[1] - wanted[1])) / (double)(n * n);
    }
    catbench_solver_release(solver);
    return found;
}

TEST(every_scheme_keeps_its_order) {
    SKIP_IF_SANITIZED();
    EACH_SCHEME(scheme, ANY_SCHEME, 4)
        for (int periodic = 0; periodic < 2; periodic++) {
            const catbench_problem problem = problem_with(periodic ? CATBENCH_PERIODIC : CATBENCH_EXACT, 1);
            /* MUSCL's limiter flattens the extrema, which on a coarse grid are much of the whole. */
            const cb_family *family = registered_scheme(scheme)->family;
            const size_t cells = family->relaxes && !family->clips ? 128 : 32, ends = !periodic;
            const double order = log2(solve_to(0.02, problem, scheme, cells + ends, 1).error /
                                      solve_to(0.02, problem, scheme, 2 * cells + ends, 1).error);
            assert_at_most(registered_scheme(scheme)->order_in_time - 0.3, order, "%s, periodic %d", scheme,
                           periodic);
        }
}

TEST(any_team_gives_the_same_bits_stiff_or_not) {
    EACH_SCHEME(scheme, ANY_SCHEME, 4) {
        const catbench_problem problem =
            problem_with(CATBENCH_PERIODIC, registered_scheme(scheme)->family->relaxes ? 30 : 1);
        const outcome alone = solve_to(0.015, problem, scheme, 15, 1),
                      shared = solve_to(0.015, problem, scheme, 15, 3);
        assert_at_most(fabs(alone.error - shared.error), 0, "%s", scheme);
        assert_int_equal(alone.tally.stiff, shared.tally.stiff);
        assert_int_equal(alone.tally.stiff > 0, registered_scheme(scheme)->family->relaxes);
    }
}

TEST(a_stiff_source_costs_a_guarded_scheme_no_steps) {
    const catbench_problem mild = problem_with(CATBENCH_PERIODIC, 1), stiff = problem_with(CATBENCH_PERIODIC, 1e10);
    EACH_SCHEME(scheme, GUARDED, 4) {
        const outcome found = solve_to(0.02, stiff, scheme, 12, 1);
        assert_int_equal(found.steps, solve_to(0.02, mild, scheme, 12, 1).steps);
        assert_int_equal(found.tally.stiff, found.tally.updates);
        assert_at_most(found.error, 1e-8, "%s", scheme);
    }
}

TEST(a_stiff_source_shortens_an_explicit_step_or_stops_it) {
    const outcome found = solve_to(0.01, problem_with(CATBENCH_PERIODIC, 1e3), "tcat4", 12, 1);
    assert_true(found.steps > 60 && found.tally.reaction_steps == found.steps);
    assert_at_most(found.error, 1e-3, "the error");
    const catbench_problem hopeless = problem_with(CATBENCH_PERIODIC, 1e10);
    catbench_error error;
    catbench_solver *solver =
        catbench_solver_new_with_fields(&hopeless, fields, &(catbench_settings){"cat4", .n = {12, 12}}, &error);
    assert_int_equal(catbench_solver_advance(solver, 1, SIZE_MAX, &error), CATBENCH_DIVERGED);
    assert_contains(error.message, "R is too stiff for cat4");
    assert_contains(error.message, "use wbgmcat4");
    catbench_solver_release(solver);
}

TEST(fields_are_named_and_checked) {
    const catbench_problem problem = problem_with(CATBENCH_PERIODIC, 1);
    const catbench_settings settings = {"cat2", .n = {8, 8}};
    catbench_error error;
    assert_string_equal(catbench_law_field(&manufactured_law, 1), "place");
    assert_null(catbench_law_field(&manufactured_law, 2));
    assert_null(catbench_solver_new(&problem, &settings, &error));
    assert_contains(error.message, "needs its field pace");
    assert_null(catbench_solver_new_with_fields(&problem, torn_fields, &settings, &error));
    assert_contains(error.message, "the field place is not finite at");
}

#define HEAD                                                                                                       \
    "[case]\nlaw = manufactured\nbox = 0, 1, 0, 1\nghosts = periodic\nt_end = 1\n[initial]\nu = pace\nv = 1\n"

static bool open_with_law(const char *text, test_case *opened, catbench_error *error) {
    *opened = (test_case){0};
    return case_file_parse(strdup(text), "test.ini", &manufactured_law, opened, error) &&
           case_complete(opened, error);
}

TEST(a_case_file_gives_the_fields_and_may_use_them) {
    test_case opened;
    catbench_error error;
    assert_true(
        open_with_law(HEAD "[parameters]\npace = 3\n[fields]\nplace = y\npace = pace + x\n", &opened, &error));
    double u[CATBENCH_MAX_VARIABLES];
    opened.initial(&opened, (catbench_point){0.5, 0.25, 0}, u);
    const placed_values placed = case_place(&opened, (catbench_point){0.5, 0.25, 0}, u);
    assert_memory_equal(placed.values, ((double[]){3.5, 1, 3.5, 0.25}), 4 * sizeof(double));
    case_close(&opened);
}

TEST(each_mistake_in_the_fields_is_named_with_its_line) {
    static const char *const mistakes[][3] = {
        {HEAD, ":2:", "give 'pace = ...' under [fields]"},
        {HEAD "[fields]\npace = 1\nplaec = 0\n", ":11:", "did you mean 'place'"},
        {HEAD "[fields]\npace = 1\nplace = t\n", ":11:", "cannot change with time"},
        {HEAD "[fields]\npace = 1 +\nplace = 0\n", ":10:", "test.ini"},
        {HEAD "[fields]\npace = 1\nplace = log(x - 0.5)\n", ":11:", "the field place is not finite at"},
        {HEAD "[define]\npace = 2\n[fields]\npace = 1\nplace = 0\n", ":12:", "taken under [define]"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = free\nt_end = 1\n[fields]\na = 1\n", ":7:", "has no fields"},
    };
    for (size_t k = 0; k < LENGTH(mistakes); k++) {
        test_case opened;
        catbench_error error;
        if (open_with_law(mistakes[k][0], &opened, &error))
            assert_null(case_solver(&opened, (catbench_settings){"cat2", .n = {8, 8}}, NULL, &error));
        assert_int_equal(error.status, CATBENCH_INVALID);
        EACH_OF(part, mistakes[k][1], mistakes[k][2]) assert_contains(error.message, part);
        case_close(&opened);
    }
}

RUN_TESTS(T(a_case_file_gives_the_fields_and_may_use_them), T(each_mistake_in_the_fields_is_named_with_its_line),
          T(every_scheme_keeps_its_order), T(any_team_gives_the_same_bits_stiff_or_not),
          T(a_stiff_source_costs_a_guarded_scheme_no_steps),
          T(a_stiff_source_shortens_an_explicit_step_or_stops_it), T(fields_are_named_and_checked))
