/* Exact solutions against published values, and computed references. */
#include "problems/truth/riemann.h"
#include "support/output.h"
#include "tests/support/check.h"

#include <glob.h>
#include <unistd.h>

static test_case opened(const char *name) {
    test_case problem;
    assert_true(case_open(name, NULL, &problem, NULL));
    return problem;
}

static double truth(const test_case *problem, double x, double t, int variable) {
    double u[CATBENCH_MAX_VARIABLES] = {0};
    assert_true(truth_at(problem, NULL, (catbench_point){x, 0, t}, u));
    return u[variable];
}

/* Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics": p*, u*, and the density on each side of the
   contact. */
TEST(the_star_states_are_those_of_toro) {
    static const double printed[5][4] = {{0.30313, 0.92745, 0.42632, 0.26557},
                                         {0.00189, 0, 0.02185, 0.02185},
                                         {460.894, 19.5975, 0.57506, 5.99924},
                                         {46.0950, -6.19633, 5.99242, 0.57511},
                                         {1691.64, 8.68975, 14.2823, 31.0426}};
    for (int test = 0; test < 5; test++) {
        const test_case tube = opened(phrase_of("euler-toro-%d", test + 1).text);
        const double contact = 0.5 + tube.riemann.star_velocity;
        const double found[4] = {tube.riemann.star_pressure, tube.riemann.star_velocity,
                                 truth(&tube, contact - 1e-6, 1, 0), truth(&tube, contact + 1e-6, 1, 0)};
        for (int k = 0; k < 4; k++)
            assert_near(found[k], printed[test][k], 1e-5 * fmax(1, fabs(found[k])), "test %d value %d", test + 1,
                        k);
    }
}

TEST(the_dam_break_is_that_of_stoker) {
    const test_case dam = opened("swe-dam-break");
    assert_near(truth(&dam, 5.1, 1, 0), 0.002539357, 1e-9, "h");
    assert_near(truth(&dam, 5.1, 1, 1) / truth(&dam, 5.1, 1, 0), 0.1272797, 1e-7, "u");
    assert_near(truth(&dam, 5.2099633, 1, 0), 0.002539357, 1e-9, "behind the shock");
    assert_near(truth(&dam, 5.2099635, 1, 0), 0.001, 1e-15, "before the shock");
}

TEST(parting_states_leave_nothing_between_them) {
    test_case dam = opened("swe-dam-break"), tube = opened("euler-shock-tube");
    assert_true(case_set(&dam, "left=1,-9", NULL) && case_set(&dam, "right=1,9", NULL) &&
                case_set(&tube, "left=1,-7,1", NULL) && case_set(&tube, "right=1,7,1", NULL));
    for (int v = 0; v < 2; v++) assert_true(truth(&dam, 5.1, 1, v) == 0 && truth(&tube, 0.4, 1, v) == 0);
    assert_true(case_set(&dam, "left=1,0", NULL) && case_set(&dam, "right=1e-33,0", NULL));
    assert_near(truth(&dam, 5, 1, 0), 4.0 / 9, 1e-14, "Ritter's depth at the dam");
}

/* The total over a box that holds all waves changes by the fluxes at its ends: a check that needs no table. */
TEST(random_riemann_solutions_conserve_mass) {
    enum { POINTS = 20000 };
    uint64_t seed = 3;
    for (int trial = 0; trial < 24; trial++) {
        test_case problem = opened(trial % 2 ? "swe-dam-break" : "euler-shock-tube");
        double *left = problem.parameters[LEFT].value, *right = problem.parameters[RIGHT].value, total = 0;
        for (int v = 0; v < 3; v++) {
            left[v] = uniform(&seed, v == 1 ? -8 : 0.1, 3);
            right[v] = uniform(&seed, v == 1 ? -3 : 0.1, 8);
        }
        problem.box[0] = -30;
        assert_true(case_set(&problem, "jump=0", NULL));
        for (int k = 0; k < POINTS; k++)
            total += truth(&problem, 60.0 * (k + 0.5) / POINTS - 30, 1, 0) * 60 / POINTS;
        assert_near(total, 30 * (left[0] + right[0]) + left[0] * left[1] - right[0] * right[1], 0.03, "trial %d",
                    trial);
    }
}

/* Delestre et al., "SWASHES: a compilation of shallow water analytic solutions for hydraulic and environmental
   studies". */
TEST(the_bump_flows_are_those_of_swashes) {
    const test_case slow = opened("swe-bump-subcritical"), fast = opened("swe-bump-transcritical"),
                    jump = opened("swe-bump-jump");
    const double found[] = {truth(&slow, 10, 0, 0),        truth(&fast, 1, 0, 0), truth(&fast, 10, 0, 0),
                            truth(&fast, 25, 0, 0),        truth(&jump, 1, 0, 0), truth(&jump, 11.665617, 0, 0),
                            truth(&jump, 11.665619, 0, 0), truth(&jump, 25, 0, 0)};
    const double printed[] = {1.7073475, 1.0144468, 0.6202564, 0.4057809, 0.4137357, 0.0759703, 0.2593218, 0.33};
    for (size_t k = 0; k < LENGTH(found); k++) assert_near(found[k], printed[k], 3e-7, "value %zu", k);
}

TEST(burgers_wave_is_exact_after_it_breaks) {
    EACH_OF(amplitude, "amplitude=0.5", "amplitude=-0.5")
        assert_at_most(l1_error((recipe){"burgers-wave", "gcat4", .n = 401, .t_end = 2, .set = {amplitude}}), 3e-3,
                       "%s", amplitude);
}

/* A case with an exact solution, made to forget it. */
TEST(a_reference_is_accurate_and_knows_its_error) {
    EACH_OF(name, "linear-wave", "euler-wave") {
        run *coarse = solve((recipe){name, "cat4", .n = 23});
        test_case forgetful = coarse->problem;
        forgetful.truth = TRUTH_REFERENCE;
        forgetful.reference.scheme = "lat8";
        forgetful.reference.n = 65;
        reference computed;
        catbench_error error;
        reference_find(&forgetful, forgetful.t_end, &computed);
        assert_true(reference_compute(&computed, 0, NULL, &error));
        const error_norms exact = truth_errors(&coarse->problem, NULL, coarse->solver),
                          judged = truth_errors(&forgetful, &computed, coarse->solver);
        assert_near(judged.l1[0], exact.l1[0], judged.reference_l1[0], "%s", name);
        assert_at_most(judged.reference_l1[0], 0.01 * exact.l1[0], "%s", name);
        assert_false(below_reference_error(&judged));
        run *fine = solve((recipe){name, "lat10", .n = 47});
        const error_norms too_good = truth_errors(&forgetful, &computed, fine->solver);
        assert_true(below_reference_error(&too_good));
        reference_release(&computed);
        release(coarse);
        release(fine);
    }
}

/* The same with shocks, on many grids: a node that falls within the reference's own smeared jump is the danger. */
TEST(a_rough_reference_never_understates_its_error) {
    EACH_OF(name, "euler-shock-tube", "euler-lax", "euler-toro-3", "euler-toro-2", "burgers-shock", "swe-dam-break",
            "swe-step", "swe-ritter", "linear-jiang-shu", "euler-sedov") {
        const test_case known = opened(name);
        const bool flat = known.law->dimensions == 1;
        test_case forgetful = known;
        forgetful.truth = TRUTH_REFERENCE;
        forgetful.reference.scheme = "wbgcat4";
        forgetful.reference.n = (flat ? 1600 : 80) / COARSENING + 1;
        reference computed;
        assert_true(reference_find(&forgetful, known.t_end, &computed) ||
                    reference_compute(&computed, 1, NULL, NULL));
        for (size_t n = 20; n <= (flat ? 400 : 40); n += 1 + n / 9) {
            catbench_solver *grid =
                case_solver(&known, (catbench_settings){.scheme = "gcat2", .n = {n, n}, .threads = 1}, NULL, NULL);
            const cb_grid *nodes = &cb_solver_setup(grid)->grid;
            double error = 0, exact[CATBENCH_MAX_VARIABLES], stand_in[CATBENCH_MAX_VARIABLES];
            for (size_t node = 0; node < (flat ? n : n * n); node++) {
                catbench_point at = catbench_solver_read(grid, node % n, node / n, exact);
                at.t = known.t_end;
                truth_at(&known, NULL, at, exact);
                reference_at(&computed, at, stand_in);
                error += fabs(stand_in[0] - exact[0]) * nodes->spacing[0] * nodes->spacing[1];
            }
            assert_at_most(error, truth_errors(&forgetful, &computed, grid).reference_l1[0], "%s at n = %zu", name,
                           n);
            catbench_solver_release(grid);
        }
        reference_release(&computed);
    }
}

static void check_dropped(const char *name, const char *assignment, const char *cause) {
    test_case problem = opened(name);
    assert_true(case_set(&problem, assignment, NULL));
    assert_int_equal(problem.truth, TRUTH_NONE);
    assert_contains(problem.caveats[CAVEAT_TRUTH].message, cause);
}

TEST(a_truth_that_a_setting_makes_false_is_dropped) {
    check_dropped("swe-bump-subcritical", "g=6.29", "no subcritical flow passes");
    check_dropped("swe-steady", "g=4.49", "no subcritical flow passes");
    check_dropped("euler-shock-tube", "jump=1.5", "outside the box");
    assert_at_most(max_error((recipe){"swe-bump-subcritical", "wbgcat4", .t_end = 1, .set = {"g=6.5"}}), 1e-11,
                   "just above");
}

TEST(the_transcritical_truth_follows_gravity) {
    test_case slow = opened("swe-bump-transcritical");
    assert_true(case_set(&slow, "g=2", NULL));
    assert_near(truth(&slow, 25, 0, 0), 0.7555, 1e-4, "the outflow");
    EACH_OF(gravity, "g=2", "g=60")
        assert_at_most(l1_error((recipe){"swe-bump-transcritical", "wbgcat4", .n = 100, .set = {gravity}}), 0.05,
                       "%s", gravity);
}

static bool is_cached(const test_case *problem, double time) {
    reference computed;
    const bool found = reference_find(problem, time, &computed);
    reference_release(&computed);
    return found;
}

TEST(the_cache_serves_only_the_same_problem_whole) {
    char folder[] = "/tmp/catbench-test-XXXXXX";
    assert_int_equal(setenv("CATBENCH_CACHE", mkdtemp(folder), 1), 0);
    test_case pulse = opened("burgers-pulse");
    pulse.reference.n = 101;
    reference computed;
    assert_false(reference_find(&pulse, 0.1, &computed));
    assert_true(reference_compute(&computed, 0, NULL, NULL));
    reference_release(&computed);
    assert_true(is_cached(&pulse, 0.1));
    assert_false(is_cached(&pulse, 0.11));
    test_case other = pulse;
    assert_true(case_set(&other, "amplitude=0.1", NULL));
    assert_false(is_cached(&other, 0.1));
    glob_t files;
    assert_int_equal(glob(phrase_of("%s/*", folder).text, 0, NULL, &files), 0);
    assert_int_equal(truncate(files.gl_pathv[0], 100), 0);
    assert_false(is_cached(&pulse, 0.1));
    unlink(files.gl_pathv[0]);
    rmdir(folder);
    globfree(&files);
}

RUN_TESTS(T(a_rough_reference_never_understates_its_error), T(a_truth_that_a_setting_makes_false_is_dropped),
          T(the_transcritical_truth_follows_gravity), T(the_star_states_are_those_of_toro),
          T(the_dam_break_is_that_of_stoker), T(parting_states_leave_nothing_between_them),
          T(random_riemann_solutions_conserve_mass), T(the_bump_flows_are_those_of_swashes),
          T(burgers_wave_is_exact_after_it_breaks), T(a_reference_is_accurate_and_knows_its_error),
          T(the_cache_serves_only_the_same_problem_whole))
