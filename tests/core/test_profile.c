/* A theta that is a function of H, through the public interface. */
#include "tests/support/check.h"

#include <pthread.h>

extern const catbench_law damped_gas_law;

enum { NODES = 1201 };
#define DATUM 50.0

/* The context is the lapse rate. */
static double theta(const void *context, double potential) {
    return 1 - *(const double *)context * (potential - DATUM);
}

static void gravity(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = DATUM + at.x;
    values[1] = 1;
}

static void stiffness(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = 1 + at.x;
}

static void resting_gas(const void *context, catbench_point at, double *u) {
    const double ratio = theta(context, DATUM + at.x), pressure = pow(ratio, 1 / *(const double *)context);
    u[0] = pressure / ratio;
    u[1] = 0;
    u[2] = pressure / 0.4;
}

static void resting_stiff_gas(const void *context, catbench_point at, double *u) {
    resting_gas(context, at, u);
    u[2] += 1.4 * (1 + at.x) / 0.4;
    u[3] = 0.5 * u[0];
}

static catbench_problem column(const double *lapse) {
    return (catbench_problem){.law = catbench_law_find("euler", 1),
                              .box = {0, 1},
                              .ghosts = {CATBENCH_WALL, CATBENCH_WALL},
                              .initial = resting_gas,
                              .potential = gravity,
                              .context = lapse};
}

/* NaN if the run fails. */
static double largest_momentum(catbench_problem problem, catbench_field *fields, catbench_profile *profile) {
    catbench_solver *solver = catbench_solver_new_with_profile(
        &problem, fields, profile, &(catbench_settings){.scheme = "wbgmcat4", .n = {NODES}, .threads = 2}, NULL);
    double largest = solver && catbench_solver_advance(solver, INFINITY, 20, NULL) == CATBENCH_OK ? 0 : NAN;
    for (size_t i = 0; solver && i < NODES; i++) {
        double u[CATBENCH_MAX_VARIABLES];
        catbench_solver_read(solver, i, 0, u);
        if (fabs(u[1]) > largest || isnan(u[1])) largest = fabs(u[1]);
    }
    catbench_solver_release(solver);
    return largest;
}

typedef struct {
    double lapse, momentum;
} trial;

static void *try_column(void *argument) {
    trial *own = argument;
    own->momentum = largest_momentum(column(&own->lapse), NULL, theta);
    return NULL;
}

TEST(two_threads_keep_an_atmosphere_each) {
    trial trials[2] = {{0.3, NAN}, {-0.5, NAN}};
    pthread_t threads[2];
    for (int k = 0; k < 2; k++) assert_int_equal(pthread_create(&threads[k], NULL, try_column, &trials[k]), 0);
    for (int k = 0; k < 2; k++) pthread_join(threads[k], NULL);
    for (int k = 0; k < 2; k++) assert_at_most(trials[k].momentum, 1e-13, "a lapse rate of %g", trials[k].lapse);
    assert_at_most(1e-11, largest_momentum(column(&trials[0].lapse), NULL, NULL), "with no profile");
}

TEST(it_goes_with_fields) {
    catbench_problem problem = column(&(const double){0.3});
    problem.law = &damped_gas_law;
    problem.initial = resting_stiff_gas;
    assert_at_most(largest_momentum(problem, stiffness, theta), 1e-13, "the momentum");
}

static double falls_to_zero(const void *context, double potential) {
    (void)context;
    return DATUM + 0.5 - potential;
}

/* Between the nodes at 0.5 and 0.6. */
static double has_a_hole(const void *context, double potential) {
    (void)context;
    return fabs(potential - DATUM - 0.55) < 0.01 ? NAN : 1;
}

static double is_noise(const void *context, double potential) {
    (void)context;
    return 2 + sin(1e9 * potential);
}

static void check_refusal(catbench_problem problem, catbench_profile *profile, const char *cause) {
    catbench_error error;
    assert_null(catbench_solver_new_with_profile(&problem, NULL, profile,
                                                 &(catbench_settings){.scheme = "wbcat2", .n = {11}}, &error));
    assert_int_equal(error.status, CATBENCH_INVALID);
    assert_contains(error.message, cause);
}

TEST(a_bad_profile_is_refused) {
    catbench_problem problem = column(&(const double){0.3});
    check_refusal(problem, falls_to_zero, "theta must be positive and finite, and is 0 where H = 50.5, at x = 0.5");
    check_refusal(problem, has_a_hole, "is nan where H = 50.54");
    check_refusal(problem, is_noise, "too rough");
    problem.law = catbench_law_find("shallow-water", 1);
    check_refusal(problem, theta, "no constant that may vary with H");
}

RUN_TESTS(T(two_threads_keep_an_atmosphere_each), T(it_goes_with_fields), T(a_bad_profile_is_refused))
