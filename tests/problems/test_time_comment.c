/* The time of a file of the truth. */
#include "problems/truth/time_comment.h"
#include "tests/support/check.h"

#define NO_TIME 99

static bool read_time(const char *comments, double *time, refusal *error) {
    table source;
    assert_true(table_parse(format_text("%s\nx\tu\n0\t1\n", comments), "fine.tsv", &source, error));
    *time = NO_TIME;
    const bool sound = time_comment_read(&source, time, error);
    table_release(&source);
    return sound;
}

static void check_time(const char *comments, double wanted) {
    double time = NAN;
    refusal error;
    if (!read_time(comments, &time, &error)) fail_msg("%s", error.message);
    assert_near(time, wanted, 0, "%s", comments);
}

static void check_refused(const char *comments, const char *place, const char *cause) {
    refusal error;
    assert_false(read_time(comments, &(double){0}, &error));
    assert_contains(error.message, place);
    assert_contains(error.message, cause);
}

TEST(a_time_is_read_as_people_type_it) {
    EACH_OF(comments, "# t = 2.5", "#t=2.5", "# T = 2.5", "# time = 2.5", "# Time: 2.5 s", "# t = 2,5",
            "# t = 25e-1s", "# t = 0.25D+01", "# at time 2.5.", "# t_end = 2.5, dt = 0.1", "\"# t = 2,5\";;",
            "# t\t2.5\t", "# my run\n# (t=2.5)", "# T = 300, t = 2.5, cpu time = 7", "# t = 2.5\n# t = 2.50",
            "# catbench 0.2.0: t=1 steps, t = x.ini, cat4, 9 x 1 nodes, 3 steps, t = 2.5,,,")
        check_time(comments, 2.5);
    check_time("# t = 0,125", 0.125);
}

TEST(other_words_are_no_time) {
    EACH_OF(comments, "", "# dt = 2", "# \u0394t = 2", "# start = 2", "# u(x, t) over time", "# t: the time",
            "# time step = 2")
        check_time(comments, NO_TIME);
}

TEST(a_doubtful_time_is_refused_with_its_line) {
    EACH_OF(comments, "# t =", "# t = soon", "# t = 1/3", "# t = 2 * pi", "# t = 2pi", "# t = 2 ms", "# t = 1 000",
            "# t = 1.234,5", "# t = 1,2,3", "# time = 12:30", "# t = 1e999")
        check_refused(comments, "fine.tsv:1: ", "not a plain number");
    check_refused("# a title\n# t = 1,000", "fine.tsv:2: ", "thousands");
    check_refused("# t = -1", "fine.tsv:1: ", "negative");
    check_refused("# t = 1\n# t = 2", "fine.tsv:2: ", "and 1 on line 1");
}

RUN_TESTS(T(a_time_is_read_as_people_type_it), T(other_words_are_no_time),
          T(a_doubtful_time_is_refused_with_its_line))
