/* One step of each guarded kernel from seeded random states, against the plain statement of the guard in
   tests/oracle. */
#include "tests/oracle/guard.h"
#include "tests/oracle/guard_face.h"
#include "tests/oracle/rough.h"
#include "tests/oracle/terrain.h"
#include "tests/support/check.h"

#include <float.h>

enum { HIGHEST_P = 4 };

/* The states. */

/* No side is a multiple of a vector's width. */
enum { LINE_NODES = 203, LINE_SCALE = 5, COLUMNS = 21, ROWS = 13 };

typedef enum { PLAIN, SOURCED, WELL_BALANCED, FORMS } form;

/* The counts are for a plane. A line has LINE_SCALE times as many. */
typedef struct {
    const char *name;
    double pace;       /* a factor on the mean's momenta */
    double jump, kick; /* see rough.h */
    int patches, hollows;
    relief ground;
} scene;

static const scene scenes[] = {
    {"slow flow", .pace = 0.1, .jump = 1e-3, .kick = 0.03, .patches = 3, .ground = {.height = 1e-3}},
    {"shocks", .pace = 1, .jump = 0.4, .kick = 1, .patches = 3, .ground = {.height = 0.05}},
    {"terrain", .pace = 1, .jump = 0.1, .kick = 0.1, .patches = 2, .hollows = 3,
     .ground = {0.05, .steps = 1, .cones = 1}},
    {"havoc", .pace = 1, .jump = 0.9, .kick = 4, .patches = 4, .hollows = 2, .ground = {0.1, .steps = 1}},
};

enum { SCENES = sizeof scenes / sizeof *scenes };

/* The levels of one-step CAT multiply a jump, and round-off with it. So its high orders get smaller ones. */
static double jump_factor(int P, bool tapered) {
    static const double factors[HIGHEST_P + 1] = {0, 1, 1, 0.4, 0.1};
    return tapered ? factors[P] : 1;
}

static sample draw_scene(const flow *about, scene wanted, double factor, bool sourced, dice *luck) {
    const bool planar = about->law.dimensions == 2;
    const int scale = planar ? 1 : LINE_SCALE;
    sample data = sample_new(about, planar ? COLUMNS : LINE_NODES, ROWS, sourced, draw_chance(luck, 0.5));
    data.cfl = 0.8; /* beta is below 1 only from a Courant number of 0.5 */
    roughness patches = {factor * wanted.jump, 0, scale * wanted.patches, factor * wanted.kick};
    if (about->law.kind == BURGERS) patches.jump *= 5; /* so that its speed changes sign */
    draw_rough(&data, patches, luck);
    draw_relief(&data, (relief){wanted.ground.height, scale * wanted.ground.steps, scale * wanted.ground.cones},
                luck);
    /* Beside thin gas those orders leave the source between two nodes to round-off. */
    if (about->law.kind != EULER || !sourced || factor == 1) draw_hollows(&data, scale * wanted.hollows, luck);
    return data;
}

/* The comparison. */

enum { MOST_NUDGES = 4 };
#define SENSITIVITY_MARGIN 100 /* a few nudges only sample what round-off can do */

/* Of the nodes that one family was held to. One that misses the tolerance is excused if round-off explains that. */
typedef struct {
    size_t nodes, excused, by_way[WAYS];
} census;

/* A share of the variable's largest size on the node's stencils. That size also bounds sum_d dt / h_d |F_d|. */
static double tolerance_of(const oracle_method *m, const oracle_node *node, int v) {
    const int planar = m->law.dimensions - 1;
    double size = 0; /* fmax passes over a dry node's momentum */
    for (int j = -m->P * planar; j <= m->P * planar; j++)
        for (int i = -m->P; i <= m->P; i++) size = fmax(size, size_of_variable(m, node[i + j * m->stride[1]].U, v));
    return (1e-13 + (m->tapered ? 0 : oracle_amplified_round_off(m))) * size;
}

/* Round-off may tip a decision, and beside a near vacuum CAT amplifies it without bound. Both show when the oracle
   takes its step again, from data whose last bits differ. This raises `sensitivity` to what that changes. */
static void nudge(const sample *data, const oracle_method *m, const sample *after, dice *luck, state *sensitivity) {
    const sample nudged = sample_copy(data);
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS) {
        oracle_node *node = sample_node(&nudged, i, j);
        EACH_VARIABLE(v) node->U.v[v] *= 1 + DBL_EPSILON * draw_between(luck, -4, 4);
        node->H *= 1 + DBL_EPSILON * draw_between(luck, -4, 4);
    }
    sample_wrap(&nudged);
    const guarded_step step = oracle_guarded_step(&nudged, *m);
    for (size_t k = 0; k < sample_size(data); k++) EACH_VARIABLE(v) {
            sensitivity[k].v[v] =
                fmax(sensitivity[k].v[v], fabs(step.after.nodes[k].U.v[v] - after->nodes[k].U.v[v]));
        }
    free(step.after.nodes);
    free(step.taken);
    free(nudged.nodes);
}

static int order_of(const oracle_method *m, const ways *taken) {
    return taken->has[FIRST_ORDER] ? 1 : taken->has[NARROW] ? 2 : 2 * m->P;
}

static void compare(const sample *data, oracle_method method, const char *setting, census *seen) {
    const oracle_method *m = &method;
    const phrase scheme = phrase_of("%s%s%d", m->balanced ? "wb" : "", m->tapered ? "gcat" : "gmcat", 2 * m->P);
    catbench_solver *solver = sample_step(data, scheme.text, NULL);
    method.dt = catbench_solver_time(solver);
    const guarded_step step = oracle_guarded_step(data, method);
    method.relative_jump = step.relative_jump;
    state *sensitivity = allocate(sample_size(data), sizeof *sensitivity);
    dice luck = {4};
    int nudges = 0;
    EACH_PLACE(i, j, data, 0) {
        const ptrdiff_t k = sample_index(data, i, j);
        const phrase where =
            phrase_of("%s, %s %s H, at (%td, %td)", scheme.text, setting, data->sourced ? "with" : "without", i, j);
        double found[CATBENCH_MAX_VARIABLES];
        catbench_solver_read(solver, (size_t)i, (size_t)j, found);
        bool excused = false;
        EACH_VARIABLE(v) {
            const double error = fabs(found[v] - step.after.nodes[k].U.v[v]),
                         tolerance = tolerance_of(m, data->nodes + k, v);
            if (error <= tolerance) continue;
            excused = true;
            /* The source between two nodes is the difference of their unclipped fluxes, which may be huge. */
            if (data->sourced && error <= 8 * DBL_EPSILON * step.taken[k].unclipped.v[v]) continue;
            for (; nudges < MOST_NUDGES && error > SENSITIVITY_MARGIN * sensitivity[k].v[v]; nudges++)
                nudge(data, m, &step.after, &luck, sensitivity);
            assert_at_most(error, fmax(tolerance, SENSITIVITY_MARGIN * sensitivity[k].v[v]), "%s: variable %d",
                           where.text, v);
        }
        seen->nodes++;
        seen->excused += excused;
        if (excused) continue;
        assert_near(cb_solver_order_at(solver, (size_t)i, (size_t)j), order_of(m, step.taken + k), 0,
                    "%s: the order", where.text);
        for (way taken = 0; taken < WAYS; taken++) seen->by_way[taken] += step.taken[k].has[taken];
    }
    free(sensitivity);
    free(step.after.nodes);
    free(step.taken);
    catbench_solver_release(solver);
}

/* The survey. */

/* A scalar's step seldom fails, and in 1D a wild face seldom lacks a rough node, so those are not asked. */
static bool must_occur(way taken, oracle_law law, bool tapered) {
    switch (taken) {
    case FADED: return tapered;
    case WILD: return tapered && law.dimensions == 2;
    case DAMPED: return law.dimensions == 2;
    case SPREAD: return !tapered && law.dimensions == 2;
    case SOUND_SPARED:
    case AT_BEND:
    case REDONE: return is_fluid(law);
    case STAGE_REDONE: return !tapered && is_fluid(law);
    case STRONG_CONTACT: return law.kind == EULER;
    case AT_SHORE:
    case ARRIVES_CRITICAL:
    case ARRIVES_DRY:
    case IN_PIT: return law.kind == SHALLOW_WATER;
    default: return true;
    }
}

/* A rolled build takes one sample in COARSENING, of the same ones. */
static census survey(const flow *about, bool tapered, dice *luck) {
    const int built = catbench_law_find(about->name, about->law.dimensions)->max_half_width;
    census seen = {0};
    for (int P = tapered ? 1 : 2; P <= built && P <= HIGHEST_P; P++)
        for (form kind = PLAIN; kind < FORMS; kind++)
            for (int k = 0; k < SCENES; k++) {
                flow paced = *about;
                for (int d = 0; d < about->law.dimensions; d++) paced.mean.v[1 + d] *= scenes[k].pace;
                sample data = draw_scene(&paced, scenes[k], jump_factor(P, tapered), kind != PLAIN, luck);
                /* The waves of fixed ghosts count in the CFL number too, and the oracle does not look at them. */
                if (!tapered && about->law.dimensions == 2 && data.periodic) data.cfl = 1.25;
                oracle_method method = sample_method(&data, P, kind == WELL_BALANCED);
                method.tapered = tapered;
                if ((P + (int)kind + k) % COARSENING == 0) compare(&data, method, scenes[k].name, &seen);
                free(data.nodes);
            }
    return seen;
}

static void check_flow(flow about) {
    const bool complete =
        COARSENING == 1 && catbench_law_find(about.name, about.law.dimensions)->max_half_width >= HIGHEST_P;
    for (int tapered = 0; tapered < 2; tapered++) {
        dice luck = {3};
        const char *family = tapered ? "gcat" : "gmcat";
        const census seen = survey(&about, tapered, &luck);
        assert_at_most((double)seen.excused, 0.01 * (double)seen.nodes, "%s: the nodes excused", family);
        for (way taken = 0; complete && taken < WAYS; taken++)
            assert_at_most(must_occur(taken, about.law, tapered), (double)seen.by_way[taken],
                           "%s: the nodes of way %d", family, (int)taken);
    }
}

TEST(linear) { check_flow((flow){"linear", {LINEAR, 1}, {{1.3}}}); }
TEST(burgers) { check_flow((flow){"burgers", {BURGERS, 1}, {{-0.8}}}); }
TEST(water_in_1d) { check_flow((flow){"shallow-water", {SHALLOW_WATER, 1}, {{1, 1.1}}}); }
TEST(water_in_2d) { check_flow((flow){"shallow-water", {SHALLOW_WATER, 2}, {{1, 1.1, -0.7}}}); }
TEST(gas_in_1d) { check_flow((flow){"euler", {EULER, 1}, {{1.2, 0.5, 3}}}); }
TEST(gas_in_2d) { check_flow((flow){"euler", {EULER, 2}, {{1.2, -0.5, 0.7, 3}}}); }

RUN_TESTS(T(linear), T(burgers), T(water_in_1d), T(water_in_2d), T(gas_in_1d), T(gas_in_2d))
