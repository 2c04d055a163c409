/* Numbers as spreadsheets write them. */
#include "support/sheet_number.h"
#include "tests/support/check.h"

typedef const char *cell_reader(const char *cell, decimal_marks of_file, double *value);

static void check_value(cell_reader *read, const char *cell, decimal_marks of_file, double wanted) {
    double value = NAN;
    assert_null(read(cell, of_file, &value));
    assert_near(value, wanted, 0, "%s", cell);
}

TEST(a_plain_cell_needs_no_help_from_its_file) {
    EACH_OF(cell, "1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u202F234,5", "1'234.5", "1,2345E+03",
            "1.2345D3", "12345e\u22121", "+1234.500")
        check_value(sheet_number, cell, BOTH_MARKS, 1234.5);
    check_value(sheet_number, "0,125", POINT_MARK, 0.125);
    check_value(sheet_number, "1.234.567", NO_MARK, 1234567);
}

TEST(a_doubtful_mark_must_be_the_files_own) {
    check_value(sheet_number, "1,125", COMMA_MARK, 1.125);
    check_value(sheet_number, "1.125", NO_MARK, 1.125);
    assert_contains(sheet_number("1,125", NO_MARK, &(double){0}), "ambiguous");
    assert_contains(sheet_number("1.125", COMMA_MARK, &(double){0}), "ambiguous");
    assert_contains(sheet_number("1.125", BOTH_MARKS, &(double){0}), "ambiguous");
}

TEST(a_count_has_no_fraction) {
    EACH_OF(cell, "1024", "1,024", "1.024", "1 024", "1024,0", "1.024e3")
        check_value(sheet_count, cell, POINT_MARK, 1024);
    check_value(sheet_count, "64.000", POINT_MARK, 64);
    check_value(sheet_count, "64.000", COMMA_MARK, 64000);
    assert_contains(sheet_count("64.000", NO_MARK, &(double){0}), "ambiguous");
    assert_contains(sheet_count("6,4", COMMA_MARK, &(double){0}), "not a count");
}

TEST(other_text_is_no_number) {
    EACH_OF(cell, "", "-", "1,2,3", "1.2.3", "1 2", "1.234.5", "3 ms", "5%", "inf", "1e999", "0x10", "0.1,234")
        assert_contains(sheet_number(cell, POINT_MARK, &(double){0}), "not a finite number");
}

RUN_TESTS(T(a_plain_cell_needs_no_help_from_its_file), T(a_doubtful_mark_must_be_the_files_own),
          T(a_count_has_no_fraction), T(other_text_is_no_number))
