/* Against the values of a separate implementation, and the paper's first two tables. */
#include "harness/paper/paper.h"
#include "support/output.h"
#include "support/table.h"
#include "tests/support/check.h"

#include <glob.h>

static double number(const table_row *row, size_t column) { return strtod(row->cells[column], NULL); }

/* The separate implementation of mcat has the centred difference in time. Ours is the one-sided one, which the
   oracle states. The two must agree to 0.2% of the error, and to 2e-6 of what three steps change. */
static bool differs_in_time(const char *scheme) { return strncmp(scheme, "mcat", strlen("mcat")) == 0; }

static void check_errors(const char *path, size_t fewest, double cfl) {
    table expected;
    refusal error;
    assert_true(table_read(path, &expected, &error));
    assert_true(expected.count >= fewest);
    for (const table_row *row = expected.rows; row < expected.rows + expected.count; row++) {
        const char *name = row->cells[0], *scheme = row->cells[1];
        const double wanted = number(row, 3),
                     found = l1_error((recipe){name, scheme, .n = (size_t)number(row, 2), .cfl = cfl});
        assert_near(found, wanted, (differs_in_time(scheme) ? 2e-3 : 1e-4) * wanted + 1e-12, "%s %s %s", name,
                    scheme, row->cells[2]);
    }
    table_release(&expected);
}

TEST(errors_match) {
    check_errors("tests/data/errors.tsv", 71, 0);
    check_errors("tests/data/two-stage-errors.tsv", 21, 1.1);
}

/* The first line of each file is "# CASE --scheme S --n N --steps 3", and perhaps " --cfl C". */
static void check_state(const char *path) {
    table expected;
    refusal error;
    size_t size = 0;
    char *text = slurp(path, &size), *rest = text, *words[6];
    const char *cfl = strstr(text, "--cfl");
    for (size_t k = 0; k < LENGTH(words); k++) words[k] = strsep(&rest, " ");
    const recipe wanted = {words[1], words[3], .n = strtoul(words[5], NULL, 10), .steps = 3,
                           .cfl = cfl ? strtod(cfl + strlen("--cfl"), NULL) : 0};
    run *done = solve(wanted), *start = prepare(wanted);
    const double tolerance = differs_in_time(wanted.scheme) ? 2e-6 * largest_difference(done, start) : 1e-11;
    release(start);
    assert_true(table_read(path, &expected, &error));
    assert_int_equal(expected.count, done->nodes);
    const catbench_law *law = done->problem.law;
    for (size_t node = 0; node < done->nodes; node++)
        for (int v = 0; v < law->variable_count; v++)
            assert_near(value_at(done, node, v), number(&expected.rows[node], (size_t)law->dimensions + (size_t)v),
                        tolerance, "%s", path);
    table_release(&expected);
    release(done);
    free(text);
}

TEST(states_match) {
    glob_t files;
    assert_int_equal(glob("tests/data/states/*.tsv", 0, NULL, &files), 0);
    assert_int_equal(files.gl_pathc, 28);
    for (size_t k = 0; k < files.gl_pathc; k++) check_state(files.gl_pathv[k]);
    globfree(&files);
}

static void check_printed(const paper_table *printed, size_t column, size_t row) {
    const char *scheme = printed->columns[column].scheme;
    const double found = l1_error((recipe){"linear-ramp", scheme, .n = printed->n[row]});
    assert_near(found / printed->columns[column].printed[row], 1, 0.01, "%s n=%zu", scheme, printed->n[row]);
}

TEST(the_first_table_of_the_paper_is_reproduced) {
    for (size_t column = 0; column < 4; column++)
        for (size_t row = 0; row < 5; row++) check_printed(&paper_tables[0], column, row);
}

TEST(acat4_has_the_printed_errors_on_the_three_finest_grids) {
    for (size_t column = 2; column < 4; column++)
        for (size_t row = 3; row < 6; row++) check_printed(&paper_tables[1], column, row);
}

RUN_TESTS(T(errors_match), T(states_match), T(the_first_table_of_the_paper_is_reproduced),
          T(acat4_has_the_printed_errors_on_the_three_finest_grids))
