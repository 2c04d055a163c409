#include "harness/measure/drive.h"
#include "harness/measure/grid_distance.h"
#include "harness/report/order_table.h"
#include "harness/sweep/self_check.h"
#include "options.h"

#define ROUND_OFF 1e-13 /* of the state's largest value */

enum { DEFAULT_GRIDS = 4 };

typedef struct {
    model chosen;
    test_case problem;
    int threads;
    reference *computed;
    order_table table;
} job;

static int by_size(const void *a, const void *b) {
    const size_t *left = a, *right = b;
    return (left[0] > right[0]) - (left[0] < right[0]);
}

/* By default the case's grid is the third of four, or the last in 2D. Each halves the cells of the one before. */
static size_t read_grids(const arguments *given, const test_case *problem, size_t (*grids)[2]) {
    word_list words = option_list(given, "--n");
    const size_t count = words.count ? words.count : DEFAULT_GRIDS,
                 ends = (size_t)cb_extra_nodes(problem->grid, case_wraps(problem, 0));
    const size_t coarsest = problem->n / (problem->law->dimensions == 1 ? 4 : 8);
    for (size_t k = 0; k < count; k++)
        if (words.count)
            parse_grid(words.words[k], grids[k]);
        else
            grids[k][0] = ((coarsest < 12 ? 12 : coarsest) << k) + ends;
    word_list_release(&words);
    qsort(grids, count, sizeof *grids, by_size);
    if (count < 2) die(EXIT_USAGE, "--n needs two grids or more to give an order");
    for (size_t k = 1; k < count; k++)
        if (grids[k][0] == grids[k - 1][0])
            die(EXIT_USAGE, "--n has two grids with %zu nodes along x", grids[k][0]);
    return count;
}

static catbench_settings settings_of(const job *self, const order_row *row) {
    return model_settings(&self->chosen, &self->problem, row->scheme, row->n, self->threads);
}

static void record(order_row *row, const error_norms *norms) {
    for (int v = 0; v < CATBENCH_MAX_VARIABLES; v++) {
        row->error[v][L1_NORM] = norms->l1[v];
        row->error[v][MAX_NORM] = norms->linf[v];
        row->near_reference[v] = is_near_reference(norms->l1[v], norms->reference_l1[v]);
    }
}

/* From fine to coarse, so that each solution can serve as the truth of the next. */
static bool run_scheme(job *self, order_row *rows) {
    const test_case *problem = &self->problem;
    const bool successive = self->table.successive;
    reference finer = {0};
    bool finished = true;
    for (size_t k = self->table.grids; k-- > 0;) {
        order_row *row = &rows[k];
        catbench_solver *solver = model_solver(problem, settings_of(self, row), NULL);
        warn_of_data(problem, solver);
        catbench_error error;
        row->spacing = cb_solver_setup(solver)->grid.spacing[0];
        row->diverged =
            drive(solver, (run_goal){problem->t_end, SIZE_MAX, row->scheme, INFINITY}, &error) != CATBENCH_OK;
        if (row->diverged) remark("%s at n = %zu %s", row->scheme, row->n[0], error.message);
        if (!row->diverged) warn_of_outcome(problem, solver);
        finished &= !row->diverged;
        const error_norms norms =
            truth_errors(problem, successive ? (finer.values ? &finer : NULL) : self->computed, solver);
        record(row, &norms);
        for (int v = 0; row->diverged && v < CATBENCH_MAX_VARIABLES; v++)
            row->error[v][L1_NORM] = row->error[v][MAX_NORM] = NAN;
        reference_release(&finer);
        const node_values nodes = nodes_of_solver(solver, problem);
        if (!nodes.values) die(EXIT_FAILED, "out of memory");
        for (size_t at = 0; at < nodes.n[0] * nodes.n[1] * (size_t)problem->law->variable_count; at++)
            row->round_off = fmax(row->round_off, ROUND_OFF * fabs(nodes.values[at]));
        if (successive && !row->diverged && !reference_adopt(problem, &nodes, &finer))
            die(EXIT_FAILED, "out of memory");
        free(nodes.values);
        catbench_solver_release(solver);
    }
    reference_release(&finer);
    return finished;
}

/* A case file that names no truth has none here, unless a reference is asked for. */
static phrase choose_truth(job *self, bool wants_reference) {
    test_case *problem = &self->problem;
    if (!problem->reference.implied || wants_reference)
        self->computed = obtain_reference(problem, problem->t_end, INFINITY, self->threads);
    self->table.successive = !truth_is_known(problem, self->computed);
    if (self->table.successive) problem->truth = TRUTH_REFERENCE;
    if (!self->computed)
        return phrase_of("the %s solution", problem->truth == TRUTH_EXACT ? "exact" : "stationary");
    const reference_grid *fine = &self->computed->runs[FINE_RUN];
    return phrase_of("a reference from %s with n = %td", self->computed->adopted ? "a file" : fine->scheme.name,
                     fine->grid.n[0]);
}

static exit_status converge(const arguments *given) {
    static const char *const styles[] = {"text", "markdown", "latex", "tsv"};
    const char *format = option_text(given, "--format");
    const table_style style =
        format ? (table_style)parse_choice("format", format, styles, TABLE_STYLES) : TABLE_TEXT;
    job self = {.chosen = model_from(given),
                .threads = (int)option_count(given, "--threads", 1, CB_MAX_THREADS, 0)};
    if (option_text(given, "--pin")) die(EXIT_USAGE, "converge takes no timings, so it has no use for --pin");
    word_list schemes =
        option_text(given, "--schemes") ? option_list(given, "--schemes") : option_schemes(given, "--schemes");
    model_take_schemes(&self.chosen, schemes.words);
    model_open_case(&self.chosen, argument_at(given, NULL, 0), true, &self.problem);
    if (!option_text(given, "--schemes")) model_suit_scheme(&self.problem, schemes.words);
    size_t grids[LIST_LIMIT][2] = {{0}};
    const size_t grid_count = read_grids(given, &self.problem, grids);
    self.table = (order_table){.problem = &self.problem,
                               .rows = allocate(schemes.count * grid_count, sizeof(order_row)),
                               .schemes = schemes.count,
                               .grids = grid_count};
    for (size_t k = 0; k < schemes.count * grid_count; k++) {
        order_row *row = &self.table.rows[k];
        *row = (order_row){.scheme = schemes.words[k / grid_count],
                           .n = {grids[k % grid_count][0], grids[k % grid_count][1]}};
        const cb_scheme scheme = model_scheme(row->scheme, self.problem.law);
        row->design_order = scheme.order;
        row->order_in_time = scheme.order_in_time;
        model_warn_of_instability(&self.chosen, &self.problem, scheme);
        catbench_error error;
        double bytes = 0;
        if (!case_check(&self.problem, settings_of(&self, row), NULL, &bytes, &error)) die_of(&error);
        if (k % grid_count == 0)
            catbench_solver_release(model_solver(&self.problem, settings_of(&self, row), NULL));
    }
    const phrase truth = choose_truth(&self, option_text(given, "--reference"));
    self.table.truth = truth.text;
    bool finished = true;
    for (size_t k = 0; k < schemes.count; k++) finished &= run_scheme(&self, self.table.rows + k * grid_count);
    order_table_derive(&self.table);
    order_table_print(&self.table, style, stdout);
    free(self.table.rows);
    word_list_release(&schemes);
    release_reference(self.computed);
    case_close(&self.problem);
    return finished ? EXIT_DONE : EXIT_FAILED;
}

static const option options[] = {
    {"--schemes", "A,B",
     "from 'catbench list' or a FILE.c, with options as in gcat4:cfl=0.5; by default as for run"},
    {"--n", "A,B,C", "the grids, each N or NXxNY; by default four, each twice as fine as the one before"},
    {"--format", "NAME", "text (default), markdown, latex or tsv"},
    {"--threads", "T", "by default as many as suit each grid"},
    {"--reference", NULL, "for a case file with no truth: compute a reference, and not successive distances"},
    {0},
};

const command converge_command = {
    .name = "converge",
    .operands = "CASE|FILE.ini",
    .fewest_words = 1,
    .most_words = 1,
    .options = {options, model_options},
    .run = converge,
    .summary =
        "Prints the table of errors and observed orders on a series of grids.\nWith no truth it compares each "
        "grid with the next finer one.",
    .examples =
        "  catbench converge euler-vortex --schemes tcat4,tcat6 --n 40,80,160\n"
        "  catbench converge my-case.ini --schemes wbgcat4 --n 101,201,401,801 --format latex > orders.tex\n",
};
