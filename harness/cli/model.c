#include "model.h"

#include "harness/measure/machine.h"
#include "problems/text/number.h"
#include "problems/text/spelling.h"

#include <dlfcn.h>
#include <stdlib.h>

const option model_options[] = {
    {"--cfl", "C", "the CFL number; by default the case's, or a baseline's own"},
    {"--t-end", "T", "the end time; by default the case's"},
    {"--set", "KEY=VALUE", "change a parameter or a constant of the case; may be repeated"},
    {"--limiter", "NAME", "acat: minmod (default), superbee or vanleer"},
    {"--upwind", NULL, "acat on a scalar law: limit on the upwind ratio alone"},
    {"--epsilon", "E", "acat: the floor of the indicator's weights (1e-8)"},
    {"--threshold", "T", "acat, gcat: the indicator from which a stencil is smooth, from 0 to 1 (0.9)"},
    {"--law", "FILE.so", "load a law built by catbench-law, for case files to name"},
    {"--pin", "POLICY", "compact, spread or none; bench pins compact by default, and run not at all"},
    {0},
};

static void load_law(model *self, const char *name) {
    char *path = format_text("%s%s", strchr(name, '/') ? "" : "./", name);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) die(EXIT_USAGE, "cannot load the law: %s", dlerror());
    self->extra_law =
        (counted_law){dlsym(library, "catbench_user_law"), dlsym(library, "catbench_user_law_counted"),
                      dlsym(library, "catbench_user_law_operations")};
    if (!self->extra_law.law) die(EXIT_USAGE, "%s holds no law: build it with catbench-law", name);
    if (self->extra_law.law->contract != CB_CONTRACT)
        die(EXIT_USAGE, "%s was built for another release: run catbench-law again", name);
    self->law_digest = file_digest(path);
    free(path);
}

model model_from(const arguments *given) {
    static const char *const limiters[] = {
        [CATBENCH_MINMOD] = "minmod", [CATBENCH_SUPERBEE] = "superbee", [CATBENCH_VAN_LEER] = "vanleer"};
    const char *limiter = option_text(given, "--limiter"), *threshold = option_text(given, "--threshold");
    model self = {.given = given,
                  .cfl = option_positive(given, "--cfl", 0),
                  .t_end = option_positive(given, "--t-end", 0),
                  .adaptivity = CB_DEFAULT_ADAPTIVITY};
    catbench_adaptivity *adaptivity = &self.adaptivity;
    adaptivity->epsilon = option_positive(given, "--epsilon", adaptivity->epsilon);
    adaptivity->upwind = option_text(given, "--upwind");
    if (limiter)
        adaptivity->limiter = (catbench_limiter)parse_choice("limiter", limiter, limiters, LENGTH(limiters));
    if (threshold && !(number_parse(threshold, &adaptivity->threshold) && adaptivity->threshold >= 0 &&
                       adaptivity->threshold <= 1))
        die(EXIT_USAGE, "--threshold must be a number from 0 to 1, and is '%s'", threshold);
    if (option_text(given, "--law")) load_law(&self, option_text(given, "--law"));
    return self;
}

void model_open_case(const model *self, const char *name, bool strict, test_case *opened) {
    catbench_error error;
    if (!case_open(name, self->extra_law.law, opened, &error)) die_of(&error);
    if (opened->law == self->extra_law.law) opened->law_digest = self->law_digest;
    if (self->t_end > 0) opened->t_end = self->t_end;
    for (size_t k = 0; argument_at(self->given, "--set", k); k++) {
        const char *assignment = argument_at(self->given, "--set", k);
        if ((strict || case_has_key(opened, assignment)) && !case_set(opened, assignment, &error)) die_of(&error);
    }
}

cb_scheme model_scheme(const char *name, const catbench_law *law) {
    cb_scheme all[CB_SCHEME_LIMIT];
    catbench_error error;
    if (cb_scheme_parse(name, law->max_half, &all[0], &error)) return all[0];
    suggestion nearest = suggestion_for(name);
    for (size_t k = 0, count = cb_scheme_list(law->max_half, all); k < count; k++) {
        char known[CB_SCHEME_NAME];
        cb_scheme_name(all[k], known);
        suggestion_weigh(&nearest, known);
    }
    die(EXIT_USAGE, "%s%s; 'catbench list' names them all", error.message, suggestion_text(&nearest));
}

catbench_settings model_settings(const model *self, const test_case *problem, const char *scheme, const size_t n[2],
                                 int threads) {
    const bool flat = problem->law->dimensions == 1;
    if (flat && n[1]) die(EXIT_USAGE, "%s is a 1D case, and --n %zux%zu is a 2D grid", problem->name, n[0], n[1]);
    return (catbench_settings){.scheme = scheme,
                               .n = {n[0], flat   ? 1
                                           : n[1] ? n[1]
                                                  : n[0]},
                               .cfl = self->cfl,
                               .threads = threads,
                               .adaptivity = &self->adaptivity};
}

double model_cfl(const model *self, const test_case *problem, cb_scheme scheme) {
    return self->cfl > 0 ? self->cfl : case_default_cfl(problem, scheme);
}

/* The paper runs some 2D cases above the limit, for a short time; those defaults pass in silence. */
void model_warn_of_instability(const model *self, const test_case *problem, cb_scheme scheme) {
    const double limit = cb_scheme_stable_cfl(scheme, problem->law->dimensions);
    const double cfl = self->cfl > 0 || problem->file ? model_cfl(self, problem, scheme) : 0;
    char name[CB_SCHEME_NAME];
    cb_scheme_name(scheme, name);
    bool reflects = false;
    for (int side = 0; side < 2 * problem->law->dimensions; side++)
        reflects |= problem->ghosts[side] != CATBENCH_PERIODIC;
    if (scheme.family == CB_LAT && reflects)
        warning("%s has no dissipation, so what a boundary that is not periodic reflects can grow: a long run may "
                "lose its order or diverge",
                name);
    if (cfl > limit)
        warning("CFL %g is above the stable limit of %s in %dD, %g: the run may diverge", cfl, name,
                problem->law->dimensions, limit);
}

pin_policy option_pin(const arguments *given, pin_policy fallback) {
    const char *text = option_text(given, "--pin");
    return text ? (pin_policy)parse_choice("--pin", text, pin_policy_names, LENGTH(pin_policy_names)) : fallback;
}
