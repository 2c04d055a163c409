/* A theta that is an expression, in case files and under --set. */
#include "problems/start/perturbation.h"
#include "tests/support/check.h"

#define HEAD "[case]\nlaw = euler\nbox = 0, 1\nghosts = wall\nt_end = 1\n"
#define GAS(theta) HEAD "theta = " theta "\nH = x\n"
#define UNIFORM "[initial]\nrho = 1\nu = 0\np = 1\n"
#define POLYTROPE                                                                                                  \
    GAS("1 - drop")                                                                                                \
    "[parameters]\nshare = 1\n[define]\nlapse = share * (gamma - 1) / gamma\ndrop = lapse * H\n"                   \
    "still = theta^(1 / lapse)\n[initial]\nrho = still / theta\nu = 0\np = still\n"

TEST(it_follows_parameters_constants_and_definitions) {
    run *done = solve((recipe){POLYTROPE, "wbcat4", .n = 21, .threads = 2, .set = {"share=0.5", "gamma=2"}});
    assert_near(value_near(done, 1, 0, 0), pow(0.75, 3), 1e-13, "the density at the top");
    assert_near(largest_value(done, 1) - least_value(done, 1), 0, 1e-13, "the momentum");
    assert_string_equal(done->problem.caveats[CAVEAT_BALANCE].message, "");
    release(done);
}

TEST(a_number_from_set_replaces_it_and_changes_the_hash) {
    EACH_OF(name, POLYTROPE, "euler-polytrope") {
        run *varying = prepare((recipe){name, "wbcat2", .n = 9}),
            *level = prepare((recipe){name, "wbcat2", .n = 9, .set = {"theta=1"}});
        assert_non_null(cb_solver_setup(varying->solver)->profile);
        assert_null(cb_solver_setup(level->solver)->profile);
        assert_true(case_digest(&varying->problem) != case_digest(&level->problem));
        release(varying), release(level);
    }
}

TEST(a_perturbation_sees_its_value_at_each_node) {
    test_case problem;
    double values[] = {1, 0, 1, 1, 0, 1};
    assert_true(open_text(GAS("2 + H") UNIFORM, &problem, NULL));
    assert_true(perturb(&problem, &(node_values){.n = {2, 1}, .values = values}, "rho=theta", NULL));
    assert_near(values[0], 3, 0, "at the bottom");
    assert_near(values[3], 4, 0, "at the top");
    case_close(&problem);
}

TEST(data_of_another_atmosphere_are_warned_of) {
    test_case problem;
    assert_true(open_text(GAS("2 - H") UNIFORM, &problem, NULL));
    assert_contains(problem.caveats[CAVEAT_BALANCE].message, "times theta");
    case_close(&problem);
}

TEST(mistakes_are_refused_with_their_line) {
    static const struct {
        const char *text, *words;
    } mistakes[] = {
        {GAS("1 - x") UNIFORM, ":6: theta may vary with H alone, and uses x or y"},
        {GAS("warm") "[define]\nwarm = 1 + t\n" UNIFORM, ":6: theta may vary with H alone, and uses t"},
        {GAS("theta + H") UNIFORM, ":6: theta may vary with H alone, and uses itself"},
        {GAS("1 - H * lapse") UNIFORM, ":6: unknown variable or function 'lapse'"},
        {GAS("-1") UNIFORM, ":6: theta must be above 0"},
        {GAS("1 + H") "[parameters]\ntheta = 2\n" UNIFORM, ":9: the name 'theta' is taken"},
        {HEAD "theta = 1 + H\nH = theta * x\n" UNIFORM, ":7: H cannot use theta"},
        {GAS("0.45 - H") UNIFORM, ":6: theta must be positive and finite, and is -0.05 where H = 0.5, at x = 0.5"},
        {GAS("1 + sqrt(H)") UNIFORM, "is nan where H = -0.1, at the ghost node x = -0.1"},
    };
    for (size_t k = 0; k < LENGTH(mistakes); k++) {
        test_case problem;
        catbench_error error = {0};
        if (open_text(mistakes[k].text, &problem, &error))
            assert_null(case_solver(&problem, (catbench_settings){.scheme = "wbcat2", .n = {11}}, NULL, &error));
        assert_contains(error.message, mistakes[k].words);
        case_close(&problem);
    }
}

RUN_TESTS(T(it_follows_parameters_constants_and_definitions), T(a_number_from_set_replaces_it_and_changes_the_hash),
          T(a_perturbation_sees_its_value_at_each_node), T(data_of_another_atmosphere_are_warned_of),
          T(mistakes_are_refused_with_their_line))
