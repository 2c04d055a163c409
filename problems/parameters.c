/* Changes a case's parameters and its law's constants. */
#include "case.h"

#include "support/number.h"
#include "support/spelling.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

bool assigns(const char *assignment, const char *name) {
    return name && strcspn(assignment, "=") == strlen(name) && strncasecmp(assignment, name, strlen(name)) == 0;
}

bool case_has_key(const test_case *self, const char *assignment) {
    bool found = false;
    for (int k = 0; k < CASE_PARAMETERS; k++) found |= assigns(assignment, self->parameters[k].name);
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS; k++) found |= assigns(assignment, self->law->constants[k].name);
    return found;
}

static bool refuse_key(const test_case *self, const char *assignment, catbench_error *error) {
    char key[64], known[256] = "";
    snprintf(key, sizeof key, "%.*s", (int)strcspn(assignment, "="), assignment);
    suggestion nearest = suggestion_for(key);
    for (int k = 0; k < CASE_PARAMETERS + CATBENCH_MAX_CONSTANTS; k++) {
        const char *name =
            k < CASE_PARAMETERS ? self->parameters[k].name : self->law->constants[k - CASE_PARAMETERS].name;
        if (name) {
            suggestion_weigh(&nearest, name);
            list_append(known, sizeof known, name);
        }
    }
    return cb_refuse(error, "%.80s has no parameter '%s'%s; it has %s", self->name, key, suggestion_text(&nearest),
                     *known ? known : "none");
}

/* Density and pressure are the first and last primitives. Zero gets its own message, since it is a natural wish. */
static bool check_state(const test_case *self, const char *key, const double *primitives, catbench_error *error) {
    const catbench_law *law = self->law;
    for (int v = 0; v < law->variable_count && law->has_momentum; v++) {
        if ((v > 0 && v <= law->dimensions) || primitives[v] > 0) continue;
        const char *what = v ? "pressure" : law->has_surface ? "depth" : "density";
        if (primitives[v] < 0) return cb_refuse(error, "%s has a negative %s, %g", key, what, primitives[v]);
        if (!law->may_be_empty)
            return cb_refuse(error,
                             "%s has zero %s: an exactly cold or empty (vacuum) state is not supported; give a "
                             "tiny positive value, such as 1e-12",
                             key, what);
    }
    return true;
}

static bool set_parameter(test_case *self, case_parameter *parameter, const char *text, catbench_error *error) {
    const size_t wanted = parameter->is_state ? (size_t)self->law->variable_count : 1;
    double values[CATBENCH_MAX_VARIABLES] = {0};
    size_t count = 0;
    if (!number_list(text, values, CATBENCH_MAX_VARIABLES, &count))
        return cb_refuse(error, "%s: '%.80s' is not %s", parameter->name, text,
                         wanted > 1 ? "a list of finite numbers" : "a finite number");
    char names[128] = "";
    for (size_t v = 0; v < wanted; v++) list_append(names, sizeof names, self->law->primitives[v]);
    if (count != wanted && wanted > 1)
        return cb_refuse(error, "%s takes %zu values (%s), and has %zu", parameter->name, wanted, names, count);
    if (count != wanted)
        return cb_refuse(error, "%s takes 1 value, and '%.80s' has %zu; the decimal mark is a point",
                         parameter->name, text, count);
    if (parameter->is_state && !check_state(self, parameter->name, values, error)) return false;
    memcpy(parameter->value, values, sizeof values);
    return true;
}

bool case_set(test_case *self, const char *assignment, catbench_error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals) return cb_refuse(error, "--set takes KEY=VALUE, and '%.80s' has no '='", assignment);
    if (!case_has_key(self, assignment)) return refuse_key(self, assignment, error);
    for (int k = 0; k < CASE_PARAMETERS; k++)
        if (assigns(assignment, self->parameters[k].name) &&
            !set_parameter(self, &self->parameters[k], equals + 1, error))
            return false;
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS; k++) {
        const cb_named_constant *constant = &self->law->constants[k];
        if (!assigns(assignment, constant->name)) continue;
        if (!number_parse(equals + 1, &self->constants.value[k]) || !(self->constants.value[k] > constant->above))
            return cb_refuse(error, "%s must be a finite number above %g, and is '%.80s'", constant->name,
                             constant->above, equals + 1);
        if (case_varies(self, k)) self->profile = NULL;
    }
    return case_complete(self, error);
}
