#include "variant.h"

#include "harness/results/result.h"
#include "support/number.h"
#include "support/output.h"
#include "support/spelling.h"

const char *const limiter_names[] = {
    [CATBENCH_MINMOD] = "minmod", [CATBENCH_SUPERBEE] = "superbee", [CATBENCH_VAN_LEER] = "vanleer"};

typedef enum { CFL, LIMITER, EPSILON, THRESHOLD, UPWIND } option_kind;
static const char *const option_names[] = {"cfl", "limiter", "epsilon", "threshold", "upwind"};

static size_t choose(const scheme_variant *self, const char *what, const char *text, const char *const *choices,
                     size_t count) {
    suggestion nearest = suggestion_for(text);
    char all[sizeof(phrase)] = "";
    for (size_t k = 0; k < count; k++) {
        if (suggestion_weigh(&nearest, choices[k])) return k;
        list_append(all, sizeof all, choices[k]);
    }
    die(EXIT_USAGE, "%s: unknown %s '%s'%s; the choices are %s", self->name, what, text, suggestion_text(&nearest),
        all);
}

/* An option that changed nothing would be a false label. A file may read any but the last. */
static bool has_effect(const scheme_variant *self, option_kind kind) {
    const cb_scheme *scheme = scheme_named(self->base);
    if (self->is_file) return kind != UPWIND;
    if (!scheme || kind == CFL) return true; /* an unknown scheme is refused later, with a suggestion */
    const cb_family *family = scheme->family;
    return kind == EPSILON ? family->has_epsilon : family->adapts && (kind == THRESHOLD || !family->clips);
}

static double number_of(const scheme_variant *self, option_kind kind, const char *text) {
    double value = 0;
    if (number_parse(text, &value) && (kind == THRESHOLD ? value >= 0 && value <= 1 : value > 0)) return value;
    die(EXIT_USAGE, "%s: %s must be a %s, and is '%s'", self->name, option_names[kind],
        kind == THRESHOLD ? "number from 0 to 1" : "positive finite number", text);
}

static option_kind apply(scheme_variant *self, char *value) {
    const char *key = strsep(&value, "=");
    const option_kind kind = (option_kind)choose(self, "option", key, option_names, LENGTH(option_names));
    if (!has_effect(self, kind)) die(EXIT_USAGE, "%s: %s has no use for %s", self->name, self->base, key);
    if (!value != (kind == UPWIND))
        die(EXIT_USAGE, "%s: %s %s", self->name, key, value ? "takes no value" : "needs a value, after '='");
    catbench_adaptivity *adaptivity = &self->tuned.adaptivity;
    switch (kind) {
    case CFL: self->tuned.cfl = number_of(self, kind, value); break;
    case EPSILON: adaptivity->epsilon = number_of(self, kind, value); break;
    case THRESHOLD: adaptivity->threshold = number_of(self, kind, value); break;
    case UPWIND: adaptivity->upwind = true; break;
    case LIMITER:
        adaptivity->limiter = (catbench_limiter)choose(self, key, value, limiter_names, LENGTH(limiter_names));
    }
    return kind;
}

scheme_variant variant_parse(const char *word, tuning common) {
    const char *options = options_in_name(word);
    scheme_variant self = {
        .base = format_text("%.*s", (int)(options - word), word), .is_file = names_a_file(word), .tuned = common};
    self.name = format_text("%s%s", self.is_file ? name_in_path(self.base) : self.base, options);
    if (strlen(self.name) >= CB_SCHEME_NAME)
        die(EXIT_USAGE, "%s: a scheme's name and options have at most %d bytes", self.name, CB_SCHEME_NAME - 1);
    for (const char *at = word; *at; at++)
        if ((unsigned char)*at < ' ') die(EXIT_USAGE, "%s: a scheme's name must hold no control character", word);
    char *copy = format_text("%s", options);
    unsigned seen = 0;
    for (char *rest = *copy ? copy + 1 : NULL; rest;) {
        const option_kind kind = apply(&self, strsep(&rest, ":"));
        if (seen >> kind & 1) die(EXIT_USAGE, "%s gives %s twice", self.name, option_names[kind]);
        seen |= 1U << kind;
    }
    free(copy);
    return self;
}
