/* Case files: what they mean, how people type them, and what is refused. */
#include "problems/file/derivative.h"
#include "support/output.h"
#include "tests/support/check.h"
#include "tests/support/readers.h"

#include <glob.h>

#define HEAD "[case]\nlaw = shallow-water\nbox = 0, 25\nghosts = fixed, free\nt_end = 1\n"
#define BODY "[initial]\nh = 1\nu = 0\n"

static const char clean[] =
    HEAD "H = -0.2 * exp(-(x - 10)^2)\n[parameters]\nlevel = 0.5\n[initial]\nh = level + H\nu = 0.1\n";

static void check_same(const char *name, const char *text, double tolerance) {
    run *expected = solve((recipe){name, "wbcat4", .n = 24, .steps = 4, .cfl = 0.8}),
        *found = solve((recipe){text, "wbcat4", .n = 24, .steps = 4, .cfl = 0.8, .threads = 3});
    assert_at_most(largest_difference(expected, found), tolerance, "%.60s", text);
    release(expected);
    release(found);
}

TEST(a_file_gives_what_the_built_in_case_gives) {
    check_same("swe-wave",
               "[case]\nlaw=shallow-water\nbox=0,1\nghosts=periodic\nt_end=0.1\nH=-sin(pi*x)^2\n[initial]\nh=5+exp("
               "cos(2*pi*x))\nq=sin(cos(2*pi*x))\n",
               1e-12);
    check_same("euler-wave",
               "[case]\nlaw=euler\nbox=0,2,0,2\nghosts=exact\nt_end=0.1\nH=x+y\nH_x=1\n[initial]\nrho=1+0.2*sin(pi*"
               "H)\nu=1\nv=1\np=4.5-H+0.2*cos(pi*H)/pi\n"
               "[exact]\nrho=1+0.2*sin(pi*(H-2*t))\nu=1\nv=1\np=4.5+2*t-H+0.2*cos(pi*(H-2*t))/pi\n",
               1e-12);
}

TEST(any_way_of_typing_gives_the_same_bits) {
    char *long_lines =
        format_text("; %05000d\n" HEAD "H = -0.2 * %5000s exp(-(x - 10)^2) ; %05000d\n[parameters]\nlevel = "
                    "0.5\n[initial]\nh = level + H\nu = 0.1\n",
                    0, "", 0);
    EACH_OF(text, long_lines,
            "\xEF\xBB\xBF[CASE]\r\nLAW: Shallow-Water\r\nBox : 0 , 25\r\nGHOSTS = Fixed,FREE\r\nT_End = 1 # "
            "caf\xE9\r\nh = -0.2 * EXP(-(X - 10)**2)\r\n"
            "[Parameters]\r\nLEVEL = 5E-1\r\n[INITIAL]\r\nH = level + H\r\nU = .1",
            "[ initial ]\n  h = \"Level + H\"\n\tu = '0.1 ; slow'\n\n[parameters] ; last\n  level = 1/2\n[case]\n  "
            "law = \"shallow-water\"\n  box = \"0, 25\"\n"
            "  ghosts = \"fixed\", \"free\"\n  t_end = \u201C1\u201D\n  H = \u22120.2\u00A0* exp (-(x - 10)^2)\n") {
        check_same(clean, text, 0);
    }
    free(long_lines);
}

TEST(utf16_is_read) {
    char wide[2 * sizeof clean] = "\xFF\xFE";
    for (size_t k = 0; k + 1 < sizeof clean; k++) wide[2 + 2 * k] = clean[k];
    assert_true(try_case_file(wide, sizeof wide));
    assert_true(try_case_file(wide + 2, sizeof wide - 2));
}

TEST(each_mistake_is_named_with_its_line) {
    static const char *const mistakes[][3] = {
        {HEAD "[initial]\nh = 0,5\nu = 0\n", ":7:", "decimal mark"},
        {HEAD "[initial]\nh = 2*(0,5)\nu = 0\n", ":7:", "decimal mark"},
        {HEAD "cfl = 0,5\n" BODY, ":6:", "decimal mark"},
        {HEAD "clf = 0.5\n" BODY, ":6:", "did you mean 'cfl'"},
        {HEAD "T_END = 2\n" BODY, ":6:", "repeated key"},
        {HEAD "gamma = 2\n" BODY, ":6:", "unknown key 'gamma'"},
        {HEAD "g = -1\n" BODY, ":6:", "above 0"},
        {HEAD "H_x = 1\n" BODY, ":6:", "H is missing"},
        {HEAD "just words\n" BODY, ":6:", "key = value"},
        {HEAD "[initial]\nh = 1 + depth\nu = 0\n", ":7:", "unknown variable or function 'depth'"},
        {HEAD "[initial]\nh = 1 + t\nu = 0\n", ":7:", "'t'"},
        {HEAD "[initial]\nh = 1 + y\nu = 0\n", ":7:", "'y'"},
        {HEAD "[initial]\nh = 1\nu = h\n", ":8:", "'h'"},
        {HEAD "[initial]\nh = x = 1\nu = 0\n", ":7:", "'=='"},
        {HEAD "[initial]\nh = 1\n", ":7:", "missing 'u'"},
        {HEAD "[intial]\nh = 1\n", ":7:", "did you mean 'initial'"},
        {HEAD BODY "q = 0\n", ":9:", "not both"},
        {HEAD "[parameters]\nx = 1\n" BODY, ":7:", "taken"},
        {"[case]\nlaw = shallow-water\nbox = 25, 0\n", ":3:", "reversed"},
        {"[case]\nlaw = shallow-water\nbox = 0, 1, 0, 1\n", ":3:", "no 2D form"},
        {"[case]\nlaw = eular\nbox = 0, 1\n", ":2:", "did you mean 'euler'"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = periodic, free\n", ":4:", "periodic on one side"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = exact\n", ":4:", "[exact]"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = free\n", ":2:", "missing 't_end'"},
        {HEAD "[initial]\nh = 1\nu = sqrt(x)\n", ":8:", "not finite at the ghost node"},
        {HEAD "[initial]\nh = 20 - x\nu = 0\n", ":7:", "positive depth"},
        {HEAD "H = 1/x\n" BODY, ":6:", "singular"},
        {"[case]\nlaw=euler\nbox=0,1\nghosts=free\nt_end=1\n[initial]\nrho=1\nu=0\np=0.5-x\n",
         ":9:", "positive density and pressure"},
    };
    for (size_t k = 0; k < LENGTH(mistakes); k++) {
        test_case problem;
        catbench_error error;
        if (open_text(mistakes[k][0], &problem, &error))
            assert_null(case_solver(&problem, (catbench_settings){.scheme = "cat4", .n = {21}}, NULL, &error));
        assert_int_equal(error.status, CATBENCH_INVALID);
        EACH_OF(part, "test.ini", mistakes[k][1], mistakes[k][2]) assert_contains(error.message, part);
        case_close(&problem);
    }
}

static double ripples(void *wavenumber, double x) { return x + 0.1 * sin(*(double *)wavenumber * x); }
static double spike(void *width, double x) { return fmax(0, 1 - pow(x / *(double *)width, 2)); }

TEST(derivatives_are_near_round_off) {
    for (int k = 0; k <= 100; k++) {
        double x = -1 + 0.02 * k, slow = 3, fast = 300, width = 1e-3, near = width * x * 0.99;
        assert_near(derivative_at(&(sampled_function){ripples, &slow, 2, 0.5}, x), 1 + 0.3 * cos(3 * x), 1e-12,
                    "slow at %g", x);
        assert_near(derivative_at(&(sampled_function){ripples, &fast, 2, 0.5}, x), 1 + 30 * cos(300 * x), 1e-10,
                    "fast at %g", x);
        assert_near(derivative_at(&(sampled_function){spike, &width, 2, 0}, near), -2 * near / width / width, 1e-6,
                    "spike at %g", near);
    }
}

TEST(a_computed_gradient_keeps_order_8) {
    const double errors[] = {l1_error((recipe){"examples/linear.ini", "cat8", .n = 150}),
                             l1_error((recipe){"examples/linear.ini", "cat8", .n = 300})};
    assert_near(log2(errors[0] / errors[1]), 8, 0.3, "order");
}

TEST(the_examples_run) {
    EACH_OF(name, "examples/burgers.ini", "examples/euler.ini")
        assert_at_most(max_error((recipe){name, "wbgcat4", .n = 24}), 1e-12, "%s", name);
    assert_at_most(0.01, max_error((recipe){"examples/burgers.ini", "wbgcat4", .set = {"pulse=0.5"}}), "the pulse");
    run *dam = solve((recipe){"examples/shallow-water.ini", "wbgcat4", .n = 100});
    assert_at_most(value_at(dam, 10, 0), 0.75, "the reservoir has fallen");
    release(dam);
}

/* Each reader aborts unless its refusal names the file. */
TEST(what_the_fuzzers_made_is_refused) {
    glob_t files;
    assert_int_equal(glob("tests/fuzz/found/*", 0, NULL, &files), 0);
    for (size_t k = 0; k < files.gl_pathc; k++) {
        size_t size = 0;
        char *bytes = slurp(files.gl_pathv[k], &size);
        assert_false(try_case_file(bytes, size));
        assert_false(try_results(bytes, size));
        free(bytes);
    }
    globfree(&files);
}

RUN_TESTS(T(a_file_gives_what_the_built_in_case_gives), T(any_way_of_typing_gives_the_same_bits), T(utf16_is_read),
          T(each_mistake_is_named_with_its_line), T(derivatives_are_near_round_off),
          T(a_computed_gradient_keeps_order_8), T(the_examples_run), T(what_the_fuzzers_made_is_refused))
