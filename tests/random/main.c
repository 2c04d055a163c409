/* Puts random problems to the properties, and prints each failure as a case file. */
#include "properties.h"

#include "support/hash.h"
#include "support/message.h"
#include "support/number.h"

#include <time.h>

#ifdef CATBENCH_ROLLED
enum { QUICK_COUNT = 50, QUICK_STRIDE = 101 };
#else
enum { QUICK_COUNT = 150, QUICK_STRIDE = 31 };
#endif

static const char usage[] =
    "Usage: random [--seed S] [--count N] [--property NAME] [--problem NAME:INDEX] [--brief] [--passes]\n"
    "  --count N     share N random problems among the properties, and run every built-in one;\n"
    "                without it, a quick sample of both runs\n"
    "  --property    run only that property's share; 'random' runs all but the built-in cases\n"
    "  --problem     run one problem, and print it whether it fails or not\n"
    "  --brief       print one line for a failure, without its case files\n"
    "  --passes      print a line for each pass too";

typedef struct {
    const char *name;
    void (*check)(trial *self);
    size_t share;
} property;

#define LIST_PROPERTY(name, function, share) {name, function, share},
static const property properties[] = {EACH_PROPERTY(LIST_PROPERTY)};

typedef struct {
    size_t seed, count, built_in_stride, index;
    const property *only;
    bool only_random, one_problem, brief, passes;
} options;

typedef struct {
    size_t problems, failures, warnings;
    double closest_pass, seconds;
} score;

static size_t read_count(const char *text) {
    size_t value = 0;
    if (!number_count(text, &value) || value == SIZE_MAX) die(EXIT_USAGE, "'%s' is not a count\n%s", text, usage);
    return value;
}

static const property *find_property(const char *name, size_t length) {
    formula known = {""};
    for (size_t k = 0; k < LENGTH(properties); k++) {
        if (strlen(properties[k].name) == length && strncmp(properties[k].name, name, length) == 0)
            return &properties[k];
        formula_append(&known, " %s", properties[k].name);
    }
    die(EXIT_USAGE, "unknown property '%.*s'; there are:%s", (int)length, name, known.text);
}

static void read_valued_option(options *given, const char *name, const char *value) {
    if (strcmp(name, "--seed") == 0)
        given->seed = read_count(value);
    else if (strcmp(name, "--count") == 0) {
        given->count = read_count(value);
        given->built_in_stride = 1;
    } else if (strcmp(name, "--property") == 0 && strcmp(value, "random") == 0)
        given->only_random = true;
    else if (strcmp(name, "--property") == 0)
        given->only = find_property(value, strlen(value));
    else if (strcmp(name, "--problem") == 0 && strchr(value, ':')) {
        const size_t length = strcspn(value, ":");
        given->only = find_property(value, length);
        given->index = read_count(value + length + 1);
        given->one_problem = true;
    } else
        die(EXIT_USAGE, "cannot use '%s %s'\n%s", name, value, usage);
}

static options read_options(int count, char **words) {
    options given = {.seed = 1, .count = QUICK_COUNT, .built_in_stride = QUICK_STRIDE};
    for (int k = 1; k < count; k++)
        if (strcmp(words[k], "--brief") == 0)
            given.brief = true;
        else if (strcmp(words[k], "--passes") == 0)
            given.passes = true;
        else {
            read_valued_option(&given, words[k], k + 1 < count ? words[k + 1] : "");
            k++;
        }
    return given;
}

/* The properties take turns, each as many as its share, so that the counts add up to the total. */
static size_t problems_for(const property *wanted, size_t total) {
    size_t turn = 0, before = 0;
    for (const property *each = properties; each < properties + LENGTH(properties); each++) {
        if (each == wanted) before = turn;
        turn += each->share;
    }
    const size_t extra = total % turn > before ? total % turn - before : 0;
    return total / turn * wanted->share + (extra < wanted->share ? extra : wanted->share);
}

static void print_trial(const options *given, const property *tested, const trial *done) {
    const problem *posed = &done->runs[0]->posed;
    printf("; %s %s:%zu, seed %zu, %s, %s in %dD (%s): %s\n",
           done->failed   ? "FAILED"
           : done->warned ? "warned"
                          : "passed",
           tested->name, done->index, given->seed, posed->scheme.name,
           posed->built_in ? posed->built_in : posed->law->name, posed->law->dimensions, problem_sides(posed).text,
           done->finding.text);
    if (given->brief || !(done->failed || given->one_problem)) return;
    if (done->remark) printf("; %s\n", done->remark);
    for (size_t k = 0; k < done->run_count; k++) {
        if (k) puts("; ---- It was judged against this, a file of its own:");
        const solution *run = done->runs[k];
        printf("; It took %zu steps, and %s.\n", solution_steps(run),
               run->error.status != CATBENCH_OK ? "failed"
               : solution_has_ended(run)        ? "ended ok"
                                                : "was stopped");
        problem_print(&run->posed, phrase_of("%s-%zu%c.ini", tested->name, done->index, 'a' + (int)k).text,
                      solution_has_ended(run) ? 0 : solution_steps(run));
    }
    putchar('\n');
}

static void run_problem(const options *given, const property *tested, size_t index, score *tally) {
    const phrase key = phrase_of("%s:%zu:%zu", tested->name, index, given->seed);
    trial done = {.index = index, .luck = {hash_text(HASH_START, key.text)}};
    const clock_t start = clock();
    tested->check(&done);
    tally->seconds += (double)(clock() - start) / CLOCKS_PER_SEC;
    tally->problems++;
    tally->failures += done.failed;
    tally->warnings += done.warned;
    if (!done.failed && !done.warned) tally->closest_pass = fmax(tally->closest_pass, done.closeness);
    if (done.failed || done.warned || given->passes || given->one_problem) print_trial(given, tested, &done);
    fflush(stdout);
    trial_clear(&done);
}

static score run_property(const options *given, const property *tested) {
    score tally = {0};
    const size_t count = tested->share ? problems_for(tested, given->count) : built_in_problem_count();
    if (given->one_problem)
        run_problem(given, tested, given->index, &tally);
    else
        for (size_t index = 0; index < count; index += tested->share ? 1 : given->built_in_stride)
            run_problem(given, tested, index, &tally);
    return tally;
}

int main(int count, char **words) {
    const options given = read_options(count, words);
    score tallies[LENGTH(properties)] = {{0}};
    size_t problems = 0, failures = 0, warnings = 0;
    for (size_t k = 0; k < LENGTH(properties); k++)
        if (given.only ? given.only == &properties[k] : properties[k].share || !given.only_random)
            tallies[k] = run_property(&given, &properties[k]);
    printf("%-14s%10s%10s%24s%10s\n", "property", "problems", "failures", "closest pass / limit", "seconds");
    for (size_t k = 0; k < LENGTH(properties); k++) {
        const score tally = tallies[k];
        if (tally.problems)
            printf("%-14s%10zu%10zu%24.2g%10.1f\n", properties[k].name, tally.problems, tally.failures,
                   tally.closest_pass, tally.seconds);
        problems += tally.problems;
        failures += tally.failures;
        warnings += tally.warnings;
    }
    printf("%zu passed, %zu wrong with a warning, %zu failed\n", problems - failures - warnings, warnings,
           failures);
    return failures || !problems ? EXIT_FAILED : EXIT_DONE;
}
