/* The 2D cases that take their truth from 1D: the explosion, and the oblique form of Shu and Osher's problem. */
#include "harness/studies/accuracy/jumps.h"
#include "problems/euler/blasts.h"
#include "problems/truth/radial.h"
#include "tests/support/check.h"

#define EXPLOSION "euler-explosion"
#define OBLIQUE "euler-shu-osher-oblique"

enum { RHO, ENERGY = 3, VARIABLES };
enum { QUICK_REFERENCE = 850 };

static test_case opened(const char *name) {
    test_case problem;
    assert_true(case_open(name, NULL, &problem, NULL));
    return problem;
}

static reference computed_for(const test_case *problem) {
    reference computed;
    catbench_error error;
    if (!reference_find(problem, problem->t_end, &computed) && !reference_compute(&computed, 1, NULL, &error))
        fail_msg("%s: %s", problem->name, error.message);
    return computed;
}

static error_norms errors_of(recipe wanted, const reference *computed) {
    run *done = solve(wanted);
    const error_norms norms = truth_errors(&done->problem, computed, done->solver);
    release(done);
    return norms;
}

/* The kernels share no code with the radial solver, so this checks that too. */
static void check_orders(const char *name, size_t coarse_n, size_t fine_n, double least_order) {
    const test_case problem = opened(name);
    reference computed = computed_for(&problem);
    EACH_OF(scheme, "muscl2", "gmcat4") {
        const error_norms coarse = errors_of((recipe){name, scheme, .n = coarse_n}, &computed),
                          fine = errors_of((recipe){name, scheme, .n = fine_n}, &computed);
        assert_false(below_reference_error(&fine));
        for (int v = 0; v < VARIABLES; v++)
            assert_at_most(least_order, log(coarse.l1[v] / fine.l1[v]) / log((double)fine_n / (double)coarse_n),
                           "the order of %s on %s, variable %d", scheme, name, v);
    }
    reference_release(&computed);
}

/* A shock converges at order 1, but a contact at 2/3 under a scheme of order 2, and at 4/5 under one of order 4. */
TEST(the_errors_fall_at_about_first_order) {
    SKIP_IF_SANITIZED();
    check_orders(EXPLOSION, 50, 200, 0.75);
    check_orders(OBLIQUE, 250, 550, 0.9);
}

/* The floor bounds the speed of sound on the axis, and adds 0.1% to the mass. */
static void half_grown_blast(const void *context, catbench_point at, double *u) {
    at.t = 0.5;
    sedov_blast(context, at, u);
    u[RHO] = fmax(u[RHO], 0.01);
}

/* The share of the mass that lies in the wrong place, after Sedov's blast has grown from t = 0.5 to 1. */
static double radial_error_on_sedov(ptrdiff_t rings) {
    test_case sedov = opened("euler-sedov");
    sedov.symmetry = RADIAL_SYMMETRY;
    sedov.initial = half_grown_blast;
    line_case *line = line_of(&sedov);
    const cb_grid grid = radial_grid(&line->along, rings);
    double *values = allocate(3 * (size_t)rings, sizeof *values), error = 0, mass = 0;
    assert_true(radial_solve(&line->along, &grid, 0.5, values, NULL));
    for (ptrdiff_t i = 0; i < rings; i++) {
        const catbench_point at = cb_grid_point(&grid, i, 0, 1);
        double exact[CATBENCH_MAX_VARIABLES];
        sedov_blast(&sedov, at, exact);
        error += at.x * fabs(values[3 * i] - exact[RHO]);
        mass += at.x * exact[RHO];
    }
    free(values);
    free(line);
    return error / mass;
}

TEST(the_radial_solver_converges_to_sedov) {
    const double coarse = radial_error_on_sedov(200), fine = radial_error_on_sedov(1600 / COARSENING);
    assert_at_most(fine, 0.01 * COARSENING, "the error");
    assert_at_most(fine, 0.25 * COARSENING * coarse, "its fall");
}

TEST(the_explosion_keeps_its_mass_and_energy) {
    test_case problem = opened(EXPLOSION);
    problem.reference.n = QUICK_REFERENCE;
    reference computed = computed_for(&problem);
    const cb_grid *rings = &computed.runs[FINE_RUN].grid;
    double totals[VARIABLES] = {0};
    for (ptrdiff_t i = 0; i < rings->n[0]; i++) {
        const double r = cb_grid_point(rings, i, 0, 0).x;
        double u[CATBENCH_MAX_VARIABLES];
        reference_at(&computed, (catbench_point){0.6 * r, 0.8 * r, problem.t_end}, u);
        for (int v = 0; v < VARIABLES; v++) totals[v] += 2 * r * rings->spacing[0] * u[v];
    }
    assert_near(totals[RHO], 0.16 + 0.84 * 0.125, 1e-13, "the mean density in the unit circle");
    assert_near(totals[ENERGY], (0.16 + 0.84 * 0.1) / 0.4, 1e-13, "the mean energy");
    reference_release(&computed);
}

/* From the contact at x = -1.63 to just past the shock at -0.8, the slab's back has sent no wave yet. */
TEST(the_shocked_ripples_are_those_of_shu_and_osher) {
    SKIP_IF_SANITIZED();
    const test_case problem = opened(OBLIQUE);
    reference computed = computed_for(&problem);
    run *straight = solve((recipe){"euler-shu-osher", "gmcat4", .n = 4006, .t_end = problem.t_end});
    const double shock_in_box = 0.39 * 2 * M_PI;
    double distance = 0, count = 0;
    for (size_t i = 0; i < straight->nodes; i++) {
        double u[CATBENCH_MAX_VARIABLES], oblique[CATBENCH_MAX_VARIABLES];
        const double x = catbench_solver_read(straight->solver, i, 0, u).x, s = x + 4 + shock_in_box;
        if (x < -1.6 || x > -0.75) continue;
        reference_at(&computed, (catbench_point){s / sqrt(5), 2 * s / sqrt(5), problem.t_end}, oblique);
        distance += fabs(oblique[RHO] - u[RHO]);
        count++;
    }
    assert_at_most(distance / count, 0.02, "the mean distance, where the ripples are 1 high");
    release(straight);
    reference_release(&computed);
}

TEST(a_coarse_line_does_not_understate_its_error) {
    SKIP_IF_SANITIZED();
    EACH_OF(name, EXPLOSION, OBLIQUE) {
        run *grid = prepare((recipe){name, "muscl2", .n = 75});
        test_case rougher = grid->problem;
        rougher.reference.n = QUICK_REFERENCE;
        reference fine = computed_for(&grid->problem), coarse = computed_for(&rougher);
        const error_norms stated = truth_errors(&rougher, &coarse, grid->solver);
        double errors[VARIABLES] = {0};
        for (size_t node = 0; node < grid->nodes; node++) {
            double u[2][CATBENCH_MAX_VARIABLES];
            const catbench_point at = catbench_solver_read(grid->solver, node % 75, node / 75, u[0]);
            reference_at(&fine, at, u[0]);
            reference_at(&coarse, at, u[1]);
            for (int v = 0; v < VARIABLES; v++)
                errors[v] += fabs(u[1][v] - u[0][v]) * stated.volume / (double)grid->nodes;
        }
        for (int v = 0; v < VARIABLES; v++) {
            assert_at_most(errors[v], stated.reference_l1[v], "%s, variable %d", name, v);
            assert_at_most(stated.reference_l1[v], 10 * errors[v], "%s, variable %d: the excess", name, v);
        }
        reference_release(&fine);
        reference_release(&coarse);
        release(grid);
    }
}

/* The error against a run's own truth, over that against the truth of the case as it comes. */
static double error_over_that_of_default(recipe wanted) {
    run *done = solve(wanted);
    test_case cases[2] = {done->problem, opened(wanted.name)};
    double errors[2];
    for (int k = 0; k < 2; k++) {
        cases[k].reference.n = QUICK_REFERENCE;
        reference computed = computed_for(&cases[k]);
        errors[k] = truth_errors(&cases[k], &computed, done->solver).l1[ENERGY];
        reference_release(&computed);
    }
    release(done);
    return errors[0] / errors[1];
}

TEST(the_truths_follow_the_settings_and_the_time) {
    const recipe changed[] = {{EXPLOSION, "muscl2", .n = 50, .set = {"radius=0.3"}},
                              {EXPLOSION, "muscl2", .n = 50, .set = {"density=3"}},
                              {EXPLOSION, "muscl2", .n = 50, .set = {"pressure=2"}},
                              {EXPLOSION, "muscl2", .n = 50, .set = {"gamma=2"}},
                              {EXPLOSION, "muscl2", .n = 50, .t_end = 0.1},
                              {OBLIQUE, "muscl2", .n = 150, .set = {"gamma=2"}},
                              {OBLIQUE, "muscl2", .n = 150, .set = {"amplitude=-0.6"}},
                              {OBLIQUE, "muscl2", .n = 150, .t_end = 0.4}};
    for (size_t k = 0; k < LENGTH(changed); k++)
        assert_at_most(error_over_that_of_default(changed[k]), 0.5, "change %zu", k);
}

TEST(the_explosion_has_no_truth_once_its_sides_matter) {
    test_case problem = opened(EXPLOSION);
    problem.reference.n = QUICK_REFERENCE;
    reference computed;
    catbench_error error;
    assert_false(reference_find(&problem, 0.5, &computed) || reference_compute(&computed, 1, NULL, &error));
    assert_contains(error.message, "reaches the sides");
    reference_release(&computed);
    assert_true(case_set(&problem, "radius=1.2", NULL));
    assert_int_equal(problem.truth, TRUTH_NONE);
    EACH_OF(assignment, "radius=0", "density=0", "pressure=-1") {
        problem = opened(EXPLOSION);
        assert_false(case_set(&problem, assignment, NULL));
    }
}

/* The area of the nodes that start at high pressure. A node on a wall counts by half. */
static double driving_area(const char *name, size_t n) {
    run *start = prepare((recipe){name, "muscl2", .n = n});
    const bool walled = start->problem.ghosts[0] == CATBENCH_WALL;
    const double least = least_value(start, ENERGY);
    double nodes = 0;
    for (size_t node = 0; node < start->nodes; node++)
        if (value_at(start, node, ENERGY) > 2 * least)
            nodes += (walled && node % n == 0 ? 0.5 : 1) * (walled && node < n ? 0.5 : 1);
    const cb_grid grid = case_grid(&start->problem, (size_t[2]){n, case_rows(&start->problem, n)});
    release(start);
    return nodes * grid.spacing[0] * grid.spacing[1];
}

TEST(the_nodes_see_the_first_jumps_in_their_places) {
    for (size_t n = 16; n <= 128; n += n / 4)
        assert_near(sqrt(4 / M_PI * driving_area(EXPLOSION, n)), 0.4, 0.25 / (double)(n - 1),
                    "the radius at n = %zu", n);
    const test_case problem = opened(OBLIQUE);
    const jump_list jumps = jumps_of(&problem);
    assert_int_equal(jumps.count, 2);
    assert_int_equal(fair_size(&jumps, problem.n), problem.n);
    for (size_t wanted = 192; wanted <= 512; wanted += 64) {
        const size_t n = fair_size(&jumps, wanted);
        assert_int_equal(n % 2, 0); /* so every row meets the jumps alike */
        assert_near(fmod(0.11 * (double)n, 1), 0.5, 0.05, "the slab's back at n = %zu", n);
        assert_near(fmod(0.39 * (double)n, 1), 0.5, 0.05, "the shock at n = %zu", n);
    }
    assert_near(driving_area(OBLIQUE, 50) / (problem.box[1] * problem.box[3]), 0.28, 1e-12, "the slab's share");
}

RUN_TESTS(T(the_errors_fall_at_about_first_order), T(the_radial_solver_converges_to_sedov),
          T(the_explosion_keeps_its_mass_and_energy), T(the_shocked_ripples_are_those_of_shu_and_osher),
          T(a_coarse_line_does_not_understate_its_error), T(the_truths_follow_the_settings_and_the_time),
          T(the_explosion_has_no_truth_once_its_sides_matter), T(the_nodes_see_the_first_jumps_in_their_places))
