/* results.tsv after a spreadsheet or a crash, and users' text in what we write. */
#include "harness/results/reader.h"
#include "harness/results/writer.h"
#include "harness/studies/studies.h"
#include "support/escape.h"
#include "tests/support/check.h"

#define HEADER "study\tcase\tscheme\tn\tthreads\tstatus\tsteps\tseconds\tns_per_update\tns_low\tns_high\terror_l1"
#define ROW "cost\tswe-wave\tcat4\t100\t1\tok\t5\t0.01\t12.5\t12\t13\tNaN"

typedef struct {
    table source;
    result *rows;
    refusal error;
} reading;

static void read_text(const char *text, reading *into) {
    into->rows = table_parse(format_text("%s", text), "r.tsv", &into->source, &into->error)
                     ? results_of(&into->source, kind_of_study, &into->error)
                     : NULL;
}

static void forget(reading *done) {
    free(done->rows);
    table_release(&done->source);
}

TEST(a_spreadsheet_changes_nothing) {
    EACH_OF(text, HEADER "\n" ROW,
            "\"# catbench results format 1\"\t\t\n\n" HEADER "\t\t\n\t\t\t\n" ROW "\t\t\n\t\t\n",
            HEADER "\tmine\n" ROW "\t\"two\nlines, \"\"quoted\"\"\"\n",
            "Error_L1,\"case\",study,scheme,n,threads,status,steps,seconds,ns_per_update,ns_low,ns_high\n#N/"
            "A,\"swe-wave\",cost,cat4,1.00E+02,1.0,ok,5,1E-02, 12.5 ,12,13\n") {
        reading done;
        read_text(text, &done);
        if (!done.rows) fail_msg("%s", done.error.message);
        assert_int_equal(done.source.count, 1);
        assert_string_equal(done.rows->problem, "swe-wave");
        assert_true(done.rows->n == 100 && done.rows->ns_per_update == 12.5 && isnan(done.rows->error_l1) &&
                    result_is_timing(done.rows));
        forget(&done);
    }
}

TEST(each_fault_is_named_with_its_line) {
    static const char *const faults[][2] = {
        {"# catbench results format 2\n" HEADER "\n", "r.tsv:1: this is format version 2"},
        {"\nstudy\tcase\n", "r.tsv:2: the header has no column 'scheme'"},
        {HEADER "\tn\n", "r.tsv:1: the column 'n' stands twice"},
        {HEADER "\n" ROW "\ncost\tswe-wave\n" ROW "\n", "r.tsv:3: the row has 2 cells"},
        {HEADER "\n" ROW "\t7\n", "r.tsv:2: the row has more cells"},
        {HEADER "\ncost\tswe-wave\tcat4\t100\t1\tok\t5\t0,01\t12.5\t12\t13\tNaN\n",
         "r.tsv:2: seconds, '0,01', is not a number"},
        {HEADER "\ncost\tswe-wave\tcat4\t100\t1\tok\t5\t0.01\t-1\t12\t13\tNaN\n",
         "r.tsv:2: ns_per_update, '-1', is negative"},
        {HEADER "\ncost\tswe-wave\tcat4\t100\t1\tok.\t5\t0.01\t12.5\t12\t13\tNaN\n",
         "r.tsv:2: the row 'cost, ok.' cannot be used"},
        {HEADER "\ncost\tswe-wave\tcat4\t100\t1\tok\t5\t\t12.5\t12\t13\tNaN\n", "lacks its time"},
        {HEADER "\ncosts\tswe-wave\tcat4\t100\t1\tok\t5\t0.01\t12.5\t12\t13\tNaN\n", "its study is unknown"},
        {"", "r.tsv:1: the file is empty"},
    };
    for (size_t k = 0; k < LENGTH(faults); k++) {
        reading done;
        read_text(faults[k][0], &done);
        assert_null(done.rows);
        assert_contains(done.error.message, faults[k][1]);
        forget(&done);
    }
}

TEST(a_row_comes_back_whole_or_is_known_to_be_torn) {
    const result_layout layout = {.max_half_width = 2, .variables = 1};
    result row = result_blank();
    row.problem = "=my \"odd\" case.ini";
    row.machine = "m01234567";
    row.study = "cost";
    row.status = "diverged";
    row.n = 64;
    row.drift[0] = -1e-17;
    char *text = NULL;
    size_t size = 0;
    FILE *out = memory_stream(&text, &size);
    result_write_header(out, &layout);
    const size_t start = (size_t)ftell(out);
    result_write(out, &layout, &row, NULL, NULL);
    fclose(out);
    assert_contains(text, "\t\"'=my \"\"odd\"\" case.ini\"\t");
    for (size_t length = size; length > start; text[--length] = '\0') {
        reading done;
        read_text(text, &done);
        if (!done.rows) fail_msg("%s", done.error.message);
        assert_int_equal(done.source.torn_line, length + 1 < size ? 3 : 0);
        assert_int_equal(done.source.count, length + 1 >= size);
        if (done.source.count)
            assert_true(strcmp(done.rows->problem, row.problem) == 0 && done.rows->drift[0] == row.drift[0]);
        forget(&done);
    }
    free(text);
}

static void check_escape(void (*put)(FILE *, const char *), const char *text, const char *expected) {
    char *written = NULL;
    size_t size = 0;
    FILE *out = memory_stream(&written, &size);
    put(out, text);
    fclose(out);
    assert_string_equal(written, expected);
    free(written);
}

TEST(text_stays_text) {
    check_escape(put_gnuplot, "`ls` @x \"a\\\n", "\"\\140ls\\140 \\100x \\042a\\134?\"");
    check_escape(put_html, "<b a='1'>&\"", "&lt;b a=&#39;1&#39;&gt;&amp;&quot;");
    check_escape(put_json, "caf\u00E9 \xE9\"\\\x01", "\"caf\u00E9 ?\\\"\\\\?\"");
    check_escape(put_cell, "a\tb\nc", "a?b?c");
}

RUN_TESTS(T(a_spreadsheet_changes_nothing), T(each_fault_is_named_with_its_line),
          T(a_row_comes_back_whole_or_is_known_to_be_torn), T(text_stays_text))
