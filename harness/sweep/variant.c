#include "variant.h"

#include "harness/results/result.h"
#include "support/number.h"
#include "support/output.h"
#include "support/spelling.h"

#include <math.h>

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

static bool is_option(const char *key) {
    for (size_t k = 0; k < LENGTH(option_names); k++)
        if (strcmp(key, option_names[k]) == 0) return true;
    return false;
}

static void add_parameter(scheme_variant *self, const char *key, const char *value) {
    size_t count = 0;
    for (; self->parameters[count].name; count++)
        if (strcmp(key, self->parameters[count].name) == 0) die(EXIT_USAGE, "%s gives %s twice", self->name, key);
    if (count == CB_MAX_PARAMETERS)
        die(EXIT_USAGE, "%s: a file has at most %d parameters", self->name, CB_MAX_PARAMETERS);
    self->parameters[count].name = format_text("%s", key);
    self->parameters[count].value = value ? format_text("%s", value) : NULL;
}

static option_kind apply(scheme_variant *self, const char *key, const char *value) {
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
        char *value = strsep(&rest, ":");
        const char *key = strsep(&value, "=");
        if (self.is_file && !is_option(key)) {
            add_parameter(&self, key, value);
            continue;
        }
        const option_kind kind = apply(&self, key, value);
        if (seen >> kind & 1) die(EXIT_USAGE, "%s gives %s twice", self.name, option_names[kind]);
        seen |= 1U << kind;
    }
    free(copy);
    return self;
}

static bool is_word(const char *name) {
    return name && *name && !name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")];
}

void variant_set_parameters(const scheme_variant *self, const cb_compiled_scheme *compiled, cb_scheme *scheme) {
    const char *names[CB_MAX_PARAMETERS + UPWIND];
    size_t count = 0;
    for (; count < (size_t)compiled->parameter_count; count++) {
        const char *name = names[count] = compiled->parameters[count].name;
        bool is_sound = is_word(name) && !is_option(name) && isfinite(compiled->parameters[count].value);
        for (size_t k = 0; k < count; k++) is_sound = is_sound && strcmp(name, names[k]) != 0;
        if (!is_sound)
            die(EXIT_USAGE,
                "%s: parameter %zu of SCHEME_PARAMETERS needs a finite default, and a name of letters, digits "
                "and '_' that no option or other parameter has",
                self->base, count + 1);
    }
    memcpy(names + count, option_names, UPWIND * sizeof *names);
    for (size_t k = 0; self->parameters[k].name; k++) {
        const char *name = self->parameters[k].name, *value = self->parameters[k].value;
        const size_t which = choose(self, "option", name, names, count + UPWIND);
        if (!value) die(EXIT_USAGE, "%s: %s needs a value, after '='", self->name, name);
        if (!number_parse(value, &scheme->parameters[which]))
            die(EXIT_USAGE, "%s: %s must be a finite number, and is '%s'", self->name, name, value);
    }
}
