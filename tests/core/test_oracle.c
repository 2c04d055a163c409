/* One step of each kernel from seeded random states, against the plain statement of the method in tests/oracle. */
#include "tests/oracle/acat.h"
#include "tests/oracle/rough.h"
#include "tests/support/check.h"

enum { HIGHEST_P = 5 };

static int highest_half_width(const flow *about) {
    const int built = catbench_law_find(about->name, about->law.dimensions)->max_half_width;
    return built < HIGHEST_P ? built : HIGHEST_P;
}

static phrase place_of(const sample *data, const char *scheme, ptrdiff_t i, ptrdiff_t j) {
    return phrase_of("%s, %s in %dD %s H, at (%td, %td)", scheme, data->about->name, data->about->law.dimensions,
                     data->sourced ? "with" : "without", i, j);
}

/* Unlimited CAT. */

/* No side is a multiple of a vector's width. */
enum { COLUMNS = 19, ROWS = 11 };

typedef enum { PUBLISHED, TAPERED, TWO_STAGE } form;

/* Every number is drawn on its own. H and its gradient need not agree for two statements of a formula to do so. */
static void draw_noise(const sample *data, const double h[2], double noise, dice *luck) {
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS) {
        oracle_node *node = sample_node(data, i, j);
        for (int v = 0; v < ORACLE_VARIABLES; v++)
            node->U.v[v] = data->about->mean.v[v] * (1 + draw_between(luck, -noise, noise));
        node->H = data->sourced ? draw_between(luck, -noise, noise) : 0;
        for (int d = 0; d < 2; d++)
            node->H_x[d] = data->sourced ? 0.5 + draw_between(luck, -noise, noise) / h[d] : 0;
    }
    sample_wrap(data);
}

static double tolerance_of(form kind, const oracle_method *m, const oracle_node *node, state wanted, int v) {
    double flux = 0;
    EACH_DIRECTION(d) flux += m->dt / m->h[d] * fabs(oracle_flux(m->law, d, node->U).v[v]);
    return 1e-13 * fabs(wanted.v[v]) + (kind == TWO_STAGE ? oracle_amplified_round_off(m) * flux : 0);
}

static void compare_unlimited(const sample *data, form kind, oracle_method method) {
    static const char *const families[] = {"cat", "tcat", "mcat"};
    const phrase scheme = phrase_of("%s%s%d", method.balanced ? "wb" : "", families[kind], 2 * method.P);
    catbench_solver *solver = sample_step(data, scheme.text, NULL);
    method.dt = catbench_solver_time(solver);
    method.tapered = kind == TAPERED;
    const sample stage = sample_copy(data); /* fixed ghosts stay as they are */
    if (kind == TWO_STAGE)
        EACH_PLACE(i, j, data, 0)
            sample_node(&stage, i, j)->U = oracle_two_stage_step(&method, sample_node(data, i, j), NULL);
    sample_wrap(&stage);
    EACH_PLACE(i, j, data, 0) {
        /* The oracle is slow, so from order 6 it visits only diagonals, which meet every row and column. */
        if (method.law.dimensions == 2 && method.P > 2 && i % ROWS != j) continue;
        const oracle_node *node = sample_node(data, i, j);
        const state wanted = kind == TWO_STAGE ? oracle_two_stage_step(&method, node, sample_node(&stage, i, j))
                                               : oracle_step(&method, node);
        double found[CATBENCH_MAX_VARIABLES];
        catbench_solver_read(solver, (size_t)i, (size_t)j, found);
        for (int v = 0; v < oracle_variables(method.law); v++)
            assert_near(found[v], wanted.v[v], tolerance_of(kind, &method, node, wanted, v), "%s, variable %d",
                        place_of(data, scheme.text, i, j).text, v);
    }
    free(stage.nodes);
    catbench_solver_release(solver);
}

static void check_unlimited(const flow *about) {
    /* The stages extrapolate the noise, the more so the higher the order, and must stay admissible. Two stages
       do not, and need much noise to show which difference in time they took. */
    static const double noise[HIGHEST_P + 1] = {0, 0.1, 0.03, 3e-3, 3e-4, 3e-5};
    dice luck = {1};
    for (int P = 1; P <= highest_half_width(about); P++)
        for (form kind = PUBLISHED; kind <= (P >= 2 && P <= 4 ? TWO_STAGE : TAPERED); kind++)
            for (int choice = 0; choice < 4; choice++) {
                const sample data = sample_new(about, COLUMNS, ROWS, choice % 2, draw_chance(&luck, 0.5));
                const oracle_method method = sample_method(&data, P, choice / 2);
                draw_noise(&data, method.h, noise[kind == TWO_STAGE ? 2 : P], &luck);
                compare_unlimited(&data, kind, method);
                free(data.nodes);
            }
}

/* ACAT. */

enum { LINE_NODES = 301, LINE_PATCHES = 14, PLANE_COLUMNS = 43, PLANE_ROWS = 27, PLANE_PATCHES = 4 };
enum { LIMITERS = 3 };
#define UNDECIDED 1e-9 /* an indicator so near the threshold may fall on either side by round-off */

/* Of the nodes that one scheme was held to. */
typedef struct {
    size_t nodes, undecided;
    size_t by_half_width[HIGHEST_P + 1], blended; /* those whose values were compared, and had 0 < phi < 1 */
} census;

/* A blend is reported as the order of its larger part. */
static int order_of(oracle_choice choice) { return choice.p >= 2 || choice.phi >= 0.5 ? 2 * choice.p : 1; }

static void compare_acat(const sample *data, oracle_method method, oracle_adaptivity given, census *seen) {
    static const catbench_limiter limiters[LIMITERS] = {
        [MINMOD] = CATBENCH_MINMOD, [SUPERBEE] = CATBENCH_SUPERBEE, [VAN_LEER] = CATBENCH_VAN_LEER};
    const phrase scheme = phrase_of("%sacat%d", method.balanced ? "wb" : "", 2 * method.P);
    catbench_solver *solver =
        sample_step(data, scheme.text,
                    &(catbench_adaptivity){given.threshold, given.epsilon, limiters[given.limiter], given.upwind});
    method.dt = catbench_solver_time(solver);
    size_t met[HIGHEST_P + 1] = {0}, next[HIGHEST_P + 1] = {0};
    EACH_PLACE(i, j, data, 0) {
        const oracle_choice choice = oracle_choose(&method, given, sample_node(data, i, j));
        seen->nodes++;
        seen->undecided += choice.margin < UNDECIDED;
        if (choice.margin < UNDECIDED) continue;
        const phrase where = phrase_of("%s, limiter %d%s, p = %d", place_of(data, scheme.text, i, j).text,
                                       (int)given.limiter, given.upwind ? " upwind" : "", choice.p);
        assert_near(cb_solver_order_at(solver, (size_t)i, (size_t)j), order_of(choice), 0, "%s: the order",
                    where.text);
        /* The oracle is slow, so in 2D from order 6 it steps only an order's nodes 0, 1, 5, 21 and so on. */
        if (method.law.dimensions == 2 && choice.p > 2 && met[choice.p]++ != next[choice.p]) continue;
        next[choice.p] = 4 * next[choice.p] + 1;
        const state wanted = oracle_adaptive_step(&method, choice, sample_node(data, i, j));
        double found[CATBENCH_MAX_VARIABLES];
        catbench_solver_read(solver, (size_t)i, (size_t)j, found);
        for (int v = 0; v < oracle_variables(method.law); v++)
            assert_near(found[v], wanted.v[v], 1e-13 * fabs(data->about->mean.v[v]), "%s: variable %d", where.text,
                        v);
        seen->by_half_width[choice.p]++;
        seen->blended += choice.p == 1 && choice.phi > 0 && choice.phi < 1;
    }
    catbench_solver_release(solver);
}

/* Every limiter, and for a scalar law each with both kinds of ratio. The first has the default settings. */
static census survey_acat(const flow *about, int P, bool balanced, bool sourced, dice *luck) {
    const bool planar = about->law.dimensions == 2, scalar = oracle_variables(about->law) == 1;
    /* In 2D no indicator sees a jump in a stencil's corner, and there a high order survives only a small one. A
       scalar's jumps change its sign, so that either ratio may be the upwind one. */
    static const double planar_jump[HIGHEST_P + 1] = {0, 0.4, 0.4, 0.1, 0.01, 1e-3};
    const double jump = planar ? planar_jump[P] : scalar ? 3 : 0.4;
    census seen = {0};
    for (int trial = 0; trial < (scalar ? 2 : 1) * LIMITERS; trial++) {
        const sample data =
            sample_new(about, planar ? PLANE_COLUMNS : LINE_NODES, PLANE_ROWS, sourced, draw_chance(luck, 0.5));
        draw_rough(&data, (roughness){jump, jump / (scalar ? 30 : 4), planar ? PLANE_PATCHES : LINE_PATCHES, 0},
                   luck);
        oracle_adaptivity given = {0.9, 1e-8, (oracle_limiter)(trial % LIMITERS), trial >= LIMITERS};
        if (trial) given.threshold = draw_between(luck, 0.6, 0.97);
        if (trial) given.epsilon = jump * jump * draw_magnitude(luck, 1e-11, 1e-5);
        compare_acat(&data, sample_method(&data, P, balanced), given, &seen);
        free(data.nodes);
    }
    return seen;
}

static void check_acat(const flow *about) {
    dice luck = {2};
    for (int P = 1; P <= highest_half_width(about); P++)
        for (int choice = 0; choice < 4; choice++) {
            const census seen = survey_acat(about, P, choice / 2, choice % 2, &luck);
            for (int p = 1; p <= P; p++)
                assert_at_most(1, (double)seen.by_half_width[p], "P = %d, form %d: the nodes with p = %d", P,
                               choice, p);
            assert_at_most(1, (double)seen.blended, "P = %d, form %d: the blended nodes", P, choice);
            assert_at_most((double)seen.undecided, 1e-3 * (double)seen.nodes, "P = %d, form %d: the nodes excused",
                           P, choice);
        }
}

static void check_flow(flow about) {
    check_unlimited(&about);
    check_acat(&about);
}

TEST(linear) { check_flow((flow){"linear", {LINEAR, 1}, {{1.3}}}); }
TEST(burgers) { check_flow((flow){"burgers", {BURGERS, 1}, {{-0.8}}}); }
TEST(subcritical_water) { check_flow((flow){"shallow-water", {SHALLOW_WATER, 1}, {{1.5, 1.1}}}); }
TEST(supercritical_water) { check_flow((flow){"shallow-water", {SHALLOW_WATER, 1}, {{0.9, -6}}}); }
TEST(water_in_2d) { check_flow((flow){"shallow-water", {SHALLOW_WATER, 2}, {{1.5, 1.1, -0.7}}}); }
TEST(gas_in_1d) { check_flow((flow){"euler", {EULER, 1}, {{1.2, 0.5, 3}}}); }
TEST(gas_in_2d) { check_flow((flow){"euler", {EULER, 2}, {{1.2, -0.5, 0.7, 3}}}); }

/* Most nodes have no stationary solution across their stencils here, and take the plain scheme. */
TEST(critical_water) { check_flow((flow){"shallow-water", {SHALLOW_WATER, 1}, {{1, sqrt(9.81)}}}); }

RUN_TESTS(T(linear), T(burgers), T(subcritical_water), T(supercritical_water), T(critical_water), T(water_in_2d),
          T(gas_in_1d), T(gas_in_2d))
