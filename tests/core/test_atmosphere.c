/* The well-balanced schemes keep the atmosphere whose theta is a given function of H. */
#include "tests/support/check.h"

#include <float.h>

extern const catbench_law mixture_law, damped_gas_law;

#define ROUND_OFF 1e-12
enum { STEPS = 12 };

/* With `pressure` = exp(-integral of dH / theta), by hand. */
typedef struct {
    const char *theta, *pressure;
} atmosphere;

static const atmosphere polytrope = {"1 - H / 6", "(1 - H / 6)^6"},
                        wavy = {"1 / (1 + 0.2 * cos(3 * H))", "exp(-H - 0.2 * sin(3 * H) / 3)"},
                        tropopause = {"max(1 - H / 3, 0.86)",
                                      "(1 - min(H, 0.42) / 3)^3 * exp(-max(H - 0.42, 0) / 0.86)"},
                        inversion = {"H < 0.42 ? 1 : 1.1", "exp(-min(H, 0.42) - max(H - 0.42, 0) / 1.1)"};

#define COLUMN "law = euler\nbox = 0, 1\nH = x + 0.05 * sin(4 * x)\n"
#define SQUARE "box = 0, 1, 0, 1\nH = 0.4 * x + 0.6 * y + 0.03 * sin(3 * x * y)\n"

static char *text_of(const char *frame, const char *ghosts, atmosphere air, const char *more) {
    const char *across = strstr(frame, "0, 1, 0, 1") ? "v = 0\n" : "";
    char *state = format_text("rho = %s / theta\nu = 0\n%sp = %s\n", air.pressure, across, air.pressure);
    char *text =
        format_text("[case]\n%sghosts = %s\nt_end = 1\ntheta = %s\n%s%s[initial]\n%s%s", frame, ghosts, air.theta,
                    strstr(ghosts, "exact") ? "[exact]\n" : "", strstr(ghosts, "exact") ? state : "", state, more);
    free(state);
    return text;
}

/* Over the size of each variable. */
static double change_in(recipe wanted) {
    run *start = prepare(wanted), *end = solve(wanted);
    double largest = 0;
    for (int v = 0; v < end->problem.law->variable_count; v++)
        for (size_t node = 0; node < end->nodes; node++) {
            const double change =
                fabs(value_at(end, node, v) - value_at(start, node, v)) / cb_solver_data_sizes(start->solver)[v];
            if (change > largest || isnan(change)) largest = change;
        }
    release(start), release(end);
    return largest;
}

/* It frees the text. */
static void check_rest(char *text, int highest_order, recipe wanted) {
    wanted.name = text, wanted.steps = STEPS;
    EACH_SCHEME(scheme, BALANCED, highest_order) {
        wanted.scheme = scheme;
        assert_at_most(change_in(wanted), ROUND_OFF, "%s\n%.180s", scheme, text);
    }
    free(text);
}

#define EACH_KIND "fixed", "exact", "wall", "open", "free", "inflow", "outflow"

TEST(any_atmosphere_rests_at_every_side_in_1d) {
    const atmosphere airs[] = {polytrope, wavy, tropopause, inversion};
    for (size_t k = 0; k < LENGTH(airs); k++)
        EACH_OF(ghosts, EACH_KIND) check_rest(text_of(COLUMN, ghosts, airs[k], ""), ANY_ORDER, (recipe){.n = 61});
}

TEST(it_rests_at_every_side_and_corner_in_2d) {
    EACH_OF(ghosts, EACH_KIND, "wall, outflow, inflow, open", "outflow, inflow, wall, outflow",
            "free, fixed, outflow, exact", "open, wall, fixed, x < 0.5 ? wall : outflow")
        check_rest(text_of("law = euler\n" SQUARE, ghosts, tropopause, ""), 4, (recipe){.n = 17, .threads = 2});
    check_rest(text_of("law = euler\n" SQUARE, "wall, open, outflow, wall", polytrope, ""), ANY_ORDER,
               (recipe){.n = 25});
    check_rest(text_of("law = euler\nbox = 0, 1, 0, 1\nH = y + 0.1 * sin(2 * pi * x)\n",
                       "periodic, periodic, wall, wall", wavy, ""),
               4, (recipe){.n = 17});
    check_rest(format_text("euler-polytrope"), 4, (recipe){.n = 17, .set = {"index=1.4"}});
    check_rest(format_text("euler-bubble"), 4, (recipe){.n = 17, .set = {"amplitude=0"}});
}

TEST(it_rests_at_faces_of_first_order) {
    char *text = text_of("law = euler\nbox = 0, 1\nH = x + (x > 0.51 ? 1.5 : 0)\nH_x = 1\n", "wall", polytrope, "");
    EACH_SCHEME(scheme, BALANCED, ANY_ORDER) {
        if (!registered_scheme(scheme)->family->clips) continue;
        const recipe cliff = {text, scheme, .n = 41, .steps = STEPS};
        assert_at_most(change_in(cliff), ROUND_OFF, "%s", scheme);
        run *done = solve(cliff);
        assert_true(cb_solver_tally(done->solver).counts.by_order[1] > 0);
        release(done);
    }
    free(text);
}

TEST(it_rests_in_laws_that_are_built_on_our_gas) {
    const char *column = "law = damped-gas\nbox = 0, 1\nH = x\n",
               *additions = "fraction = 0.3\n[fields]\nstiffness = 1 + 0.5 * x\n";
    EACH_OF(ghosts, "fixed", "wall", "open", "free", "inflow", "outflow") {
        check_rest(text_of(column, ghosts, tropopause, additions), 4, (recipe){.n = 41, .law = &damped_gas_law});
        check_rest(text_of("law = mixture\nsecond = 1.7\n" SQUARE, ghosts, polytrope, "fraction = 0.3\n"), 4,
                   (recipe){.n = 13, .law = &mixture_law});
    }
    char *text = text_of(column, "wall", polytrope, additions);
    EACH_OF(scheme, "wbgcat4", "wbgmcat4")
        assert_at_most(
            change_in((recipe){text, scheme, .n = 41, .steps = STEPS, .set = {"drag=1e6"}, .law = &damped_gas_law}),
            ROUND_OFF, "%s with a stiff R", scheme);
    free(text);
}

TEST(it_rests_in_other_units_and_with_another_datum) {
    const atmosphere air = {"86100 - 2/7 * (H - 6e5)", "1e5 * (theta / 86100)^3.5"},
                     tiny = {"1e-20 - H / 6", "1e-30 * (theta / 1e-20)^6"};
    check_rest(text_of("law = euler\nbox = 0, 8000\nH = 6e5 + 9.81 * x\n", "wall, open", air, ""), 6,
               (recipe){.n = 41});
    check_rest(text_of("law = euler\nbox = 0, 1e-3\nH = 1e-17 * x\n", "outflow, wall", tiny, ""), 6,
               (recipe){.n = 41});
}

TEST(the_integral_is_good_to_round_off_on_a_large_grid) {
    enum { NODES = 50001 };
    const atmosphere airs[] = {wavy, tropopause, inversion};
    for (size_t k = 0; k < LENGTH(airs); k++) {
        char *text = text_of("law = euler\nbox = 0, 1\nH = 5 * x - 2\nH_x = 5\n", "wall", airs[k], "");
        run *made = prepare((recipe){text, "wbcat2", .n = NODES, .threads = 2});
        const double *ground = cb_solver_setup(made->solver)->ground, scale = value_at(made, 0, 0) / ground[0];
        for (size_t node = 0; node < NODES; node += 7)
            assert_near(scale * ground[node] / value_at(made, node, 0), 1, 1e-14, "%s at node %zu", airs[k].theta,
                        node);
        release(made);
        free(text);
    }
}

static double difference_between(recipe first, recipe second) {
    run *a = solve(first), *b = solve(second);
    const double difference = largest_difference(a, b);
    release(a), release(b);
    return difference;
}

#define TUBE(theta, ghosts, cold)                                                                                  \
    "[case]\n" COLUMN "ghosts = " ghosts "\nt_end = 0.4\ntheta = " theta "\n[initial]\n"                           \
    "rho = x < 0.503 ? 1 : 0.2\nu = 0\np = " cold " * (x < 0.503 ? 1 : 0.1)\n"

TEST(a_level_expression_is_the_constant) {
    EACH_OF(scheme, "wbgcat4", "wbgmcat4")
        assert_at_most(
            difference_between((recipe){TUBE("2", "wall, open", "1"), scheme, .n = 50, .steps = STEPS},
                               (recipe){TUBE("2 + 0 * H", "wall, open", "1"), scheme, .n = 50, .steps = STEPS}),
            ROUND_OFF, "%s", scheme);
}

TEST(other_schemes_never_read_it) {
    EACH_OF(scheme, "gcat4", "gmcat4", "muscl2")
        assert_at_most(difference_between((recipe){TUBE("1", "wall, outflow", "1"), scheme, .n = 50},
                                          (recipe){TUBE("0.5 - H", "wall, outflow", "1"), scheme, .n = 50}),
                       0, "%s", scheme);
}

TEST(a_gas_far_from_the_atmosphere_stays_sound) {
    EACH_OF(scheme, "wbgcat4", "wbgmcat6")
        EACH_OF(text, TUBE("1 - H / 3", "wall", "1e-3"), TUBE("1 - H / 3", "wall", "1e3"),
                TUBE("1 + 3 * H^2", "wall", "1"), TUBE("1 - H / 3", "open, outflow", "0.05"),
                TUBE("1 + 3 * H^2", "outflow, open", "30")) {
            run *done = solve((recipe){text, scheme, .n = 60});
            assert_at_most(DBL_MIN, least_value(done, 0), "%s", scheme);
            double drift[CATBENCH_MAX_VARIABLES];
            cb_solver_drift(done->solver, drift);
            assert_near(drift[0], 0, ROUND_OFF, "the mass in %s", scheme);
            release(done);
        }
}

/* The largest error in the momentum of a pulse of 1e-8, against a grid that is at least 4 times as fine. */
static double error_of_pulse(const run *fine, const char *scheme, size_t n, const char *setting) {
    run *done = solve((recipe){fine->problem.name, scheme, .n = n, .cfl = 0.4, .set = {setting}});
    double largest = 0;
    for (size_t node = 0; node < n; node++) {
        const double error = fabs(value_at(done, node, 1) - value_at(fine, node * (fine->nodes - 1) / (n - 1), 1));
        if (error > largest || isnan(error)) largest = error;
    }
    release(done);
    return largest;
}

static double order_of(const run *fine, const char *scheme) {
    return log2(error_of_pulse(fine, scheme, 81, NULL) / error_of_pulse(fine, scheme, 161, NULL));
}

static run *solve_finely(const char *text) {
    run *fine = solve((recipe){text, "wbcat6", .n = 641});
    fine->problem.name = text;
    return fine;
}

#define PULSE(theta, pressure)                                                                                     \
    "[case]\nlaw = euler\nbox = 0, 1\nH = x\nghosts = wall\nt_end = 0.1\ntheta = " theta "\n[initial]\n"           \
    "rho = " pressure " / (" theta ")\nu = 0\np = " pressure " + 1e-8 * exp(-200 * (x - 0.5)^2)\n"

/* A limiter costs order at a crest in any atmosphere, so a scheme that adapts is held to its isothermal order. */
TEST(a_faint_pulse_converges_where_a_constant_theta_drowns_it) {
    run *fine = solve_finely(PULSE("1 - H / 6", "(1 - H / 6)^6")),
        *isothermal = solve_finely(PULSE("1", "exp(-H)"));
    EACH_SCHEME(scheme, BALANCED, 6) {
        const cb_scheme *known = registered_scheme(scheme);
        const double order =
            known->family->adapts ? fmin(order_of(isothermal, scheme), known->order_in_time) : known->order_in_time;
        assert_at_most(order - 0.3, order_of(fine, scheme), "the order of %s", scheme);
        assert_at_most(1e-8, error_of_pulse(fine, scheme, 161, "theta=1"), "%s with a constant theta", scheme);
    }
    release(fine), release(isothermal);
}

RUN_TESTS(T(any_atmosphere_rests_at_every_side_in_1d), T(it_rests_at_every_side_and_corner_in_2d),
          T(it_rests_at_faces_of_first_order), T(it_rests_in_laws_that_are_built_on_our_gas),
          T(it_rests_in_other_units_and_with_another_datum), T(the_integral_is_good_to_round_off_on_a_large_grid),
          T(a_level_expression_is_the_constant), T(other_schemes_never_read_it),
          T(a_gas_far_from_the_atmosphere_stays_sound), T(a_faint_pulse_converges_where_a_constant_theta_drowns_it))
