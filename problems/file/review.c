#include "review.h"

#include "fields.h"
#include "settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SAMPLES = 256 };
#define SAME_DATA 1e-12       /* of the largest value */
#define SAME_TEMPERATURE 1e-6 /* relative */

#define CAVEAT(kind, line, format, ...)                                                                            \
    case_caveat(self, kind, "%.200s:%d: " format, self->file->path, line, __VA_ARGS__)

void review_layout(test_case *self) {
    const entry *stray = &self->file->entries.stray;
    if (stray->line)
        CAVEAT(CAVEAT_LAYOUT, stray->line,
               "'%.60s' follows a section's name, and is ignored: give it a line of its own", stray->value);
}

static void review_constants(test_case *self) {
    for (int k = 0; k < CATBENCH_MAX_CONSTANTS && self->law->constants[k].name; k++)
        for (const case_parameter *given = self->parameters; given < self->parameters + CASE_PARAMETERS; given++)
            if (given->name && strcasecmp(given->name, self->law->constants[k].name) == 0 &&
                given->value[0] != case_constant(self, k))
                CAVEAT(CAVEAT_CONSTANT, find_key(self, "parameters", given->name)->line,
                       "%s = %g under [parameters] does not set the law's %s, which is %g: move it to [case]",
                       given->name, given->value[0], given->name, case_constant(self, k));
}

static bool starts_on_exact(const test_case *self) {
    double largest = 0, gap = 0;
    for (int k = 0; k < SAMPLES; k++) {
        double initial[CATBENCH_MAX_VARIABLES], exact[CATBENCH_MAX_VARIABLES];
        fields_initial(self, case_sample(self, k), initial);
        fields_exact(self, case_sample(self, k), exact);
        for (int v = 0; v < self->law->variable_count; v++) {
            largest = fmax(largest, fabs(initial[v]));
            gap = fmax(gap, fabs(initial[v] - exact[v]));
        }
    }
    return gap <= SAME_DATA * largest;
}

/* An [exact] that never was the initial data is a final or a background state, and meant so. */
static void review_exact(test_case *self) {
    if (self->exact != fields_exact) return;
    const bool agree = starts_on_exact(self);
    if (self->file->as_written == NOT_YET_COMPARED) self->file->as_written = agree ? STARTS_ON_EXACT : STARTS_APART;
    if (self->file->as_written == STARTS_ON_EXACT && !agree)
        CAVEAT(CAVEAT_TRUTH, find_key(self, "exact", NULL)->line, "%s",
               "after --set, [exact] at t = 0 is no longer the initial data: what is printed as an error is the "
               "distance from [exact]");
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A gas that is mostly at rest under gravity is an atmosphere, and its median p / rho should be theta. A
   theta that varies is the unit of those ratios. */
static void review_atmosphere(test_case *self) {
    enum { THETA = 1 };
    const int dimensions = self->law->dimensions;
    if (!self->potential || self->law != catbench_law_find("euler", dimensions)) return;
    double ratios[SAMPLES];
    size_t count = 0;
    for (int k = 0; k < SAMPLES; k++) {
        double primitives[CATBENCH_MAX_VARIABLES] = {0};
        fields_primitives(self, INITIAL_SLOT, case_sample(self, k), primitives);
        const double ratio = primitives[1 + dimensions] / primitives[0];
        const double unit = self->profile ? self->profile(self, case_potential(self, case_sample(self, k))) : 1;
        if (hypot(primitives[1], primitives[dimensions]) < 0.05 * sqrt(ratio) && unit > 0)
            ratios[count++] = ratio / unit;
    }
    if (count < SAMPLES / 2) return;
    qsort(ratios, count, sizeof *ratios, ascending);
    const double theta = self->profile ? 1 : case_constant(self, THETA), low = ratios[count / 4],
                 high = ratios[3 * count / 4];
    const bool uniform = high - low < 1e-2 * high;
    const int line = self->file->expressions[INITIAL_SLOT + 1 + dimensions]->line;
    const bool misses =
        uniform ? (theta < low * (1 - SAME_TEMPERATURE) || theta > high * (1 + SAME_TEMPERATURE)) &&
                      fabs(ratios[count / 2] - theta) > 10 * (high - low)
                : fabs(low - theta) > SAME_TEMPERATURE * theta && fabs(high - theta) > SAME_TEMPERATURE * theta;
    if (!misses) return;
    if (self->profile)
        CAVEAT(CAVEAT_BALANCE, line,
               "p / rho is mostly from %.7g to %.7g times theta, and a well-balanced scheme keeps only the "
               "atmosphere with p / rho = theta",
               low, high);
    else if (uniform)
        CAVEAT(CAVEAT_BALANCE, line,
               "p / rho is %.10g, and a well-balanced scheme keeps only the atmosphere with p / rho = theta, which "
               "is %g: set theta in [case]",
               ratios[count / 2], theta);
    else
        CAVEAT(
            CAVEAT_BALANCE, line,
            "p / rho varies, and a well-balanced scheme keeps only the atmosphere with p / rho = theta, which is "
            "%g: this one is kept to the scheme's order, and not to round-off, unless theta is its expression in H",
            theta);
}

void review_data(test_case *self) {
    review_constants(self);
    review_exact(self);
    review_atmosphere(self);
}
