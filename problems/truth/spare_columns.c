#include "spare_columns.h"

#include "support/message.h"
#include "support/spelling.h"

#include <string.h>

#define ROUND_OFF 1e-12 /* relative */

typedef struct {
    const node_columns *read;
    enum { OTHER_FORM, SURFACE } kind; /* a primitive beside conserved variables or the reverse; or h + bed */
    size_t variable;
    ptrdiff_t column;
    ptrdiff_t inputs[NODE_COLUMNS + 1]; /* the columns that it follows from, after the coordinates */
    size_t input_count;
} spare;

static double value_from(const spare *self, const double *inputs) {
    if (self->kind == SURFACE) return inputs[self->variable] + inputs[self->input_count - 1];
    const test_case *of = self->read->of;
    const size_t dimensions = (size_t)of->law->dimensions;
    const catbench_point at = {inputs[0], dimensions == 2 ? inputs[1] : 0, 0};
    double other[CATBENCH_MAX_VARIABLES] = {0};
    if (self->read->as_primitives)
        case_conserved_at(of, at, inputs + dimensions, other);
    else
        of->law->primitives_of(&of->constants, case_place(of, at, inputs + dimensions).values, other);
    return other[self->variable - dimensions];
}

static sheet_digits digits_of(const table *source, ptrdiff_t column) {
    sheet_digits digits = SHEET_NO_DIGITS;
    for (size_t row = 0; row < source->count; row++) sheet_count_digits(source->rows[row].cells[column], &digits);
    return digits;
}

/* How far the rounding of its inputs can move the value. */
static double slack_of(const spare *self, double *inputs, const sheet_digits *digits) {
    const double value = value_from(self, inputs);
    double slack = 0;
    for (size_t k = 0; k < self->input_count; k++) {
        const double kept = inputs[k], rounding = sheet_rounding(digits[k], kept);
        double moved[2];
        for (int side = 0; side < 2; side++) {
            inputs[k] = kept + (side ? rounding : -rounding);
            moved[side] = fabs(value_from(self, inputs) - value);
        }
        inputs[k] = kept;
        slack += fmax(moved[0], moved[1]);
    }
    return slack;
}

static bool number_in(const table_row *row, ptrdiff_t column, double *value) {
    return !sheet_number(row->cells[column], sheet_marks(row->cells[column]), value);
}

static void warn_of(const spare *self, const table_row *row, double expected) {
    const table *source = &self->read->source;
    char names[160] = "";
    for (size_t k = (size_t)self->read->of->law->dimensions; k < self->input_count; k++)
        if (self->kind != SURFACE || k == self->variable || k + 1 == self->input_count)
            list_append(names, sizeof names, source->names[self->inputs[k]]);
    warning("%s:%zu: the column '%s' has %.40s, but the columns %s give %.9g, and the run starts from those. %s",
            source->path, row->line, source->names[self->column], row->cells[self->column], names, expected,
            self->kind == SURFACE || self->read->as_primitives
                ? "Edit them, or use --perturb"
                : "To start from the primitive variables, delete the other columns");
}

/* Digits are counted only once a row is off, which none is in a file as it was written. */
static void check(const spare *self) {
    const table *source = &self->read->source;
    const size_t width = self->read->names.count;
    sheet_digits digits[NODE_COLUMNS + 1], own = SHEET_NO_DIGITS;
    bool has_digits = false;
    for (size_t r = 0; r < source->count; r++) {
        const table_row *row = &source->rows[r];
        double inputs[NODE_COLUMNS + 1] = {0}, given = 0;
        memcpy(inputs, self->read->numbers + r * width, width * sizeof *inputs);
        if (!number_in(row, self->column, &given) ||
            (self->kind == SURFACE && !number_in(row, self->inputs[width], &inputs[width])))
            continue;
        const double expected = value_from(self, inputs), distance = fabs(given - expected);
        if (!(distance > ROUND_OFF * fabs(expected))) continue;
        for (size_t k = 0; !has_digits && k < self->input_count; k++)
            digits[k] = digits_of(source, self->inputs[k]);
        if (!has_digits) own = digits_of(source, self->column);
        has_digits = true;
        if (distance > sheet_rounding(own, given) + slack_of(self, inputs, digits)) {
            warn_of(self, row, expected);
            return;
        }
    }
}

/* -1 if it is absent, or if the state is read from it. */
static ptrdiff_t spare_column(const node_columns *read, const char *name) {
    const ptrdiff_t column = table_column(&read->source, name);
    for (size_t k = 0; k < read->names.count; k++)
        if (read->at[k] == column) return -1;
    return column;
}

void spare_columns_check(const node_columns *read) {
    const catbench_law *law = read->of->law;
    const size_t dimensions = (size_t)law->dimensions, width = read->names.count;
    const phrase *others = read->as_primitives ? read->names.conserved : read->names.primitive;
    spare self = {.read = read, .kind = OTHER_FORM, .input_count = width};
    memcpy(self.inputs, read->at, sizeof read->at);
    for (self.variable = dimensions; self.variable < width; self.variable++) {
        const bool is_known = read->as_primitives || law_gives_primitive(law, (int)(self.variable - dimensions));
        self.column = spare_column(read, others[self.variable].text);
        if (is_known && self.column >= 0) check(&self);
    }
    self.kind = SURFACE;
    self.variable = dimensions;
    self.column = spare_column(read, "surface");
    self.inputs[self.input_count++] = spare_column(read, "bed");
    if (law->has_surface && self.column >= 0 && self.inputs[width] >= 0) check(&self);
}
