/* Laws that are built on our water and our gas: they have our physics, and what they add is right. */
#include "tests/support/check.h"
#include "tests/support/example_laws.h"

extern const catbench_law mixture_law, dyes_law;

/* The largest difference in the first variables of two problems, which are given without their law's name. */
static double difference_of(const catbench_law *law, const char *addition, const char *built_in, const char *text,
                            recipe common) {
    const char *setting = common.set[0]; /* is for the law alone */
    char *texts[2] = {format_text("[case]\nlaw = %s\n%s", built_in, text),
                      format_text("[case]\nlaw = %s\n%s%s", law->name, text, addition)};
    common.name = texts[0], common.set[0] = NULL;
    run *ours = solve(common);
    common.name = texts[1], common.law = law, common.set[0] = setting;
    run *theirs = solve(common);
    const double difference = largest_difference(ours, theirs);
    release(ours), release(theirs);
    free(texts[0]), free(texts[1]);
    return difference;
}

#define TUBE                                                                                                       \
    "box = 0, 1\nghosts = wall, outflow\nt_end = 0.1\nH = 0.5 * x\n[initial]\nrho = x < 0.503 ? 1 : 0.2\n"         \
    "u = 0.1 * sin(7 * x)\np = x < 0.503 ? 1 + x : 0.3\n"
#define BLAST(sides)                                                                                               \
    "box = 0, 1, 0, 1\nghosts = " sides "\nt_end = 0.03\n[initial]\nrho = 1 + 0.3 * sin(5 * x + 3 * y)\n"          \
    "u = 0.2 + 0.1 * y\nv = 0.1 * x\np = (x - 0.41)^2 + (y - 0.52)^2 < 0.07 ? 3 : 1 + 0.1 * x * y\n"
#define CHANNEL(bed)                                                                                               \
    "box = 0, 10\nghosts = inflow, outflow\nt_end = 0.3\n" bed "[initial]\nh = x < 5.03 ? 2 : 1\nu = 0.5\n"

TEST(a_uniform_tracer_changes_nothing) {
    EACH_SCHEME(scheme, GUARDED, 4)
        assert_at_most(
            difference_of(&tracer_law, "fraction = 0.5\n", "euler", TUBE, (recipe){.scheme = scheme, .n = 60}),
            1e-9, "%s", scheme);
}

/* Its waves come from differences of the pressure, and its energy from a search. */
TEST(a_gas_that_brings_the_ideal_pressure_is_ours) {
    EACH_SCHEME(scheme, GUARDED, 4)
        assert_at_most(difference_of(&mixture_law, "fraction = 0.5\n", "euler", BLAST("wall, open, free, fixed"),
                                     (recipe){.scheme = scheme, .n = 20}),
                       1e-8, "%s", scheme);
}

/* With any R, muscl2 lets a sheet follow the slope of its bed, so there the bed is level. gmcat then takes the
   centred difference in time, which at a bore differs from the one-sided one by epsilon = 1/32 of level 1's own
   error. */
TEST(a_river_without_friction_is_our_water) {
    EACH_SCHEME(scheme, GUARDED_PLAIN, 4) {
        const cb_scheme *known = registered_scheme(scheme);
        const char *channel = known->family->clips ? CHANNEL("H = 0.2 * sin(x)\n") : CHANNEL("");
        assert_at_most(difference_of(&river_law, "[fields]\nmanning = 0\n", "shallow-water", channel,
                                     (recipe){.scheme = scheme, .n = 60}),
                       known->family->stages && known->family->clips ? 1e-3 : 1e-9, "%s", scheme);
    }
}

/* Over a bed the well-balanced forms have one difference in time, with an R and without. */
TEST(a_frame_that_does_not_rotate_has_our_water) {
    const char *basin = "box = 0, 1, 0, 1\nghosts = wall, open, periodic, periodic\nt_end = 0.05\nH = 0.2 * sin(3 "
                        "* x) * cos(2 * pi * y)\n"
                        "[initial]\nh = H + ((x - 0.41)^2 + (y - 0.52)^2 < 0.07 ? 2 : 1)\nu = 0.3\nv = 0.1\n";
    EACH_OF(scheme, "gcat4", "wbgcat4", "wbgmcat4")
        assert_at_most(difference_of(&rotating_law, "[fields]\ncoriolis = 0\n", "shallow-water", basin,
                                     (recipe){.scheme = scheme, .n = 20}),
                       1e-9, "%s", scheme);
}

static double largest_change(recipe wanted) {
    run *start = prepare(wanted), *end = solve(wanted);
    const double change = largest_difference(start, end);
    release(start), release(end);
    return change;
}

static char *dyed(const char *text, const char *share) {
    char *whole = format_text("[case]\nlaw = dyes\n%s", text);
    for (int k = 0; k < 13; k++) {
        char *longer = format_text("%sshare%d = %d * (%s)\n", whole, k, k + 1, share);
        free(whole);
        whole = longer;
    }
    return whole;
}

TEST(they_keep_our_stationary_solutions) {
    /* A subcritical flow with q = 1, whose bed is written from its depth. */
    char *flow = dyed("box = 0, 10\nghosts = fixed\nt_end = 0.5\nH = d + 1 / (2 * g * d^2)\n[define]\n"
                      "d = 2 + 0.3 * sin(x)\n[fields]\nfading = 0\n[initial]\nh = d\nu = 1 / d\n",
                      "0.05");
    const recipe stationary[] = {
        {flow, .law = &dyes_law},
        {"[case]\nlaw = tracer\nbox = 0, 1\nghosts = wall\nt_end = 0.5\nH = x\n[initial]\nrho = exp(-H)\nu = 0\n"
         "p = exp(-H)\nfraction = 0.3\n",
         .law = &tracer_law},
        {"[case]\nlaw = mixture\nbox = 0, 1, 0, 1\nghosts = wall\nt_end = 0.1\nsecond = 1.7\nH = x + y\n[initial]\n"
         "rho = exp(-H)\nu = 0\nv = 0\np = exp(-H)\nfraction = 0.3\n",
         .law = &mixture_law}};
    for (size_t k = 0; k < LENGTH(stationary); k++)
        EACH_SCHEME(scheme, BALANCED, 4) {
            recipe wanted = stationary[k];
            wanted.scheme = scheme, wanted.n = 20;
            assert_at_most(largest_change(wanted), 1e-12, "%s, %s", wanted.law->name, scheme);
        }
    free(flow);
}

/* Sod's contact is at 0.5 + 0.92745 t. */
TEST(a_mark_ends_at_the_contact) {
    EACH_SCHEME(scheme, GUARDED_PLAIN, 4) {
        run *done = solve((recipe){"examples/laws/marked-tube.ini", scheme, 200, .law = &tracer_law});
        double length = 0;
        for (size_t node = 0; node < done->nodes; node++)
            length += value_at(done, node, 3) / value_at(done, node, 0) / (double)(done->nodes - 1);
        assert_at_most(largest_drift(done), 1e-12, "%s", scheme);
        assert_near(length, 0.5 + 0.92745 * 0.2, 0.01, "%s", scheme);
        release(done);
    }
}

TEST(sixteen_variables_and_fields_run_out_over_dry_land) {
    char *text = dyed("box = 0, 10\nghosts = wall\nt_end = 0.6\nH = 0.05 * x\n[fields]\nfading = 2\n[initial]\n"
                      "h = x < 4 ? 1 : 0\nu = 0\n",
                      "0.05 + 0.02 * sin(3 * x)");
    EACH_SCHEME(scheme, GUARDED, 4) {
        const recipe wanted = {text, scheme, 81, .law = &dyes_law};
        run *done = solve(wanted);
        double drift[CATBENCH_MAX_VARIABLES];
        cb_solver_drift(done->solver, drift);
        for (int v = 2; v < 14; v++) assert_near(drift[v], 0, 1e-11, "dye %d, %s", v, scheme);
        for (size_t node = 0; node < done->nodes; node++) {
            const double depth = value_at(done, node, 0);
            assert_near(value_at(done, node, 2), 0.05 * depth, 0.022 * depth + 1e-9, "node %zu, %s", node, scheme);
            assert_near(value_at(done, node, 13), 12 * value_at(done, node, 2), 1e-9, "node %zu, %s", node, scheme);
        }
        const double left = mean_value(done, 14) / mean_value(done, 2) / 13;
        assert_near(left, exp(-2 * 0.6), 0.005, "what has not faded, %s", scheme);
        assert_at_most(1e-3, value_near(done, 6, 0, 0), "the flood, %s", scheme);
        release(done);
    }
    free(text);
}

static double pressure_near(const run *done, double x) {
    double u[CATBENCH_MAX_VARIABLES], primitives[CATBENCH_MAX_VARIABLES];
    for (int v = 0; v < 3; v++) u[v] = value_near(done, x, 0, v);
    stiffened_law.primitives_of(&cb_solver_setup(done->solver)->constants, u, primitives);
    return primitives[2];
}

/* The wave has left the valve at first. Then the reservoir, which holds its pressure, has turned the flow back. */
TEST(a_water_hammer_has_joukowskys_pressure) {
    const double jump = 1000 * sqrt(4.4 * (3e6 + 6e8) / 1000);
    EACH_SCHEME(scheme, GUARDED_PLAIN, 4) {
        run *done = solve((recipe){"examples/laws/water-hammer.ini", scheme, 201, .law = &stiffened_law});
        assert_near(pressure_near(done, 70), 3e6 + jump, 0.01 * jump, "behind the wave, %s", scheme);
        assert_near(pressure_near(done, 10), 3e6, 0.01 * jump, "before it, %s", scheme);
        assert_int_equal(catbench_solver_advance(done->solver, 0.1, SIZE_MAX, NULL), CATBENCH_OK);
        assert_near(pressure_near(done, 30), 3e6, 0.02 * jump, "after its return, %s", scheme);
        assert_near(value_near(done, 30, 0, 1), -1000, 20, "the flow back, %s", scheme);
        release(done);
    }
}

/* Gas leaves at Mach 2, and the pressure outside rises to ten times its own. With no stiffness the gas is ideal. */
TEST(any_gas_takes_the_jump_that_a_side_drives) {
    EACH_OF(scheme, "muscl2", "gmcat4")
        assert_at_most(difference_of(&stiffened_law, "", "euler",
                                     "box = 0, 1\nghosts = fixed, outflow\nt_end = 0.05\n[initial]\nrho = 1.4\n"
                                     "u = 2\np = 1\n[boundary]\np = 10 + t\n",
                                     (recipe){.scheme = scheme, .n = 50, .set = {"stiffness=1e-300"}}),
                       1e-8, "%s", scheme);
}

/* A rigid end sends a pulse back with the same pressure. The error falls at second order or faster. */
TEST(a_law_with_no_momentum_may_say_how_it_is_mirrored) {
    const char *pipe = "[case]\nlaw = acoustics\nbox = 0, 1\nghosts = wall\nt_end = 1\n[define]\n"
                       "there = exp(-((x - t - 0.5) / 0.08)^2)\nback = exp(-((x + t - 1.5) / 0.08)^2)\n[fields]\n"
                       "density = 1\nmodulus = 1\n[initial]\np = there + back\nu = there - back\n[exact]\np = "
                       "there + back\nu = there - back\n";
    EACH_SCHEME(scheme, CONSERVATIVE, 4)
        assert_at_most(l1_error((recipe){pipe, scheme, 201, .law = &acoustics_law}),
                       0.35 * l1_error((recipe){pipe, scheme, 101, .law = &acoustics_law}), "%s", scheme);
}

RUN_TESTS(T(a_uniform_tracer_changes_nothing), T(a_gas_that_brings_the_ideal_pressure_is_ours),
          T(a_river_without_friction_is_our_water), T(a_frame_that_does_not_rotate_has_our_water),
          T(they_keep_our_stationary_solutions), T(a_mark_ends_at_the_contact),
          T(sixteen_variables_and_fields_run_out_over_dry_land), T(a_water_hammer_has_joukowskys_pressure),
          T(any_gas_takes_the_jump_that_a_side_drives), T(a_law_with_no_momentum_may_say_how_it_is_mirrored))
