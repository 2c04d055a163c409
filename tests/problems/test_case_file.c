/* Case files: what they mean, how people type them, and what is refused. */
#include "problems/file/derivative.h"
#include "support/output.h"
#include "tests/support/check.h"
#include "tests/support/readers.h"

#include <glob.h>

#define HEAD "[case]\nlaw = shallow-water\nbox = 0, 25\nghosts = fixed, free\nt_end = 1\n"
#define BODY "[initial]\nh = 1\nu = 0\n"
#define CHANNEL "[case]\nlaw = shallow-water\nbox = 0, 25\nghosts = inflow, outflow\nt_end = 1\n" BODY
#define PLANE "[case]\nlaw = shallow-water\nbox = 0, 1, 0, 1\nt_end = 1\n"
#define STILL BODY "v = 0\n"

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
        {"[case]\nlaw = burgers\nbox = 0, 1, 0, 1\n", ":3:", "no 2D form"},
        {HEAD "[define]\na = b\nb = 1\n" BODY, ":7:", "unknown variable or function 'b'"},
        {HEAD "[define]\ng = 1\n" BODY, ":7:", "taken"},
        {HEAD "H = a\n[define]\na = H\n" BODY, ":6:", "uses H"},
        {HEAD "H = b\n[define]\na = t\nb = a\n" BODY, ":6:", "uses t"},
        {HEAD BODY "[boundary]\nh = 1\nu = 0\n", ":10:", "line 4 has none"},
        {HEAD "truth = reimann\n" BODY, ":6:", "did you mean 'riemann'"},
        {HEAD "truth = gcat5\n" BODY, ":6:", "odd order"},
        {HEAD "truth = missing.tsv\n" BODY, ":6:", "cannot read"},
        {HEAD "truth = riemann\nH = x\n" BODY, ":6:", "no source"},
        {HEAD "truth = riemann\n[initial]\nh = 5 < x < 9 ? 2 : 1\nu = 0\n", ":6:", "two constant states"},
        {HEAD "truth = gcat4\n" BODY "[exact]\nh = 1\nu = 0\n", ":6:", "give one"},
        {PLANE "ghosts = x < 0.5 ? wall : 1\n" STILL, ":5:", "gives no kind"},
        {PLANE "ghosts = x < 0.5 ? wall : periodic\n" STILL, ":5:", "as a whole"},
        {PLANE "ghosts = x < 0.5 ? wall : exact\n" STILL, ":5:", "[boundary]"},
        {CHANNEL "[boundary]\nu = 1\n", ":10:", "they hold q at inflow, h at outflow"},
        {CHANNEL "[boundary]\nq = 1\ninflow.q = 2\n", ":11:", "line 10 has it already"},
        {CHANNEL "[boundary]\nq = 1\nh = 0.5 - t\n", ":11:", "h is -0.001 at t = 0.501, x = 25"},
        {CHANNEL "[boundary]\nq = 1 / (1 - t)\n", ":10:", "at t = 1, x = 0, and must be finite"},
        {CHANNEL "[boundary]\nq = y\n", ":10:", "'y'"},
        {PLANE "ghosts = inflow, free, wall, wall\n" STILL "[boundary]\nqy = t\n", ":11:", "hold qx at inflow"},
        {PLANE "ghosts = exact, outflow, wall, wall\n" STILL "[boundary]\nh = 1\n", ":11:", "outflow.h for the"},
        {PLANE "ghosts = exact, outflow, wall, wall\n" STILL "[boundary]\noutflow.h = 1\n", ":5:", "whole state"},
        {PLANE "ghosts = x < t ? wall : free\n" STILL, ":5:", "'t'"},
        {PLANE "ghosts = x < 0.5 ? wall : exact\n" STILL "[boundary]\nh = -1\nu = 0\nv = 0\n",
         ":11:", "positive depth"},
        {"[case]\nlaw = eular\nbox = 0, 1\n", ":2:", "did you mean 'euler'"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = periodic, free\n", ":4:", "periodic on one side"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = exact\n", ":4:", "[exact]"},
        {"[case]\nlaw = burgers\nbox = 0, 1\nghosts = free\n", ":2:", "missing 't_end'"},
        {HEAD "[initial]\nh = 1\nu = sqrt(x)\n", ":8:", "not finite at the ghost node"},
        {HEAD "[initial]\nh = 20.1 - x\nu = 0\n", ":7:", "positive depth"},
        {HEAD "[initial]\nh = x < 20\nu = 0\n", ":7:", "use gmcat4"},
        {HEAD "H = 1/x\n" BODY, ":6:", "singular"},
        {"[case]\nlaw=euler\nbox=0,1\nghosts=free\nt_end=1\n[initial]\nrho=1\nu=0\np=0.5-x\n",
         ":9:", "positive density and pressure"},
    };
    for (size_t k = 0; k < LENGTH(mistakes); k++) {
        test_case problem;
        catbench_error error;
        if (open_text(mistakes[k][0], &problem, &error))
            assert_null(case_solver(&problem, (catbench_settings){.scheme = "cat4", .n = {21, 21}}, NULL, &error));
        assert_int_equal(error.status, CATBENCH_INVALID);
        EACH_OF(part, "test.ini", mistakes[k][1], mistakes[k][2]) assert_contains(error.message, part);
        case_close(&problem);
    }
}

static double value_of(const char *expression, double x) {
    char *text = format_text("[case]\nlaw=linear\nbox=0,1\nghosts=free\nt_end=1\n[initial]\nu=%s\n", expression);
    test_case problem;
    catbench_error error;
    if (!open_text(text, &problem, &error)) fail_msg("%s", error.message);
    double u = NAN;
    problem.initial(&problem, (catbench_point){.x = x}, &u);
    case_close(&problem);
    free(text);
    return u;
}

TEST(comparisons_mean_what_they_say) {
    for (int k = 0; k <= 10; k++) {
        const double x = k / 10.0;
        const struct {
            const char *text;
            double value;
        } meant[] = {{"0.35<x<0.65 ? 1 : 0", 0.35 < x && x < 0.65},
                     {"0.9 > x >= 0.2 > 0", 0.9 > x && x >= 0.2},
                     {"2*(0.1 < min(x, 0.25<x<0.75) <= 0.5) + 1", 1 + 2 * (x > 0.25 && x <= 0.5)},
                     {"x<0.15 || 0.45<x<0.55 && x>0", x < 0.15 || k == 5},
                     {"x<0.25 ? x<0.15 : x>0.85", x < 0.15 || x > 0.85},
                     {"(x<0.5)<0.5", x >= 0.5},
                     {"x<0.5 == 1", x < 0.5},
                     {"x<0.75 == x>0.25", (x < 0.75) == (x > 0.25)},
                     {"x == 0.5 == 1/2", k == 5},
                     {"1e12*(_pi-pi)", 0}};
        for (size_t m = 0; m < LENGTH(meant); m++)
            assert_near(value_of(meant[m].text, x), meant[m].value, 0, "%s at %g", meant[m].text, x);
    }
}

TEST(an_expression_is_evaluated_as_it_is_written) {
    for (int end = 1; end <= 9; end++)
        for (int divisor = 3; divisor <= 13; divisor++)
            EACH_OF(form, "(%d - x) / %d", "(x - %d) * 0.%d", "(%d. - x) * pi / %de+0")
                assert_near(value_of(phrase_of(form, end, divisor).text, end), 0, 0, form, end, divisor);
    const struct {
        const char *text;
        double x, value;
    } meant[] = {{"0.5 && 1", 0, 1},
                 {"0 || pi / 4", 0, 1},
                 {"x + 1e16 - 1e16", 1, 0},
                 {"x * 1e200 * 1e200", 0, 0},
                 {"-x^2 + 2^-1 + x ^ 2^3 + .5E1", 2, 257.5},
                 {"0.1000000000000000000000000000000000000000 - x", 0.1, 0},
                 {"asinh(x)", -1e8, -asinh(1e8)},
                 {"atanh(x)", 1e-12, 1e-12},
                 {"acosh(x)", 1e200, acosh(1e200)},
                 {"log2(x)", 0x1p29, 29}};
    for (size_t k = 0; k < LENGTH(meant); k++)
        assert_near(value_of(meant[k].text, meant[k].x), meant[k].value, 0, "%s", meant[k].text);
    char ones[19002] = "";
    for (size_t k = 0; k + 1 < sizeof ones; k++) ones[k] = k % 2 ? '+' : '1';
    assert_near(value_of(ones, 0), 9501, 0, "a sum near the limit of length");
}

TEST(a_typo_in_a_long_expression_is_found) {
    static const char *const typos[][2] = {{"x%4", "'%4"},
                                           {"sine(x)", "'sine'"},
                                           {"(x", "incomplete"},
                                           {"x x", "cannot read"},
                                           {"1..2", "cannot read"}};
    char terms[4000] = "";
    for (size_t k = 0; k + 2 < sizeof terms; k++) terms[k] = k % 2 ? 'x' : '+';
    for (size_t k = 0; k < LENGTH(typos); k++) {
        char *text = format_text(HEAD "[initial]\nh = 1 + %s%s\nu = 0\n", typos[k][0], terms);
        test_case problem;
        catbench_error error;
        assert_false(open_text(text, &problem, &error));
        EACH_OF(part, "test.ini:7:", typos[k][1]) assert_contains(error.message, part);
        case_close(&problem);
        free(text);
    }
}

TEST(definitions_stand_for_their_expressions) {
    check_same(
        clean,
        HEAD
        "H = -0.2 * bump\n[parameters]\nlevel = 0.5\n[define]\nfrom = x - 10 - t * 0\nbump = exp(-(x - 10)^2)\n"
        "depth = level + H + 0 * from\n[initial]\nh = Depth\nu = 0.1\n",
        0);
}

#define GAS "[case]\nlaw=euler\nbox=0,1\nghosts=wall\nt_end=1\nH=x\n"

TEST(what_may_not_be_meant_is_warned_of) {
    static const struct {
        const char *text, *assignment;
        caveat_kind kind;
        const char *words; /* NULL for silence */
    } doubts[] = {
        {HEAD "[initial] g = 2\nh = 1\nu = 0\n", NULL, CAVEAT_LAYOUT, ":6: 'g = 2' follows"},
        {HEAD "[parameters]\ng = 2\n" BODY, NULL, CAVEAT_CONSTANT, ":7: g = 2 under [parameters]"},
        {HEAD "[parameters]\ng = 2\n" BODY, "g=3", CAVEAT_CONSTANT, NULL},
        {GAS "[initial]\nrho=exp(-H/2)\nu=0\np=2*exp(-H/2)\n", NULL, CAVEAT_BALANCE, ":10: p / rho is 2,"},
        {GAS "[initial]\nrho=exp(-H/2)\nu=0\np=2*exp(-H/2)\n", "theta=2", CAVEAT_BALANCE, NULL},
        {GAS "[initial]\nrho=exp(-H)\nu=0\np=exp(-H)+1e-3*exp(-20*(x-0.5)^2)\n", NULL, CAVEAT_BALANCE, NULL},
        {GAS "[initial]\nrho=1\nu=0\np=3-H\n", NULL, CAVEAT_BALANCE, "p / rho varies"},
        {HEAD "[parameters]\na = 1\n[initial]\nh = a\nu = 0\n[exact]\nh = 1\nu = 0\n", "a=2", CAVEAT_TRUTH,
         ":12: after --set"},
        {HEAD "[parameters]\na = 1\n[initial]\nh = a\nu = 0\n[exact]\nh = a\nu = 0\n", "a=2", CAVEAT_TRUTH, NULL},
        {HEAD "truth = riemann\n[initial]\nh = x < 2 ? 2 : 1\nu = 0\n", NULL, CAVEAT_TRUTH,
         "neither free nor open"},
    };
    for (size_t k = 0; k < LENGTH(doubts); k++) {
        test_case problem;
        assert_true(open_text(doubts[k].text, &problem, NULL) &&
                    (!doubts[k].assignment || case_set(&problem, doubts[k].assignment, NULL)));
        if (doubts[k].words)
            assert_contains(problem.caveats[doubts[k].kind].message, doubts[k].words);
        else
            assert_string_equal(problem.caveats[doubts[k].kind].message, "");
        case_close(&problem);
    }
}

TEST(the_riemann_truth_is_that_of_the_built_in_cases) {
    static const char *const pairs[][2] = {
        {"euler-shock-tube",
         "euler\nbox=0,1\nt_end=0.25\n[initial]\nrho=x<0.5 ? 1 : 0.125\nu=0\np=x<0.5 ? 1 : 0.1\n"},
        {"swe-ritter", "shallow-water\nbox=0,10\nt_end=6\n[initial]\nh=0.005*(x<5)\nq=0\n"},
        {"burgers-shock", "burgers\nbox=-1,1\nt_end=1\ncfl=0.9\n[initial]\nu=0.5+(x<-0.5)\n"}};
    for (size_t k = 0; k < LENGTH(pairs); k++) {
        char *text = format_text("[case]\nghosts=free\ntruth=Riemann\nlaw=%s", pairs[k][1]);
        assert_near(l1_error((recipe){text, "gcat4", .n = 101}) /
                        l1_error((recipe){pairs[k][0], "gcat4", .n = 101}),
                    1, 1e-12, "%s", pairs[k][0]);
        free(text);
    }
}

/* The only exact ghosts are on a part of one side, and bring a wave much faster than any inside. */
TEST(water_comes_in_through_a_gap_in_a_wall) {
    run *done = solve((recipe){
        PLANE "ghosts = 0.4 < y < 0.6 ? exact : wall, wall, wall, wall\n[initial]\nh = 1e-4\nu = 0\nv = 0\n"
              "[boundary]\nh = t > 0.9 ? 0.1 : 1e-4\nu = t > 0.9 ? 5 : 0\nv = 0\n",
        "gcat4", .n = 34});
    assert_near(value_near(done, 0.03, 0.5, 0), 0.1, 0.01, "in the gap");
    assert_near(value_near(done, 0, 0.1, 0), 1e-4, 1e-6, "at the wall");
    assert_at_most(largest_drift(done), 1e-12, "the drift");
    release(done);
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

RUN_TESTS(T(an_expression_is_evaluated_as_it_is_written), T(comparisons_mean_what_they_say),
          T(a_typo_in_a_long_expression_is_found), T(definitions_stand_for_their_expressions),
          T(what_may_not_be_meant_is_warned_of), T(the_riemann_truth_is_that_of_the_built_in_cases),
          T(water_comes_in_through_a_gap_in_a_wall), T(a_file_gives_what_the_built_in_case_gives),
          T(any_way_of_typing_gives_the_same_bits), T(utf16_is_read), T(each_mistake_is_named_with_its_line),
          T(derivatives_are_near_round_off), T(a_computed_gradient_keeps_order_8), T(the_examples_run),
          T(what_the_fuzzers_made_is_refused))
