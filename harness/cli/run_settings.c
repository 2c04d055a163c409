#include "run_settings.h"

#include "harness/results/result.h"

char *describe_run(const arguments *given, const model *chosen, const test_case *problem) {
    static const char *const names[] = {"--law", "--from", "--perturb", "--steps", "--times", "--every", "--pin"};
    char *common = model_describe(chosen, problem, NULL), *text = NULL;
    size_t length = 0;
    FILE *out = memory_stream(&text, &length);
    if (strcmp(common, DEFAULT_SETTINGS) != 0) fprintf(out, " %s", common);
    for (const char *const *name = names; name < names + LENGTH(names); name++) {
        const char *value = NULL;
        for (size_t k = 0; (value = argument_at(given, *name, k)); k++)
            fprintf(out, strchr(value, ' ') ? " %s='%s'" : " %s=%s", *name + strlen("--"), value);
    }
    fclose(out);
    char *described = format_text("%s", length ? text + 1 : "");
    free(text);
    free(common);
    return described;
}
