/* Holds the guarded schemes to the states that they once gave, so that a change of their numbers is never an
   accident. --record writes the states anew. Run it from the project's root. */
#include "support/message.h"
#include "support/table.h"
#include "tests/support/check.h"

#ifndef BUILT_ORDER
#define BUILT_ORDER 10
#endif
#define CASE_FOLDER "tests/data/recorded-states"
#define RECORD "tests/data/recorded-states.tsv"
#define TOLERANCE 1e-10 /* of a sum, over the variable's largest size at a node */

extern const catbench_law released_acoustics, released_relaxation, released_river, released_rotating;
extern const catbench_law nonconvex, water_by_ode;

enum { SUMS = 3, OWN_LAW_ORDER = 4, RUN_COLUMN = 0, VARIABLE_COLUMN, SIZE_COLUMN, FIRST_SUM_COLUMN };

typedef struct {
    const char *name; /* of a file in CASE_FOLDER */
    size_t n[2], steps;
    bool balanced; /* it has an H, so the well-balanced forms run too */
    const catbench_law *law;
    const char *set;
} problem;

/* The runs are short, and their data have no plateau or symmetry. So no limiter stands at a tie, where round-off
   would decide. */
static const problem problems[] = {
    {"burgers-source", {53}, 10, .balanced = true},
    {"linear-sides", {51}, 10, .balanced = true},
    {"beach", {59}, 12, .balanced = true},
    {"weir", {61}, 12, .balanced = true},
    {"film", {131}, 4, .balanced = true},
    {"tide", {57}, 10, .balanced = true},
    {"lake-ripple", {67}, 10, .balanced = true},
    {"gravity-tube", {63}, 10, .balanced = true},
    {"near-vacuum", {69}, 8, .balanced = false},
    {"long-duct", {601}, 5, .balanced = false},
    {"island", {27, 22}, 5, .balanced = true},
    {"harbour", {25, 21}, 5, .balanced = true},
    {"blast", {23, 21}, 5, .balanced = true},
    {"wedge", {26, 19}, 5, .balanced = false},
    {"flood", {55}, 12, .balanced = true, &released_river},
    {"sheet", {47}, 8, .balanced = true, &released_river},
    {"relaxation", {49}, 10, .balanced = false, &released_relaxation, "epsilon=0.3"},
    {"relaxation", {49}, 10, .balanced = false, &released_relaxation, "epsilon=0.02"},
    {"relaxation", {49}, 10, .balanced = false, &released_relaxation, "epsilon=1e-7"},
    {"layers", {58}, 12, .balanced = false, &released_acoustics},
    {"rotating-basin", {23, 18}, 5, .balanced = true, &released_rotating},
    {"rotating-basin", {23, 18}, 5, .balanced = true, &released_rotating, "f=90"},
    {"oil", {56}, 10, .balanced = false, &nonconvex},
    {"tide", {43}, 10, .balanced = true, &water_by_ode},
};

static const struct {
    const char *family;
    int least, most;
    bool balanced;
} families[] = {{"gcat", 2, 10, false},
                {"wbgcat", 2, 10, true},
                {"gmcat", 4, 8, false},
                {"wbgmcat", 4, 8, true},
                {"muscl", 2, 2, false}};

typedef struct {
    double size, sums[SUMS];
} digest;

typedef struct {
    FILE *recording; /* or NULL, to compare */
    table recorded;
    size_t passed, failed, skipped, rows_met;
    double farthest;
} ledger;

/* A mirrored or shifted state, or a change at one node, moves at least one sum. */
static digest digest_of(const run *done, int variable) {
    digest found = {0};
    for (size_t node = 0; node < done->nodes; node++) {
        const double value = value_at(done, node, variable), k = (double)node;
        const double weights[SUMS] = {1, cos(2.4 * k + 1), cos(0.37 * k * k + 2)};
        found.size = fmax(found.size, fabs(value));
        for (int s = 0; s < SUMS; s++) found.sums[s] += weights[s] * value;
    }
    return found;
}

static double number_in(const char *cell) {
    char *end = NULL;
    const double value = strtod(cell, &end);
    return end == cell || *end ? NAN : value;
}

static const table_row *recorded_row(const table *recorded, const char *title, int variable) {
    for (const table_row *row = recorded->rows; row < recorded->rows + recorded->count; row++)
        if (strcmp(row->cells[RUN_COLUMN], title) == 0 && number_in(row->cells[VARIABLE_COLUMN]) == variable)
            return row;
    return NULL;
}

static bool agrees(ledger *book, const char *title, int variable, digest found) {
    const table_row *row = recorded_row(&book->recorded, title, variable);
    if (!row) {
        printf("FAILED: %s: variable %d is not recorded\n", title, variable);
        return false;
    }
    const double size = number_in(row->cells[SIZE_COLUMN]);
    for (int s = 0; s < SUMS; s++) {
        const double distance = fabs(found.sums[s] - number_in(row->cells[FIRST_SUM_COLUMN + s])) / size;
        book->farthest = fmax(book->farthest, distance);
        if (isfinite(size) && size > 0 && distance <= TOLERANCE) continue;
        printf("FAILED: %s: sum %d of variable %d is off by %.2g of its size\n", title, s + 1, variable, distance);
        return false;
    }
    return true;
}

static bool record(FILE *file, const char *title, int variable, digest found) {
    fprintf(file, "%s\t%d\t%.3g", title, variable, found.size);
    for (int s = 0; s < SUMS; s++) fprintf(file, "\t%.16g", found.sums[s]);
    fputc('\n', file);
    if (isfinite(found.sums[0]) && found.size > 0) return true;
    printf("FAILED: %s: variable %d is 0 or not finite\n", title, variable);
    return false;
}

/* At a jump and the default CFL number, the orders above 4 amplify round-off. */
static double cfl_of(int order) { return order > 4 ? 1.2 / order : 0; }

static bool try_run(ledger *book, const problem *wanted, const char *scheme, double cfl, const char *title) {
    const phrase path = phrase_of(CASE_FOLDER "/%s.ini", wanted->name);
    run *done = solve((recipe){path.text, scheme, wanted->n[0], wanted->n[1], wanted->steps, .cfl = cfl,
                               .set = {wanted->set}, .law = wanted->law, .may_diverge = true});
    const bool finished = done->error.status == CATBENCH_OK;
    if (!finished) printf("FAILED: %s: %s\n", title, done->error.message);
    bool right = finished;
    for (int v = 0; finished && v < (int)catbench_law_variables(done->problem.law); v++)
        right &= book->recording ? record(book->recording, title, v, digest_of(done, v))
                                 : agrees(book, title, v, digest_of(done, v));
    release(done);
    return right;
}

static void try_problem(ledger *book, const problem *wanted) {
    for (size_t f = 0; f < LENGTH(families); f++)
        for (int order = families[f].least; order <= families[f].most; order += 2) {
            if ((families[f].balanced && !wanted->balanced) || (wanted->law && order > OWN_LAW_ORDER)) continue;
            const phrase scheme = phrase_of("%s%d", families[f].family, order),
                         title = phrase_of("%s n=%zu %s%s%s", wanted->name, wanted->n[0],
                                           wanted->set ? wanted->set : "", wanted->set ? " " : "", scheme.text);
            for (size_t k = 0; k < book->recorded.count; k++)
                book->rows_met += strcmp(book->recorded.rows[k].cells[RUN_COLUMN], title.text) == 0;
            const double cfl = cfl_of(order);
            if (order > BUILT_ORDER)
                book->skipped++;
            else
                ++*(try_run(book, wanted, scheme.text, cfl, title.text) ? &book->passed : &book->failed);
        }
}

/* The old record stays unless the new one is whole. */
static void record_all(ledger *book) {
    if (BUILT_ORDER < 10) die(EXIT_USAGE, "recording needs a build of order 10");
    book->recording = fopen(RECORD ".new", "w");
    if (!book->recording) die(EXIT_FAILED, "cannot write " RECORD ".new");
    fputs("# Written by `make record-states`. tests/states/main.c has the runs and the weights of the sums.\n"
          "run\tvariable\tsize\tsum_1\tsum_2\tsum_3\n",
          book->recording);
    for (size_t k = 0; k < LENGTH(problems); k++) try_problem(book, &problems[k]);
    const bool written = !ferror(book->recording);
    if (fclose(book->recording) == 0 && written && !book->failed && rename(RECORD ".new", RECORD) == 0) return;
    remove(RECORD ".new");
    die(EXIT_FAILED, RECORD " stays as it was");
}

static void compare_all(ledger *book) {
    if (!table_read(RECORD, &book->recorded, &(refusal){""}) || book->recorded.columns != FIRST_SUM_COLUMN + SUMS)
        die(EXIT_FAILED, "cannot read " RECORD);
    for (size_t k = 0; k < LENGTH(problems); k++) try_problem(book, &problems[k]);
    if (book->rows_met != book->recorded.count) {
        printf("FAILED: the runs account for %zu of %zu recorded rows\n", book->rows_met, book->recorded.count);
        book->failed++;
    }
    table_release(&book->recorded);
    printf("The farthest sum is off by %.2g of its variable's size, and may be by %g.\n", book->farthest,
           TOLERANCE);
    if (book->skipped) printf("The runs above order %d are skipped, since this build ends there.\n", BUILT_ORDER);
}

int main(int count, char **arguments) {
    if (count > 2 || (count == 2 && strcmp(arguments[1], "--record") != 0))
        die(EXIT_USAGE, "usage: states [--record]");
    ledger book = {0};
    (count == 2 ? record_all : compare_all)(&book);
    printf("%zu passed, %zu failed, %zu skipped\n", book.passed, book.failed, book.skipped);
    return book.failed ? EXIT_FAILED : EXIT_DONE;
}
