/* What tells cached references apart, and references that continue one another. */
#include "support/scratch.h"
#include "tests/support/check.h"

#define HEAD "[case]\nlaw = linear\nbox = 0, 1\nghosts = periodic\nt_end = 0.1\n"
#define WAVES "[initial]\nu = a * sin(2*pi*x) + b * cos(2*pi*x)\n"

static uint64_t digest_of(const char *text, const char *assignment) {
    test_case problem;
    catbench_error error;
    assert_true(open_text(text, &problem, &error));
    assert_true(!assignment || case_set(&problem, assignment, &error));
    const uint64_t digest = case_digest(&problem);
    case_close(&problem);
    return digest;
}

TEST(a_parameter_counts_by_its_name_and_not_its_place) {
    const char *a_first = HEAD "[parameters]\na = 0\nb = 0\n" WAVES,
               *b_first = HEAD WAVES "[parameters]\nb = 0\na = 0\n";
    assert_int_not_equal(digest_of(a_first, "a=1"), digest_of(b_first, "b=1"));
    assert_int_equal(digest_of(a_first, "a=1"), digest_of(b_first, "a=1"));
}

TEST(values_that_change_places_are_another_case) {
    enum { VALUES = 10 };
    uint64_t digests[VALUES * VALUES];
    for (int k = 0; k < VALUES * VALUES; k++) {
        char *text = format_text(HEAD "[define]\na = %d\nb = %d\n" WAVES, k / VALUES, k % VALUES);
        digests[k] = digest_of(text, NULL);
        for (int earlier = 0; earlier < k; earlier++) assert_int_not_equal(digests[k], digests[earlier]);
        free(text);
    }
}

static test_case small_pulse(void) {
    test_case pulse;
    assert_true(case_open("burgers-pulse", NULL, &pulse, NULL));
    pulse.reference.n = 101;
    return pulse;
}

static size_t steps_taken;

static catbench_status count_steps(catbench_solver *solver, double time, catbench_error *error) {
    const size_t before = catbench_solver_steps(solver);
    const catbench_status status = catbench_solver_advance(solver, time, SIZE_MAX, error);
    steps_taken += catbench_solver_steps(solver) - before;
    return status;
}

/* Computes a reference that the cache must not have, and gives its value at a point of the pulse. */
static double fresh_value(reference_course *course, const test_case *problem, double time) {
    reference computed;
    assert_false(reference_find_on(course, problem, time, &computed));
    assert_true(reference_compute(&computed, 1, count_steps, NULL));
    double u[CATBENCH_MAX_VARIABLES];
    reference_at(&computed, (catbench_point){.x = -0.5, .t = time}, u);
    reference_release(&computed);
    return u[0];
}

static char cache[64];

static void begin_cache(void) {
    snprintf(cache, sizeof cache, "/tmp/catbench-test-XXXXXX");
    assert_true(scratch_folder(cache));
    assert_int_equal(setenv("CATBENCH_CACHE", cache, 1), 0);
    steps_taken = 0;
}

TEST(another_judge_is_another_reference) {
    begin_cache();
    test_case pulse = small_pulse();
    pulse.reference.judge = "gcat2";
    const double value = fresh_value(NULL, &pulse, 0.1);
    pulse.reference.judge = "gcat4";
    assert_near(fresh_value(NULL, &pulse, 0.1), value, 0, "the fine run");
    scratch_remove(cache);
}

TEST(a_course_continues_and_its_stops_are_in_the_key) {
    const test_case pulse = small_pulse();
    const double stops[] = {0.1, 0.2, 0.3, 0.4};
    begin_cache();
    fresh_value(NULL, &pulse, 0.4);
    const size_t in_one_go = steps_taken;
    steps_taken = 0;
    reference_course course = {.stops = stops, .stop_count = LENGTH(stops)};
    double continued = NAN;
    for (size_t k = 0; k < LENGTH(stops); k++) continued = fresh_value(&course, &pulse, stops[k]);
    assert_in_range(steps_taken, in_one_go, in_one_go + REFERENCE_RUNS * LENGTH(stops));
    reference_course_release(&course);
    scratch_remove(cache);

    begin_cache();
    course = (reference_course){.stops = stops, .stop_count = LENGTH(stops)};
    assert_near(fresh_value(&course, &pulse, 0.4), continued, 0, "with the earlier ones not computed");
    reference_course_release(&course);
    scratch_remove(cache);
}

RUN_TESTS(T(a_parameter_counts_by_its_name_and_not_its_place), T(values_that_change_places_are_another_case),
          T(another_judge_is_another_reference), T(a_course_continues_and_its_stops_are_in_the_key))
