#include "command.h"
#include "harness/study/plan.h"
#include "problems/laws.h"

static void list_case(const char *name) {
    static const char *const truths[] = {
        [TRUTH_REFERENCE] = "reference", [TRUTH_EXACT] = "exact", [TRUTH_STATIONARY] = "stationary"};
    test_case known;
    catbench_error error;
    if (!case_open(name, NULL, &known, &error)) die_of(&error);
    printf("  %-23s %dD  %-10s  %s\n%30sn=%zu t_end=%g cfl=%g", name, known.law->dimensions, truths[known.truth],
           known.summary, "", known.n, known.t_end, known.cfl);
    const char *lead = "; --set";
    for (const case_parameter *parameter = known.parameters; parameter->name; parameter++, lead = "") {
        printf("%s %s=", lead, parameter->name);
        for (int v = 0; v < (parameter->is_state ? known.law->variable_count : 1); v++)
            printf("%s%g", v ? "," : "", parameter->value[v]);
    }
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS && known.law->constants[k].name; k++, lead = "")
        printf("%s %s=%g", lead, known.law->constants[k].name, known.constants.value[k]);
    putchar('\n');
}

static void list_schemes(void) {
    static const char *const meanings[] = {
        [CB_CAT] = "CAT, unlimited",
        [CB_ACAT] = "adaptive CAT, as published",
        [CB_GCAT] = "guarded CAT: adaptive, conservative, keeps depth and pressure positive",
        [CB_LAT] = "baseline: non-compact approximate Taylor",
        [CB_WENO] = "baseline: WENO5 with RK4"};
    cb_scheme all[CB_SCHEME_LIMIT];
    const size_t count = cb_scheme_list(cb_law_at(0)->max_half, all);
    int width = 0;
    for (size_t k = 0; k < count; k++) {
        char name[CB_SCHEME_NAME];
        cb_scheme_name(all[k], name);
        width += printf("%s %s", width ? "" : " ", name);
        if (k + 1 < count && all[k + 1].half > all[k].half && all[k + 1].family == all[k].family) continue;
        printf("%*s  %s\n", width < 44 ? 44 - width : 0, "",
               all[k].balanced ? "the same, well-balanced" : meanings[all[k].family]);
        width = 0;
    }
}

static void list_names(const char *what) {
    static const char *const kinds[] = {"cases", "schemes", "studies"};
    const size_t kind = parse_choice("list", what, kinds, LENGTH(kinds));
    cb_scheme all[CB_SCHEME_LIMIT];
    char name[CB_SCHEME_NAME];
    for (size_t k = 0; kind == 0 && case_at(k); k++) puts(case_at(k)->name);
    for (size_t k = 0; kind == 1 && k < cb_scheme_list(cb_law_at(0)->max_half, all); k++) {
        cb_scheme_name(all[k], name);
        puts(name);
    }
    for (size_t k = 0; kind == 2 && k < STUDY_COUNT; k++) puts(study_names[k]);
}

static exit_status list(const arguments *given) {
    static const char *const questions[STUDY_COUNT] = {
        "what a step costs at each order and grid size, and how near the machine's limit it runs",
        "what adaptivity and well-balancing add", "how it scales with threads",
        "which scheme reaches an error soonest"};
    if (argument_at(given, NULL, 0)) {
        list_names(argument_at(given, NULL, 0));
        return EXIT_DONE;
    }
    puts("Cases, with their truth, defaults and parameters");
    for (size_t k = 0; case_at(k); k++) list_case(case_at(k)->name);
    puts("\nSchemes");
    list_schemes();
    puts("\nStudies");
    for (size_t k = 0; k < STUDY_COUNT; k++) printf("  %-9s %s\n", study_names[k], questions[k]);
    return EXIT_DONE;
}

const command list_command = {
    .name = "list",
    .operands = "[cases|schemes|studies]",
    .most_words = 1,
    .run = list,
    .summary = "Lists the cases with their parameters, the schemes and the studies.\nWith a word, it gives only "
               "those names, one on a line.",
    .examples = "  catbench list\n  catbench list schemes\n",
};
