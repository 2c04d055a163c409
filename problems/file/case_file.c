/* What the keys of a case file mean. */
#include "fields.h"
#include "formula.h"

#include "problems/laws.h"
#include "problems/text/decode.h"
#include "problems/text/hash.h"
#include "problems/text/spelling.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum { LIST_LIMIT = 4, LIST_TEXT = 512, KEY_LIMIT = 24 };

#define REFUSE(given, ...) entry_refuse(&self->file->entries, (given)->line, error, __VA_ARGS__)

static const entry *find(const test_case *self, const char *section, const char *key) {
    return entries_find(&self->file->entries, section, key);
}

static const entry *require(const test_case *self, const char *section, const char *key, catbench_error *error) {
    const entry *given = find(self, section, key), *first = find(self, section, NULL);
    if (!given)
        cb_describe(error, CATBENCH_INVALID, "%.200s:%d: missing '%s' in [%s]", self->file->path,
                    first ? first->line : 1, key, section);
    return given;
}

/* Cuts a value at its commas, and returns the number of pieces, or more than LIST_LIMIT. */
static size_t split(const entry *given, char text[LIST_TEXT], char *pieces[LIST_LIMIT]) {
    size_t count = 0, length = 0;
    for (const char *at = given->value; *at && length < LIST_TEXT - 1; at++)
        if (!strchr("\"'", *at) && !(isspace((unsigned char)at[0]) && isspace((unsigned char)at[1])))
            text[length++] = *at;
    text[length] = '\0';
    for (char *rest = text; rest && count <= LIST_LIMIT; count++) {
        char *piece = text_trim(strsep(&rest, ","));
        if (count < LIST_LIMIT) pieces[count] = piece;
    }
    return length == LIST_TEXT - 1 ? LIST_LIMIT + 1 : count;
}

static bool read_number(const test_case *self, const entry *given, const char *text, double above, double *value,
                        catbench_error *error) {
    catbench_error cause;
    formula *expression = formula_new(text, NULL, 0, &cause);
    if (!expression) return REFUSE(given, "%s: %s", given->key, cause.message);
    *value = formula_value(expression);
    formula_release(expression);
    if (!isfinite(*value)) return REFUSE(given, "%s is not finite", given->key);
    return *value > above || REFUSE(given, "%s must be above %g, and is %g", given->key, above, *value);
}

static bool read_optional(const test_case *self, const char *key, double above, double *value,
                          catbench_error *error) {
    const entry *given = key ? find(self, "case", key) : NULL;
    return !given || read_number(self, given, given->value, above, value, error);
}

static bool read_box(test_case *self, int *dimensions, catbench_error *error) {
    const entry *given = require(self, "case", "box", error);
    if (!given) return false;
    char text[LIST_TEXT], *pieces[LIST_LIMIT];
    const size_t count = split(given, text, pieces);
    if (count != 2 && count != 4)
        return REFUSE(given, "%s", "box takes 2 numbers, or 4 in 2D, between commas; the decimal mark is a point");
    for (size_t k = 0; k < count; k++) {
        if (!read_number(self, given, pieces[k], -INFINITY, &self->box[k], error)) return false;
        if (k % 2 && !(self->box[k] > self->box[k - 1] && isfinite(self->box[k] - self->box[k - 1])))
            return REFUSE(given, "the box is reversed or empty along %c: from %g to %g", "xy"[k / 2],
                          self -> box[k - 1], self -> box[k]);
    }
    *dimensions = (int)count / 2;
    return true;
}

static bool read_law(test_case *self, const catbench_law *extra_law, int dimensions, catbench_error *error) {
    const entry *given = require(self, "case", "law", error);
    if (!given) return false;
    suggestion nearest = suggestion_for(given->value);
    bool named = false;
    for (size_t k = 0; k == 0 || cb_law_at(k - 1); k++) {
        const catbench_law *law = k ? cb_law_at(k - 1) : extra_law;
        if (!law) continue;
        suggestion_weigh(&nearest, law->name);
        if (strcasecmp(law->name, given->value) != 0) continue;
        if (law->dimensions == dimensions) return self->law = law, self->law_name = law->name, true;
        named = true;
    }
    if (named)
        return REFUSE(find(self, "case", "box"), "the box has %d numbers, and %s has no %dD form", 2 * dimensions,
                      given->value, dimensions);
    return REFUSE(given, "unknown law '%.60s'%s; --law loads one of your own", given->value,
                  suggestion_text(&nearest));
}

static bool read_ghosts(test_case *self, catbench_error *error) {
    static const char *const names[] = {"fixed", "free", "periodic", "exact", "wall", "inflow", "outflow"};
    const entry *given = require(self, "case", "ghosts", error);
    if (!given) return false;
    char text[LIST_TEXT], *pieces[LIST_LIMIT];
    const size_t count = split(given, text, pieces), sides = 2 * (size_t)self->law->dimensions;
    if (count != 1 && count != sides)
        return REFUSE(given, "ghosts takes one kind for all sides, or %zu between commas", sides);
    for (size_t side = 0; side < sides; side++) {
        const char *name = pieces[count > 1 ? side : 0];
        catbench_ghosts kind = CATBENCH_FIXED;
        while (kind < CATBENCH_OUTFLOW && strcasecmp(name, names[kind]) != 0) kind++;
        if (strcasecmp(name, names[kind]) != 0)
            return REFUSE(
                given, "unknown ghosts '%.40s'; the kinds are fixed, free, periodic, exact, wall, inflow, outflow",
                name);
        self->ghosts[side] = kind;
        if (side % 2 && (kind == CATBENCH_PERIODIC) != (self->ghosts[side - 1] == CATBENCH_PERIODIC))
            return REFUSE(given, "periodic on one side of %c only: it takes both", "xy"[side / 2]);
        if (kind == CATBENCH_EXACT && !find(self, "exact", NULL))
            return REFUSE(given, "%s", "exact ghosts need an [exact] section");
        if (kind >= CATBENCH_WALL && !self->law->has_momentum)
            return REFUSE(given, "%s ghosts need a law with momentum", names[kind]);
    }
    return true;
}

/* The keys of a section, ended by NULL. */
static void list_keys(const catbench_law *law, const char *section, const char *keys[KEY_LIMIT]) {
    static const char *const general[] = {"law", "box", "ghosts", "t_end", "cfl", "H", "H_x", "H_y"};
    size_t count = 0;
    if (strcmp(section, "case") == 0) {
        for (int k = 0; k < 6 + law->dimensions; k++) keys[count++] = general[k];
        for (int k = 0; k < CATBENCH_MAX_CONSTANTS && law->constants[k].name; k++)
            keys[count++] = law->constants[k].name;
    } else {
        for (int v = 0; v < law->variable_count; v++) keys[count++] = law->primitives[v];
        for (int d = 0; d < law->dimensions && law->has_momentum; d++) keys[count++] = law->variables[1 + d];
    }
    keys[count] = NULL;
}

static bool check_key(const test_case *self, const entry *given, catbench_error *error) {
    const char *keys[KEY_LIMIT];
    char known[160] = "";
    suggestion nearest = suggestion_for(given->key);
    list_keys(self->law, given->section, keys);
    for (size_t k = 0; keys[k]; k++) {
        if (strcasecmp(given->key, keys[k]) == 0) return true;
        suggestion_weigh(&nearest, keys[k]);
        list_append(known, sizeof known, keys[k]);
    }
    return REFUSE(given, "unknown key '%s' in [%s]%s; the keys are %s", given->key, given->section,
                  suggestion_text(&nearest), known);
}

static bool check_sections(const test_case *self, catbench_error *error) {
    static const char *const sections[] = {"case", "parameters", "initial", "exact"};
    for (size_t k = 0; k < self->file->entries.count; k++) {
        const entry *given = &self->file->entries.all[k];
        suggestion nearest = suggestion_for(given->section);
        bool known = false;
        for (size_t s = 0; s < sizeof sections / sizeof sections[0]; s++)
            known |= suggestion_weigh(&nearest, sections[s]);
        if (!known)
            return REFUSE(given, "'%s' is in the unknown section [%s]%s", given->key, given->section,
                          suggestion_text(&nearest));
    }
    return true;
}

static bool read_parameter(test_case *self, const entry *given, size_t *count, catbench_error *error) {
    const char *name = given->key;
    if (!isalpha((unsigned char)*name) || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
        return REFUSE(given, "'%s' is no name for a parameter: use letters, digits and '_'", name);
    if (strcmp(name, "pi") == 0 || (!name[1] && strchr("xyth", *name)))
        return REFUSE(given, "the name '%s' is taken: choose another", name);
    if (*count == CASE_PARAMETERS) return REFUSE(given, "a case has at most %d parameters", CASE_PARAMETERS);
    case_parameter *parameter = &self->parameters[(*count)++];
    parameter->name = name;
    return read_number(self, given, given->value, -INFINITY, parameter->value, error);
}

static bool read_state(test_case *self, const char *section, int first_slot, catbench_error *error) {
    const catbench_law *law = self->law;
    for (int v = 0; v < law->variable_count; v++) {
        const bool velocity = law->has_momentum && v >= 1 && v <= law->dimensions;
        const entry *momentum = velocity ? find(self, section, law->variables[v]) : NULL;
        if (momentum && find(self, section, law->primitives[v]) &&
            strcasecmp(law->primitives[v], law->variables[v]) != 0)
            return REFUSE(momentum, "give %s or %s, and not both", law->primitives[v], law->variables[v]);
        self->file->is_momentum[first_slot + v] = momentum && !find(self, section, law->primitives[v]);
        self->file->expressions[first_slot + v] =
            momentum ? momentum : require(self, section, law->primitives[v], error);
        if (!self->file->expressions[first_slot + v]) return false;
    }
    return true;
}

static bool read_fields(test_case *self, catbench_error *error) {
    static const char *const potential_keys[] = {"H", "H_x", "H_y"};
    for (int k = 0; k < 3; k++) {
        const entry *given = self->file->expressions[POTENTIAL_SLOT + k] = find(self, "case", potential_keys[k]);
        if (given && !self->file->expressions[POTENTIAL_SLOT])
            return REFUSE(given, "%s is given, and H is missing", potential_keys[k]);
        if (given) self->potential = fields_potential;
    }
    if (find(self, "exact", NULL)) self->exact = fields_exact, self->truth = TRUTH_EXACT;
    return read_state(self, "initial", INITIAL_SLOT, error) &&
           (!self->exact || read_state(self, "exact", EXACT_SLOT, error));
}

static bool interpret(test_case *self, const catbench_law *extra_law, catbench_error *error) {
    int dimensions = 0;
    if (!check_sections(self, error) || !read_box(self, &dimensions, error) ||
        !read_law(self, extra_law, dimensions, error))
        return false;
    for (size_t k = 0, parameters = 0; k < self->file->entries.count; k++) {
        const entry *given = &self->file->entries.all[k];
        if (strcmp(given->section, "parameters") == 0 ? !read_parameter(self, given, &parameters, error)
                                                      : !check_key(self, given, error))
            return false;
    }
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS; k++)
        if (!read_optional(self, self->law->constants[k].name, self->law->constants[k].above,
                           &self->constants.value[k], error))
            return false;
    self->n = dimensions == 1 ? 200 : 64;
    self->reference.n = dimensions == 1 ? 6401 : 385;
    self->reference.scheme = self->law->can_balance ? (dimensions == 1 ? "wbgcat6" : "wbgcat4") : "gcat6";
    return read_ghosts(self, error) && require(self, "case", "t_end", error) &&
           read_optional(self, "t_end", 0, &self->t_end, error) &&
           read_optional(self, "cfl", 0, &self->cfl, error) && read_fields(self, error);
}

bool case_file_parse(char *text, const char *path, const catbench_law *extra_law, test_case *opened,
                     catbench_error *error) {
    struct case_file *file = calloc(1, sizeof *file);
    if (!file) return free(text), cb_fail(error, CATBENCH_NO_MEMORY, "out of memory");
    file->text = text;
    file->entries.path = file->path = strdup(path);
    *opened = (test_case){.name = file->path,
                          .summary = "a case file",
                          .initial = fields_initial,
                          .prepare = fields_prepare,
                          .file = file};
    if (!file->path) return cb_fail(error, CATBENCH_NO_MEMORY, "out of memory");
    return entries_parse(text, &file->entries, error) && interpret(opened, extra_law, error);
}

bool case_file_read(const char *path, const catbench_law *extra_law, test_case *opened, catbench_error *error) {
    char *text = text_read(path, CASE_FILE_LIMIT, error);
    return text && case_file_parse(text, path, extra_law, opened, error);
}

void case_file_release(struct case_file *file) {
    if (!file) return;
    fields_release(file);
    free(file->text);
    free(file->path);
    free(file);
}

uint64_t case_file_digest(const struct case_file *file) {
    uint64_t digest = 0;
    for (const entry *given = file->entries.all; given < file->entries.all + file->entries.count; given++)
        digest += hash_text(hash_text(hash_text(HASH_START, given->section), given->key), given->value);
    return digest;
}
