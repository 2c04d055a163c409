/* What the test programs share. Every comparison here fails on NaN. */
#pragma once

#include "harness/measure/statistics.h"
#include "problems/catalogue/catalogue.h"
#include "problems/truth/truth.h"
#include "schemes.h"
#include "support/memory.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* A sanitized build is 30 times slower, and finds no more on a finer grid. */
#ifdef CATBENCH_ROLLED
enum { COARSENING = 4 };
#else
enum { COARSENING = 1 };
#endif

/* For a test that has a meaning only on its own grid. */
#define SKIP_IF_SANITIZED()                                                                                        \
    if (COARSENING > 1) skip()

#define TEST(name) static void name(__attribute__((unused)) void **unused)
#define RUN_TESTS(...)                                                                                             \
    int main(void) {                                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                                          \
    }
#define T cmocka_unit_test

#define assert_at_most(value, limit, ...) check_at_most(value, limit, phrase_of(__VA_ARGS__), __FILE__, __LINE__)
#define assert_near(value, wanted, tolerance, ...)                                                                 \
    assert_at_most(fabs((double)(value) - (wanted)), tolerance, __VA_ARGS__)
/* A bound that is right, and is not yet met. The test says so, and fails once the bound is met. */
#define known_failure_at_most(value, limit, ...)                                                                   \
    check_known_failure(value, limit, phrase_of(__VA_ARGS__), __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_at_most(double value, double limit, phrase what, const char *file, int line);
void check_known_failure(double value, double limit, phrase what, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

#define EACH_OF(item, ...)                                                                                         \
    for (const char *const *item##_at = (const char *const[]){__VA_ARGS__, NULL}, *(item) = *item##_at; item;      \
         (item) = *++item##_at)

/* A member that is 0 takes the case's default. The solver has one thread unless told otherwise. */
typedef struct {
    const char *name, *scheme; /* `name` may also be the text of a case file */
    size_t n, ny, steps;
    double t_end, cfl;
    int threads;
    const char *set[3];
    const catbench_adaptivity *adaptivity;
    const catbench_law *law; /* in place of the case's, or one that is not built in */
    bool may_diverge;
} recipe;

typedef struct {
    test_case problem;
    catbench_solver *solver;
    catbench_error error;
    size_t nodes;
} run;

typedef enum { MIRROR_X, MIRROR_Y, MIRROR_DIAGONAL } mirror;

bool open_text(const char *text, test_case *opened, catbench_error *error);
run *prepare(recipe wanted); /* takes no step */
run *solve(recipe wanted);
void release(run *done);

double value_at(const run *done, size_t node, int variable);
double largest_difference(const run *a, const run *b);
double asymmetry(const run *done, mirror about); /* in 2D: the largest difference from the mirror image */
double largest_drift(const run *done);
double value_near(const run *done, double x, double y, int variable); /* at the nearest node */
double least_value(const run *done, int variable);
double largest_value(const run *done, int variable);
double mean_value(const run *done, int variable);

/* Of the first variable, and the largest of any. Each solves and releases. */
double l1_error(recipe wanted);
double max_error(recipe wanted);

double uniform(uint64_t *seed, double low, double high);
