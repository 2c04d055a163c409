#include "command.h"
#include "harness/studies/studies.h"
#include "problems/catalogue/catalogue.h"
#include "problems/laws.h"

static void list_case(const char *name) {
    static const char *const truths[] = {[TRUTH_REFERENCE] = "reference",
                                         [TRUTH_EXACT] = "exact",
                                         [TRUTH_STATIONARY] = "stationary",
                                         [TRUTH_NONE] = "none"};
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
        printf("%s %s=%s", lead, known.law->constants[k].name,
               case_varies(&known, k) ? "f(H)" : phrase_of("%g", known.constants.value[k]).text);
    putchar('\n');
}

static void list_schemes(void) {
    cb_scheme all[CB_SCHEME_LIMIT];
    const size_t count = cb_scheme_list(cb_law_at(0), cb_law_at(0)->max_half_width, all);
    int width = 0;
    for (size_t k = 0; k < count; k++) {
        width += printf("%s %s", width ? "" : " ", all[k].name);
        if (k + 1 < count && all[k + 1].half_width > all[k].half_width && all[k + 1].family == all[k].family)
            continue;
        printf("%*s  ", width < 44 ? 44 - width : 0, "");
        if (all[k].balanced)
            puts("the same, well-balanced");
        else
            printf("%s [%s]\n", notes_of(all[k].family).summary, notes_of(all[k].family).citation);
        width = 0;
    }
}

static void list_names(const char *what) {
    static const char *const kinds[] = {"cases", "schemes", "studies"};
    const size_t kind = parse_choice("list", what, kinds, LENGTH(kinds));
    cb_scheme all[CB_SCHEME_LIMIT];
    for (size_t k = 0; kind == 0 && case_at(k); k++) puts(case_at(k)->name);
    for (size_t k = 0; kind == 1 && k < cb_scheme_list(cb_law_at(0), cb_law_at(0)->max_half_width, all); k++)
        puts(all[k].name);
    for (size_t k = 0; kind == 2 && studies[k]; k++) puts(studies[k]->name);
}

static exit_status list(const arguments *given) {
    if (argument_at(given, NULL, 0)) {
        list_names(argument_at(given, NULL, 0));
        return EXIT_DONE;
    }
    puts("Cases, with their truth, defaults and parameters");
    for (size_t k = 0; case_at(k); k++) list_case(case_at(k)->name);
    puts("\nSchemes");
    list_schemes();
    puts("\nStudies");
    for (size_t k = 0; studies[k]; k++) printf("  %-9s %s\n", studies[k]->name, studies[k]->question);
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
