#include "model.h"

#include "harness/measure/machine.h"
#include "harness/results/result.h"
#include "support/spelling.h"

#include <dlfcn.h>

const char *const limiter_names[] = {
    [CATBENCH_MINMOD] = "minmod", [CATBENCH_SUPERBEE] = "superbee", [CATBENCH_VAN_LEER] = "vanleer"};

void model_load_law(model *self, const char *name) {
    char *path = format_text("%s%s", strchr(name, '/') ? "" : "./", name);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) die(EXIT_USAGE, "cannot load the law: %s", dlerror());
    self->extra_law =
        (counted_law){dlsym(library, "catbench_user_law"), dlsym(library, "catbench_user_law_counted")};
    if (!self->extra_law.law) die(EXIT_USAGE, "%s holds no law: build it with catbench-law", name);
    catbench_error error;
    if (!cb_law_can_run(self->extra_law.law, &error))
        die(EXIT_USAGE, "%s: %s with catbench-law", name, error.message);
    self->law_digest = file_digest(path);
    free(path);
}

static void warn_of(const test_case *problem, caveat_kind kind) {
    if (*problem->caveats[kind].message) warning("%s", problem->caveats[kind].message);
}

void model_open_case(const model *self, const char *name, bool strict, test_case *opened) {
    catbench_error error;
    const bool sound = case_open(name, self->extra_law.law, opened, &error);
    warn_of(opened, CAVEAT_LAYOUT); /* it may explain a refusal */
    if (!sound) die_of(&error);
    bool has_source = false;
    for (int v = 0; v < opened->law->variable_count; v++) has_source |= opened->law->has_source(v);
    if (opened->law == self->extra_law.law && has_source && !opened->potential)
        warning("the law %s has a source, and %s gives no H, so that source does nothing; H = 0 says that this is "
                "meant",
                opened->law->name, opened->name);
    if (opened->law == self->extra_law.law) opened->law_digest = self->law_digest;
    if (self->t_end > 0) opened->t_end = self->t_end;
    if (self->t_end > 0 && !case_complete(opened, &error)) die_of(&error);
    for (const char *const *assignment = self->assignments; *assignment; assignment++)
        if ((strict || case_has_key(opened, *assignment)) && !case_set(opened, *assignment, &error)) die_of(&error);
    warn_of(opened, CAVEAT_CONSTANT);
    warn_of(opened, CAVEAT_TRUTH);
}

static void add_number(FILE *out, const char *name, const double *values, int count) {
    fprintf(out, " %s=", name);
    for (int k = 0; k < count; k++) fprintf(out, "%s%.15g", k ? "," : "", values[k]);
}

static bool is_assigned(const model *self, const char *name) {
    bool found = false;
    for (const char *const *assignment = self->assignments; *assignment; assignment++)
        found |= assigns(*assignment, name);
    return found;
}

char *model_describe(const model *self, const test_case *problem, const char *pinning) {
    const catbench_adaptivity *own = &self->adaptivity, usual = CB_DEFAULT_ADAPTIVITY;
    char *text = NULL;
    size_t length = 0;
    FILE *out = memory_stream(&text, &length);
    if (self->cfl > 0) add_number(out, "cfl", &self->cfl, 1);
    if (self->t_end > 0) add_number(out, "t-end", &self->t_end, 1);
    for (const case_parameter *given = problem->parameters; given < problem->parameters + CASE_PARAMETERS; given++)
        if (is_assigned(self, given->name))
            add_number(out, given->name, given->value, given->is_state ? problem->law->variable_count : 1);
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS; k++)
        if (is_assigned(self, problem->law->constants[k].name))
            add_number(out, problem->law->constants[k].name, &problem->constants.value[k], 1);
    if (own->threshold != usual.threshold) add_number(out, "threshold", &own->threshold, 1);
    if (own->epsilon != usual.epsilon) add_number(out, "epsilon", &own->epsilon, 1);
    if (own->limiter != usual.limiter) fprintf(out, " limiter=%s", limiter_names[own->limiter]);
    if (own->upwind) fputs(" upwind", out);
    if (pinning) fprintf(out, " pin=%s", pinning);
    fclose(out);
    char *described = format_text("%s", length ? text + 1 : DEFAULT_SETTINGS);
    free(text);
    return described;
}

cb_scheme model_scheme(const char *name, const catbench_law *law) {
    cb_scheme all[CB_SCHEME_LIMIT];
    catbench_error error;
    if (cb_scheme_parse(law, law->max_half_width, name, &all[0], &error)) return all[0];
    suggestion nearest = suggestion_for(name);
    for (size_t k = 0, count = cb_scheme_list(law, law->max_half_width, all); k < count; k++)
        suggestion_weigh(&nearest, all[k].name);
    die(EXIT_USAGE, "%s%s; 'catbench list' names them all", error.message, suggestion_text(&nearest));
}

catbench_settings model_settings(const model *self, const test_case *problem, const char *scheme, const size_t n[2],
                                 int threads) {
    const bool flat = problem->law->dimensions == 1;
    if (flat && n[1]) die(EXIT_USAGE, "%s is a 1D case, and --n %zux%zu is a 2D grid", problem->name, n[0], n[1]);
    return (catbench_settings){.scheme = scheme,
                               .n = {n[0], n[1] ? n[1] : case_rows(problem, n[0])},
                               .cfl = self->cfl,
                               .threads = threads,
                               .adaptivity = &self->adaptivity};
}

catbench_solver *model_solver(const test_case *problem, catbench_settings settings, const cb_extras *extras) {
    catbench_error error;
    catbench_solver *solver = case_solver(problem, settings, extras, &error);
    if (!solver) die_of(&error);
    return solver;
}

double model_cfl(const model *self, const test_case *problem, cb_scheme scheme) {
    return self->cfl > 0 ? self->cfl : case_default_cfl(problem, scheme);
}

/* The paper runs some 2D cases above the limit, for a short time; those defaults pass in silence. */
void model_warn_of_instability(const model *self, const test_case *problem, cb_scheme scheme) {
    const double limit = scheme.stable_cfl;
    const double cfl = self->cfl > 0 || problem->file ? model_cfl(self, problem, scheme) : 0;
    bool reflects = false;
    for (int side = 0; side < 2 * problem->law->dimensions; side++)
        reflects |= problem->ghosts[side] != CATBENCH_PERIODIC;
    if (scheme.family->is_undamped && reflects)
        warning("%s has no dissipation, so what a boundary that is not periodic reflects can grow: a long run may "
                "lose its order or diverge",
                scheme.name);
    if (scheme.balanced) warn_of(problem, CAVEAT_BALANCE);
    if (cfl > limit)
        warning("CFL %g is above the stable limit of %s in %dD, %g: the run may diverge", cfl, scheme.name,
                problem->law->dimensions, limit);
}
