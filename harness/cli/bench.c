#include "harness/io/output.h"
#include "harness/measure/drive.h"
#include "harness/measure/machine.h"
#include "harness/measure/roofline.h"
#include "harness/report/report.h"
#include "harness/study/sweep.h"
#include "problems/text/hash.h"
#include "problems/text/number.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static request request_from(const arguments *given) {
    request wanted = {.full = option_text(given, "--full"),
                      .cases = option_list(given, "--cases"),
                      .schemes = option_list(given, "--schemes"),
                      .sizes = option_list(given, "--n"),
                      .threads = option_list(given, "--threads"),
                      .targets = option_list(given, "--target-error")};
    for (size_t k = 0; argument_at(given, NULL, k); k++)
        wanted.studies[parse_choice("study", argument_at(given, NULL, k), study_names, STUDY_COUNT)] = true;
    for (size_t k = 0; k < STUDY_COUNT && !argument_at(given, NULL, 0); k++)
        wanted.studies[k] = !wanted.targets.count || k == STUDY_ACCURACY;
    if (wanted.targets.count && !wanted.studies[STUDY_ACCURACY])
        die(EXIT_USAGE, "--target-error belongs to the accuracy study");
    return wanted;
}

/* Groups are dealt out in turn, and the points of other shards count as done. Returns this shard's number of
 * points. */
static size_t keep_shard(plan *sweep, const char *text, fact_list *facts) {
    size_t own = 0, shards = 0, kept = 0;
    const size_t slash = strcspn(text, "/");
    if (!text[slash] || !number_count(phrase_of("%.*s", (int)slash, text).text, &own) ||
        !number_count(text + slash + 1, &shards) || own < 1 || own > shards || shards > PLAN_POINT_LIMIT)
        die(EXIT_USAGE, "--shard takes I/N, with I from 1 to N and N up to %d, and is '%s'", PLAN_POINT_LIMIT,
            text);
    for (size_t g = 0; g < sweep->group_count; g++)
        for (size_t k = sweep->groups[g].first; k < sweep->groups[g].end; k++)
            kept += !(sweep->points[k].done = g % shards != own - 1);
    facts_set(facts, "shard", "%zu of %zu", own, shards);
    return kept;
}

/* The home folder would name the user. */
static void record_command(fact_list *facts, char *const *raw) {
    const char *home = getenv("HOME");
    const size_t home_length = home && strlen(home) > 1 ? strlen(home) : 0;
    char *line = NULL;
    size_t length = 0;
    FILE *out = memory_stream(&line, &length);
    fputs("catbench", out);
    for (; *raw; raw++) {
        fputc(' ', out);
        for (const char *at = *raw; *at; at++) {
            const bool at_home = home_length && (at == *raw || strchr("=,", at[-1])) &&
                                 strncmp(at, home, home_length) == 0 && strchr("/", at[home_length]);
            fputc(at_home ? '~' : *at, out);
            if (at_home) at += home_length - 1;
        }
    }
    fclose(out);
    facts_set(facts, "command", "%s", line);
    free(line);
}

static void record_sweep(fact_list *facts, const arguments *given, const laboratory *lab, plan *sweep) {
    uint64_t digest = hash_bytes(plan_digest(sweep), &lab->processors->policy, sizeof lab->processors->policy);
    for (size_t k = 0; k < lab->counters->count; k++) digest = hash_text(digest, lab->counters->names[k]);
    record_command(facts, given->raw);
    facts_set(facts, "seed", "%" PRIu64, lab->random_state);
    facts_set(facts, "plan", "p%016" PRIx64, digest);
    facts_set(facts, "plan_points", "%zu", sweep->point_count);
    facts_set(facts, "points", "%zu",
              keep_shard(sweep, option_text(given, "--shard") ? option_text(given, "--shard") : "1/1", facts));
}

static void on_interrupt(int number) {
    static const char message[] =
        "\ncatbench: interrupted; the finished points are saved, and --resume with --out completes the sweep\n";
    if (write(STDERR_FILENO, message, sizeof message - 1) < 0) _exit(EXIT_FAILED);
    signal(number, SIG_DFL);
    raise(number);
}

static result_layout layout_of(const plan *sweep, const counter_set *counters) {
    result_layout layout = {
        .max_half = 5, .variables = 4, .counters = counters->count, .counter_names = counters->names};
    for (const point *which = sweep->points; which < sweep->points + sweep->point_count; which++) {
        if (which->scheme.half > layout.max_half) layout.max_half = which->scheme.half;
        if (which->problem->law->variable_count > layout.variables)
            layout.variables = which->problem->law->variable_count;
    }
    return layout;
}

static exit_status measure(const arguments *given, laboratory *lab, plan *sweep, fact_list *facts) {
    const char *out = option_text(given, "--out");
    const folder_mode mode = option_text(given, "--resume")  ? FOLDER_RESUME
                             : option_text(given, "--force") ? FOLDER_REPLACE
                                                             : FOLDER_NEW;
    const unsigned formats = option_formats(given);
    if (mode == FOLDER_RESUME && !out) die(EXIT_USAGE, "--resume needs --out, the folder to complete");
    if (mode == FOLDER_RESUME && option_text(given, "--force"))
        die(EXIT_USAGE, "--resume keeps the results and --force replaces them: give one");
    char *path = out ? format_text("%s", out) : fresh_folder("bench");
    const results_folder folder = folder_open(path, mode, facts, layout_of(sweep, lab->counters), sweep);
    if (signal(SIGINT, on_interrupt) == SIG_IGN) signal(SIGINT, SIG_IGN);
    machine_warn(facts, lab->processors);
    counters_warn_of_missing(lab->counters);
    if (!folder.resumed && sweep->wanted->studies[STUDY_COST] && lab->deadline - cb_seconds() > 2) {
        topology_pin(lab->processors, 0);
        facts_set(facts, "peak_gflops", "%.1f", peak_gflops());
        facts_set(facts, "peak_gb_per_s", "%.1f", peak_gigabytes_per_second());
    }
    if (!folder.resumed) folder_begin(&folder, facts);
    const size_t left = sweep_run(lab, sweep, &folder);
    topology_unpin(lab->processors);
    if (left) warning("the budget left %zu points unmeasured; --resume measures them", left);
    const exit_status status = report_folders((const char *const[]){path}, 1, NULL, formats);
    close(folder.results);
    free(path);
    return status;
}

static exit_status bench(const arguments *given) {
    const double budget = option_positive(given, "--budget", INFINITY);
    const model chosen = model_from(given);
    request wanted = request_from(given);
    word_list counter_names = option_list(given, "--counters");
    laboratory lab = {.chosen = &chosen,
                      .deadline = cb_seconds() + budget,
                      .sample_seconds = wanted.full ? 0.05 : 0.008,
                      .group_seconds = wanted.full ? 10 : 0.5,
                      .search_seconds = wanted.full ? 60 : 3,
                      .fixed_samples = option_count(given, "--samples", FEWEST_SAMPLES, MOST_SAMPLES, 0),
                      .random_state = option_count(given, "--seed", 0, UINT32_MAX, 1),
                      .processors = topology_open(option_pin(given, PIN_COMPACT))};
    plan sweep = plan_make(&chosen, &wanted, lab.processors);
    lab.counters = counters_open((const char *const *)counter_names.words, counter_names.count);
    fact_list facts = machine_facts(lab.processors);
    record_sweep(&facts, given, &lab, &sweep);
    sweep_fit(&lab, &sweep, budget);
    exit_status status = EXIT_DONE;
    if (option_text(given, "--dry-run"))
        sweep_list(&lab, &sweep);
    else
        status = measure(given, &lab, &sweep, &facts);

    word_list *const lists[] = {&wanted.cases,   &wanted.schemes, &wanted.sizes,
                                &wanted.threads, &wanted.targets, &counter_names};
    for (size_t k = 0; k < LENGTH(lists); k++) word_list_release(lists[k]);
    facts_release(&facts);
    release_reference(lab.computed);
    plan_release(&sweep);
    topology_close(lab.processors);
    free(lab.counters);
    return status;
}

static const option options[] = {
    {"--cases", "A,B", "built-in cases or case files"},
    {"--schemes", "A,B", "the overhead study adds the schemes that it compares these with"},
    {"--n", "A,B", "grid sizes, each N or NXxNY"},
    {"--threads", "A,B", "thread counts; by default 1, and for scaling what the machine has"},
    {"--target-error", "E,F", "accuracy: search for each scheme's smallest grid with this L1 error"},
    {"--counters", "A,B", "PAPI events, in place of the default ones"},
    {"--full", NULL, "the large version: more cases, finer grids, longer samples"},
    {"--budget", "SECONDS", "stop measuring by then; the cheap points go first"},
    {"--samples", "K", "take exactly K samples of each point, 6 or more"},
    {"--seed", "S", "of the order in which alternatives are timed (1)"},
    {"--dry-run", NULL, "list the points with a time estimate, and write nothing"},
    {"--out", "DIR", "the results folder; by default a new one in results/"},
    {"--resume", NULL, "complete the sweep in --out"},
    {"--force", NULL, "replace the results in --out"},
    {"--shard", "I/N", "measure part I of N, counting from 1; 'report' merges the parts"},
    FORMATS_OPTION,
    {0},
};

const command bench_command = {
    .name = "bench",
    .operands = "[cost|overhead|scaling|accuracy]...",
    .most_words = SIZE_MAX,
    .options = {options, model_options},
    .run = bench,
    .summary = "Runs the studies, and writes their data, figures and page.\nWith no study named it runs all four. "
               "Each has its own default cases, schemes and sizes.",
    .examples =
        "  catbench bench\n  catbench bench accuracy --cases euler-vortex --schemes cat4,cat6,lat8 --target-error "
        "4e-4\n"
        "  catbench bench scaling --cases my-case.ini --threads 1,2,4,8 --pin spread --out results/scaling\n",
};
