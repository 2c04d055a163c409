/* gcat on Riemann problems. A run that finishes was admissible at every node and step. */
#include "tests/support/check.h"

typedef struct {
    double error,
        excess_variation; /* the mean error over the exact maximum; total variation over the exact one, less 1 */
} quality;

static quality judge(recipe wanted) {
    run *done = solve(wanted);
    double error = 0, largest = 0, variation[2] = {0}, previous[2] = {0};
    for (size_t i = 0; i < done->nodes; i++) {
        double u[2][CATBENCH_MAX_VARIABLES];
        done->problem.exact(&done->problem, catbench_solver_read(done->solver, i, 0, u[0]), u[1]);
        for (int k = 0; k < 2; k++) {
            variation[k] += i ? fabs(u[k][0] - previous[k]) : 0;
            previous[k] = u[k][0];
        }
        error += fabs(u[0][0] - u[1][0]) / (double)done->nodes;
        largest = fmax(largest, fabs(u[1][0]));
    }
    assert_at_most(largest_drift(done), 1e-12, "drift of %s %s", wanted.name, wanted.scheme);
    release(done);
    return (quality){error / largest, variation[0] / variation[1] - 1};
}

/* The errors to stay within 5% of are those of a separate implementation of a simpler guard. Where it has none,
   which is for Toro's fourth test and the last four, they are those of release 0.1.0. */
static const struct {
    recipe problem;
    double error;
} riemann_problems[] = {
    {{.name = "euler-toro-1"}, 5.1e-3},
    {{.name = "euler-toro-sonic"}, 6.2e-3},
    {{.name = "euler-toro-2"}, 5.1e-3},
    {{.name = "euler-toro-3"}, 2.0e-2},
    {{.name = "euler-toro-4"}, 1.9e-2},
    {{.name = "euler-toro-5"}, 1.3e-2},
    {{.name = "swe-dam-break"}, 3.3e-3},
    {{"swe-dam-break", .set = {"right=1e-6,0"}}, 5.5e-3},
    {{"swe-dam-break", .set = {"right=1e-33,0"}}, 5.4e-3},
    {{"burgers-shock", .t_end = 0.5, .set = {"left=-1", "right=1", "jump=0"}}, 6.7e-3},
    {{"euler-toro-2", .t_end = 0.05, .set = {"left=1,-5,0.4", "right=1,5,0.4"}}, 7.9e-3},
};

TEST(every_order_finishes_the_hard_problems) {
    for (size_t k = 0; k < LENGTH(riemann_problems); k++)
        EACH_SCHEME(scheme, CLIPPING, 8) {
            recipe wanted = riemann_problems[k].problem;
            wanted.scheme = scheme;
            assert_at_most(judge(wanted).error, 0.025, "problem %zu %s", k, scheme);
        }
}

TEST(gcat4_is_accurate_and_converges) {
    for (size_t k = 0; k < LENGTH(riemann_problems); k++) {
        recipe wanted = riemann_problems[k].problem;

        wanted.scheme = "gcat4";
        quality coarse = judge(wanted);
        assert_at_most(coarse.error, 1.05 * riemann_problems[k].error, "error of problem %zu", k);
        assert_at_most(coarse.excess_variation, 0.05, "variation of problem %zu", k);
        for (wanted.n = 800; wanted.n <= 3200; wanted.n *= 4) {
            const quality fine = judge(wanted);
            assert_at_most(fine.error, 0.5 * coarse.error, "problem %zu at n=%zu", k, wanted.n);
            coarse = fine;
        }
    }
}

static phrase random_state(uint64_t *seed, int law, const char *side) {
    if (law == 0) return phrase_of("%s=%.6f", side, uniform(seed, -2, 2));
    const double density = pow(10, uniform(seed, -1, 0.7)), velocity = uniform(seed, -1, 1),
                 pressure = pow(10, uniform(seed, -1, 1));
    return law == 1 ? phrase_of("%s=%.6f,%.6f", side, density, 2 * velocity)
                    : phrase_of("%s=%.6f,%.6f,%.6f", side, density, velocity, pressure);
}

/* The bound on the variation holds for most problems, as docs/guard.md says, and not for each. */
TEST(random_riemann_problems_behave) {
    static const char *const names[] = {"burgers-shock", "swe-dam-break", "euler-shock-tube"}, *const jumps[] = {
                                                                                                   "jump=0",
                                                                                                   "jump=5",
                                                                                                   "jump=0.5"};
    uint64_t seed = 2021;
    int oscillating = 0;
    for (int trial = 0; trial < 150; trial++) {
        const phrase left = random_state(&seed, trial % 3, "left"), right = random_state(&seed, trial % 3, "right");
        recipe wanted = {names[trial % 3], "gcat4",    .n = 200,
                         .steps = 100,     .cfl = 0.8, .set = {left.text, right.text, jumps[trial % 3]}};
        const quality coarse = judge(wanted);
        assert_at_most(coarse.error, 0.025, "error of %s %s", left.text, right.text);
        assert_at_most(coarse.excess_variation, 0.12, "variation of %s %s", left.text, right.text);
        oscillating += !(coarse.excess_variation <= 0.05);
        if (trial % 5) continue;
        wanted.n *= 4;
        wanted.steps *= 4;
        assert_at_most(judge(wanted).error, 0.7 * coarse.error, "convergence of %s %s", left.text, right.text);
        wanted.n = 200;
        wanted.steps = 100;
        EACH_OF(scheme, "gcat2", "gcat6", "gcat8") {
            wanted.scheme = scheme;
            assert_at_most(judge(wanted).error, 0.025, "%s on %s %s", scheme, left.text, right.text);
        }
    }
    known_failure_at_most(oscillating, 6, "problems whose variation is over 5%% too large");
}

/* The unit of mass, that of speed, and that of depth. */
TEST(units_do_not_matter) {
    const double tube = judge((recipe){"euler-shock-tube", "gcat4", .n = 200}).error,
                 dam = judge((recipe){"swe-dam-break", "gcat4", .n = 200}).error;
    for (int power = -6; power <= 6; power += 12) {
        const double k = pow(10, power);
        const phrase states[][2] = {{phrase_of("left=%g,0,%g", k, k), phrase_of("right=%g,0,%g", k / 8, k / 10)},
                                    {phrase_of("left=1,0,%g", k * k), phrase_of("right=0.125,0,%g", k * k / 10)},
                                    {phrase_of("left=%g,0", 0.005 * k), phrase_of("right=%g,0", 0.001 * k)}};
        const double ends[] = {0.25, 0.25 / k, 6 / sqrt(k)};
        for (size_t unit = 0; unit < 3; unit++) {
            const recipe scaled = {unit < 2 ? "euler-shock-tube" : "swe-dam-break", "gcat4", .t_end = ends[unit],
                                   .set = {states[unit][0].text, states[unit][1].text}};
            assert_near(judge(scaled).error / (unit < 2 ? tube : dam), 1, 0.01, "%s", states[unit][0].text);
        }
    }
}

RUN_TESTS(T(every_order_finishes_the_hard_problems), T(gcat4_is_accurate_and_converges),
          T(random_riemann_problems_behave), T(units_do_not_matter))
