#include "problem.h"

#include "support/memory.h"

#include <math.h>

static void append(formula *sum, const char *format, va_list arguments) {
    const size_t used = strlen(sum->text), room = sizeof sum->text - used;
    if ((size_t)vsnprintf(sum->text + used, room, format, arguments) >= room)
        die(EXIT_FAILED, "a formula is too long: %s", sum->text);
}

formula formula_of(const char *format, ...) {
    formula made = {""};
    va_list arguments;
    va_start(arguments, format);
    append(&made, format, arguments);
    va_end(arguments);
    return made;
}

void formula_append(formula *sum, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(sum, format, arguments);
    va_end(arguments);
}

double unit_of_potential(const problem *self) {
    return self->made_of == GAS ? self->unit.speed * self->unit.speed : self->unit.mass;
}

double cfl_of(const problem *self) {
    return self->cfl == 0 && self->long_steps && self->scheme.most_along > 0 ? self->scheme.stable_cfl : self->cfl;
}

problem refined(const problem *self) {
    problem finer = *self;
    for (int d = 0; d < self->law->dimensions; d++) finer.n[d] += cells_of(self, (direction)d);
    return finer;
}

bool has_dye(const problem *self) {
    return strcmp(self->law->variables[self->law->variable_count - 1], "dye") == 0;
}

static void write_scaled(FILE *file, const char *key, double unit, const formula *value) {
    const char *text = *value->text ? value->text : "0";
    if (unit == 1)
        fprintf(file, "%s = %s\n", key, text);
    else
        fprintf(file, "%s = %.17g * (%s)\n", key, unit, text);
}

static double extent_of(const problem *self, direction d) {
    return self->unit.length * (d == ALONG ? 1 : self->width);
}

formula problem_sides(const problem *self) {
    static const char *const kinds[] = {"fixed", "free", "periodic", "exact", "wall", "inflow", "outflow", "open"};
    formula list = {""};
    for (int side = 0; side < 2 * self->law->dimensions; side++)
        formula_append(&list, "%s%s", side ? ", " : "", kinds[self->sides[self->along_y ? side ^ 2 : side]]);
    return list;
}

static void write_settings(FILE *file, const problem *self) {
    const units unit = self->unit;
    fprintf(file, "[case]\nlaw = %s\nbox = ", self->law->name);
    for (int axis = 0; axis < self->law->dimensions; axis++)
        fprintf(file, "%s0, %.17g", axis ? ", " : "", extent_of(self, (direction)axis_of(self, (direction)axis)));
    fprintf(file, "\nghosts = %s", problem_sides(self).text);
    fprintf(file, "\nt_end = %.17g\ntruth = none\n", self->t_end * unit.length / unit.speed);
    if (self->made_of == WATER) fprintf(file, "g = %.17g\n", unit.speed * unit.speed / unit.mass);
    if (self->made_of == GAS) fprintf(file, "gamma = %g\n", self->gamma);
    if (self->made_of == GAS && !self->law_source)
        fprintf(file, "theta = %.17g\n", self->theta * unit.speed * unit.speed);
    if (self->made_of == RELAXING)
        fprintf(file, "a = %.17g\nepsilon = %.17g\n", unit.speed, self->epsilon * unit.length / unit.speed);
    fputs(self->constants.text, file);
    const formula lifted = self->datum == 0 ? formula_of("ground") : formula_of("ground %+g", self->datum);
    if (*self->ground.text) write_scaled(file, "H", unit_of_potential(self), &lifted);
}

/* A periodic coordinate wraps between two nodes, so that any formula of it is periodic. */
static void write_coordinate(FILE *file, const problem *self, direction d) {
    const phrase plain = phrase_of("%c / %.17g", "xy"[axis_of(self, d)], extent_of(self, d));
    fprintf(file, "%c = %s", "sr"[d], plain.text);
    if (is_periodic(self, d)) fprintf(file, " - floor(%s + 0.001)", plain.text);
    fputc('\n', file);
}

static void write_state(FILE *file, const problem *self, const char *section) {
    const int dimensions = self->law->dimensions;
    const char *const *keys = self->law->primitives;
    const units unit = self->unit;
    fprintf(file, "[%s]\n", section);
    const bool is_fluid = self->made_of == WATER || self->made_of == GAS;
    write_scaled(file, keys[0], unit.mass * (self->made_of == SOUND ? unit.speed * unit.speed : 1), &self->amount);
    for (int d = 0; d < dimensions && self->made_of != SCALAR; d++)
        write_scaled(file, keys[1 + axis_of(self, (direction)d)], unit.speed * (is_fluid ? 1 : unit.mass),
                     &self->velocity[d]);
    if (self->made_of == GAS)
        write_scaled(file, keys[1 + dimensions], unit.mass * unit.speed * unit.speed, &self->pressure);
    else if (self->law->variable_count > 1 + dimensions + has_dye(self))
        write_scaled(file, keys[1 + dimensions], unit.speed, &self->velocity[ACROSS]);
    if (has_dye(self)) write_scaled(file, "fraction", 1, &self->fraction);
}

static double unit_of_field(const problem *self, const char *name) {
    const units unit = self->unit;
    if (strcmp(name, "manning") == 0) return pow(unit.mass, 7.0 / 6) / (unit.speed * sqrt(unit.length));
    if (strcmp(name, "coriolis") == 0) return (self->along_y ? -1 : 1) * unit.speed / unit.length;
    return strcmp(name, "modulus") == 0 ? unit.speed * unit.speed : 1;
}

static void write_fields(FILE *file, const problem *self) {
    if (self->law->field_count) fputs("[fields]\n", file);
    for (int k = 0; k < self->law->field_count; k++)
        write_scaled(file, self->law->fields[k], unit_of_field(self, self->law->fields[k]), &self->fields[k]);
}

bool has_side(const problem *self, catbench_ghosts kind) {
    for (int side = 0; side < 2 * self->law->dimensions; side++)
        if (self->sides[side] == kind) return true;
    return false;
}

char *problem_text(const problem *self) {
    char *text = NULL;
    size_t length = 0;
    FILE *file = memory_stream(&text, &length);
    write_settings(file, self);
    fputs("[define]\n", file);
    write_coordinate(file, self, ALONG);
    if (self->law->dimensions == 2) write_coordinate(file, self, ACROSS);
    write_scaled(file, "ground", 1, &self->ground);
    write_fields(file, self);
    write_state(file, self, "initial");
    if (has_side(self, CATBENCH_EXACT)) write_state(file, self, "boundary");
    if (*self->boundary.text) fprintf(file, "[boundary]\n%s", self->boundary.text);
    fclose(file);
    return text;
}

void problem_print(const problem *self, const char *file_name, size_t steps) {
    if (self->law_source)
        printf("; sed '/LAW_SYMBOL/d; s|core/.*/|core/|; s|core/|catbench/|' %s >law.c && catbench-law law.c\n",
               self->law_source);
    printf("; catbench run %s --scheme %s --n %zu", self->built_in ? self->built_in : file_name, self->scheme.name,
           self->n[axis_of(self, ALONG)]);
    if (self->law->dimensions == 2) printf("x%zu", self->n[axis_of(self, ACROSS)]);
    if (cfl_of(self) > 0) printf(" --cfl %g", cfl_of(self));
    if (self->built_in && self->t_end > 0) printf(" --t-end %.17g", self->t_end);
    if (steps) printf(" --steps %zu", steps);
    if (self->law_file) printf(" --law %s", self->law_file);
    puts(self->law_source ? " --law ./law.so" : "");
    if (self->built_in) return;
    char *text = problem_text(self);
    fputs(text, stdout);
    free(text);
}
