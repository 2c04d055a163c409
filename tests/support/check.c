#include "check.h"

#include "problems/file/case_file.h"
#include "support/decode.h"

void check_at_most(double value, double limit, phrase what, const char *file, int line) {
    if (value <= limit) return;
    print_error("%s: %.6g is not at most %.6g\n", what.text, value, limit);
    _fail(file, line);
}

void check_known_failure(double value, double limit, phrase what, const char *file, int line) {
    print_message("known failure: %s: %g is not at most %g\n", what.text, value, limit);
    if (value > limit && isfinite(value)) return;
    print_error("it has changed: make it an assertion if it passes\n");
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (strstr(text, part)) return;
    print_error("'%s' is not in: %s\n", part, text);
    _fail(file, line);
}

static bool parse_text(const char *text, const catbench_law *own_law, test_case *opened, catbench_error *error) {
    *opened = (test_case){0};
    return case_file_parse(text_decode(text, strlen(text), "test.ini", &(refusal){""}), "test.ini", own_law, opened,
                           error) &&
           case_complete(opened, error);
}

bool open_text(const char *text, test_case *opened, catbench_error *error) {
    return parse_text(text, NULL, opened, error);
}

run *prepare(recipe wanted) {
    run *done = allocate(1, sizeof *done);
    test_case *problem = &done->problem;
    const catbench_law *own_law =
        wanted.law && !catbench_law_find(wanted.law->name, wanted.law->dimensions) ? wanted.law : NULL;
    bool ready = strchr(wanted.name, '\n') ? parse_text(wanted.name, own_law, problem, &done->error)
                                           : case_open(wanted.name, own_law, problem, &done->error);
    for (size_t k = 0; ready && k < LENGTH(wanted.set) && wanted.set[k]; k++)
        ready = case_set(problem, wanted.set[k], &done->error);
    if (wanted.t_end > 0) problem->t_end = wanted.t_end;
    ready = ready && case_complete(problem, &done->error);
    if (wanted.law) problem->law = wanted.law;
    const size_t n = wanted.n ? wanted.n : problem->n;
    const catbench_settings settings = {wanted.scheme,
                                        {n, wanted.ny ? wanted.ny : case_rows(problem, n)},
                                        wanted.cfl,
                                        wanted.threads ? wanted.threads : 1,
                                        wanted.adaptivity};
    if (ready) done->solver = case_solver(problem, settings, &(cb_extras){.keep_orders = true}, &done->error);
    if (!done->solver) fail_msg("%.40s %s: %s", wanted.name, wanted.scheme, done->error.message);
    done->nodes = n * (problem->law->dimensions == 2 ? settings.n[1] : 1);
    return done;
}

run *solve(recipe wanted) {
    run *done = prepare(wanted);
    const double t_end = wanted.steps ? INFINITY : done->problem.t_end;
    if (catbench_solver_advance(done->solver, t_end, wanted.steps ? wanted.steps : SIZE_MAX, &done->error) !=
            CATBENCH_OK &&
        !wanted.may_diverge)
        fail_msg("%.40s %s on %zu nodes: %s", wanted.name, wanted.scheme, done->nodes, done->error.message);
    return done;
}

void release(run *done) {
    catbench_solver_release(done->solver);
    case_close(&done->problem);
    free(done);
}

double value_at(const run *done, size_t node, int variable) {
    const size_t width = (size_t)cb_solver_setup(done->solver)->grid.n[0];
    double u[CATBENCH_MAX_VARIABLES];
    catbench_solver_read(done->solver, node % width, node / width, u);
    return u[variable];
}

static double larger(double a, double b) { return a > b || isnan(a) ? a : b; }

double largest_difference(const run *a, const run *b) {
    double largest = 0;
    for (size_t node = 0; node < a->nodes; node++)
        for (int v = 0; v < a->problem.law->variable_count; v++)
            largest = larger(largest, fabs(value_at(a, node, v) - value_at(b, node, v)));
    return largest;
}

double asymmetry(const run *done, mirror about) {
    const ptrdiff_t *n = cb_solver_setup(done->solver)->grid.n;
    double largest = 0;
    for (ptrdiff_t j = 0; j < n[1]; j++)
        for (ptrdiff_t i = 0; i < n[0]; i++)
            for (int v = 0; v < done->problem.law->variable_count; v++) {
                const ptrdiff_t image = about == MIRROR_X   ? j * n[0] + n[0] - 1 - i
                                        : about == MIRROR_Y ? (n[1] - 1 - j) * n[0] + i
                                                            : i * n[0] + j;
                const int w = about == MIRROR_DIAGONAL && (v == 1 || v == 2) ? 3 - v : v;
                const double sign = about != MIRROR_DIAGONAL && v == 1 + (int)about ? -1 : 1;
                largest = larger(largest, fabs(value_at(done, (size_t)(j * n[0] + i), v) -
                                               sign * value_at(done, (size_t)image, w)));
            }
    return largest;
}

double largest_drift(const run *done) {
    double drift[CATBENCH_MAX_VARIABLES], largest = 0;
    cb_solver_drift(done->solver, drift);
    for (int v = 0; v < done->problem.law->variable_count; v++) largest = larger(largest, fabs(drift[v]));
    return largest;
}

double value_near(const run *done, double x, double y, int variable) {
    const cb_grid *grid = &cb_solver_setup(done->solver)->grid;
    const long i = lround((x - grid->origin[0]) / grid->spacing[0]),
               j = lround((y - grid->origin[1]) / grid->spacing[1]);
    return value_at(done, (size_t)(j * grid->n[0] + i), variable);
}

static double extreme(const run *done, int variable, double sign) {
    double found = -INFINITY;
    for (size_t node = 0; node < done->nodes; node++) found = larger(found, sign * value_at(done, node, variable));
    return sign * found;
}
double least_value(const run *done, int variable) { return extreme(done, variable, -1); }
double largest_value(const run *done, int variable) { return extreme(done, variable, 1); }

double mean_value(const run *done, int variable) {
    long double sum = 0;
    for (size_t node = 0; node < done->nodes; node++) sum += value_at(done, node, variable);
    return (double)(sum / (long double)done->nodes);
}

double l1_error(recipe wanted) {
    run *done = solve(wanted);
    const double error = truth_errors(&done->problem, NULL, done->solver).l1[0];
    release(done);
    return error;
}

double max_error(recipe wanted) {
    run *done = solve(wanted);
    const error_norms norms = truth_errors(&done->problem, NULL, done->solver);
    double largest = 0;
    for (int v = 0; v < done->problem.law->variable_count; v++) largest = larger(largest, norms.linf[v]);
    release(done);
    return largest;
}

double uniform(uint64_t *seed, double low, double high) {
    return low + (high - low) * ldexp((double)(random_next(seed) >> 11), -53);
}
