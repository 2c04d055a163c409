#include "fields.h"

#include "derivative.h"
#include "formula.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

typedef struct evaluator {
    double place[2], t, potential, numbers[CASE_PARAMETERS + CATBENCH_MAX_CONSTANTS];
    formula *formulas[SLOTS];
    int moving;          /* the direction of a derivative */
    bool uses_potential; /* some field does */
} evaluator;

enum { VARIABLE_LIMIT = 4 + CASE_PARAMETERS + CATBENCH_MAX_CONSTANTS };

/* A parameter comes after a constant of the same name, and so hides it. */
static size_t list_variables(const test_case *self, evaluator *own, int slot, formula_variable *variables) {
    size_t count = 0;
    variables[count++] = (formula_variable){"x", &own->place[0]};
    if (self->law->dimensions == 2) variables[count++] = (formula_variable){"y", &own->place[1]};
    if (slot >= EXACT_SLOT) variables[count++] = (formula_variable){"t", &own->t};
    if (slot != POTENTIAL_SLOT) variables[count++] = (formula_variable){"H", &own->potential};
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS + CASE_PARAMETERS; k++) {
        const int parameter = k - CATBENCH_MAX_CONSTANTS;
        const char *name = parameter < 0 ? self->law->constants[k].name : self->parameters[parameter].name;
        own->numbers[k] = parameter < 0 ? case_constant(self, k) : case_number(self, parameter);
        if (name) variables[count++] = (formula_variable){name, &own->numbers[k]};
    }
    return count;
}

static bool compile_all(const test_case *self, evaluator *own, catbench_error *error) {
    for (int slot = 0; slot < SLOTS; slot++) {
        const entry *given = self->file->expressions[slot];
        if (!given) continue;
        formula_variable variables[VARIABLE_LIMIT];
        catbench_error cause;
        own->formulas[slot] =
            formula_new(given->value, variables, list_variables(self, own, slot, variables), &cause);
        if (!own->formulas[slot])
            return entry_refuse(&self->file->entries, given->line, error, "%s", cause.message);
        own->uses_potential |= slot >= INITIAL_SLOT && own->formulas[POTENTIAL_SLOT] && strchr(given->value, 'H');
    }
    return true;
}

/* NULL only if memory has run out; the fields are then NaN, which stops the run. */
static evaluator *evaluator_at(const test_case *self, catbench_point at, catbench_error *error) {
    evaluator **slot = &self->file->evaluators[omp_get_thread_num()];
    if (!*slot) {
        *slot = calloc(1, sizeof **slot);
        if (!*slot) {
            cb_describe(error, CATBENCH_NO_MEMORY, "out of memory");
            return NULL;
        }
        if (!compile_all(self, *slot, error)) return NULL;
    }
    (*slot)->place[0] = at.x;
    (*slot)->place[1] = at.y;
    (*slot)->t = at.t;
    return *slot;
}

static double potential_along(void *context, double coordinate) {
    evaluator *own = context;
    const double kept = own->place[own->moving];
    own->place[own->moving] = coordinate;
    const double value = formula_value(own->formulas[POTENTIAL_SLOT]);
    own->place[own->moving] = kept;
    return value;
}

void fields_potential(const void *context, catbench_point at, double *values) {
    const test_case *self = context;
    evaluator *own = evaluator_at(self, at, NULL);
    values[0] = own ? own->potential = formula_value(own->formulas[POTENTIAL_SLOT]) : NAN;
    for (int d = 0; own && d < self->law->dimensions; d++) {
        const sampled_function along = {potential_along, own, self->box[2 * d + 1] - self->box[2 * d],
                                        self->file->typical_potential};
        formula *given = own->formulas[POTENTIAL_SLOT + 1 + d];
        own->moving = d;
        values[1 + d] = given ? formula_value(given) : derivative_at(&along, own->place[d]);
    }
}

static void evaluate_given(const test_case *self, int first_slot, catbench_point at, double *given) {
    evaluator *own = evaluator_at(self, at, NULL);
    if (own && own->uses_potential) own->potential = formula_value(own->formulas[POTENTIAL_SLOT]);
    for (int v = 0; v < self->law->variable_count; v++)
        given[v] = formula_value(own ? own->formulas[first_slot + v] : NULL);
}

static void evaluate_state(const test_case *self, int first_slot, catbench_point at, double *u) {
    double primitives[CATBENCH_MAX_VARIABLES] = {0};
    evaluate_given(self, first_slot, at, primitives);
    for (int v = 1; v < self->law->variable_count; v++)
        if (self->file->is_momentum[first_slot + v] && primitives[v] != 0) primitives[v] /= primitives[0];
    case_conserved(self, primitives, u);
}

void fields_initial(const void *context, catbench_point at, double *values) {
    evaluate_state(context, INITIAL_SLOT, at, values);
}
void fields_exact(const void *context, catbench_point at, double *values) {
    evaluate_state(context, EXACT_SLOT, at, values);
}

void fields_release(struct case_file *file) {
    for (int thread = 0; thread < CB_MAX_THREADS; thread++) {
        for (int slot = 0; file->evaluators[thread] && slot < SLOTS; slot++)
            formula_release(file->evaluators[thread]->formulas[slot]);
        free(file->evaluators[thread]);
        file->evaluators[thread] = NULL;
    }
}

bool fields_prepare(test_case *self, catbench_error *error) {
    enum { SAMPLES = 16 };
    fields_release(self->file);
    if (!evaluator_at(self, (catbench_point){0}, error)) return false;
    self->file->typical_potential = 0;
    for (int k = 0; k < SAMPLES && self->potential; k++) {
        const double along = (k + 0.37) / SAMPLES, *box = self->box;
        const catbench_point at = {box[0] + along * (box[1] - box[0]), box[2] + along * (box[3] - box[2]), 0};
        const evaluator *own = evaluator_at(self, at, NULL);
        const double value = formula_value(own ? own->formulas[POTENTIAL_SLOT] : NULL);
        if (isfinite(value)) self->file->typical_potential += fabs(value) / SAMPLES;
    }
    return true;
}

/* The first value that is not finite, or else a density or a last primitive that is not positive. */
static int slot_at_fault(const test_case *self, cb_bad_data bad) {
    const bool potential = bad.field == fields_potential;
    const int first_slot = potential ? POTENTIAL_SLOT : bad.field == fields_initial ? INITIAL_SLOT : EXACT_SLOT;
    const int count = potential ? 1 + self->law->dimensions : self->law->variable_count;
    double given[CATBENCH_MAX_VARIABLES] = {0};
    if (potential)
        fields_potential(self, bad.at, given);
    else
        evaluate_given(self, first_slot, bad.at, given);
    for (int v = 0; v < count; v++)
        if (!isfinite(given[v]) && self->file->expressions[first_slot + v]) return first_slot + v;
    return !potential && given[0] > 0 && given[count - 1] <= 0 ? first_slot + count - 1 : first_slot;
}

void fields_locate(const test_case *self, cb_bad_data bad, catbench_error *error) {
    const entry *given = self->file->expressions[slot_at_fault(self, bad)];
    const catbench_error cause = *error;
    cb_describe(error, cause.status, "%.200s:%d: %s", self->file->path, given->line, cause.message);
}
