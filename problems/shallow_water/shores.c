#include "shores.h"

enum { GRAVITY };

#define BOWL_CENTRE 2.0

void bowl(const void *context, catbench_point at, double *values) {
    const test_case *self = context;
    const double depth = self->derived[LEVEL], offset[2] = {at.x - BOWL_CENTRE, at.y - BOWL_CENTRE};
    values[0] = depth;
    for (int d = 0; d < 1 + (self->law->dimensions == 2); d++) {
        values[0] -= depth * offset[d] * offset[d];
        values[1 + d] = -2 * depth * offset[d];
    }
}

/* The water moves as one body, 0.5 to each side. */
void rocking_water(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    const double depth = self->derived[LEVEL], frequency = sqrt(2 * case_constant(self, GRAVITY) * depth);
    const double offset = at.x - BOWL_CENTRE + 0.5 * cos(frequency * at.t);
    case_conserved(self, (double[]){depth * fmax(1 - offset * offset, 0), 0.5 * frequency * sin(frequency * at.t)},
                   u);
}

/* The water spreads and gathers about the axis. At first its surface meets the level 0 about 0.8 from it. */
void breathing_water(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    const double depth = self->derived[LEVEL], frequency = sqrt(8 * case_constant(self, GRAVITY) * depth);
    const double swing = (1 - 0.8 * 0.8) / (1 + 0.8 * 0.8), area = 1 - swing * cos(frequency * at.t);
    const double gathering = sqrt(1 - swing * swing) / area,
                 spreading = 0.5 * frequency * swing * sin(frequency * at.t) / area;
    const double h = depth * gathering * fmax(1 - gathering * distance_squared(at, BOWL_CENTRE, BOWL_CENTRE), 0);
    case_conserved(self, (double[]){h, spreading * (at.x - BOWL_CENTRE), spreading * (at.y - BOWL_CENTRE)}, u);
}

#define STEP_PLACE 10.0
#define STEP_HEIGHT 1.0
#define RESERVOIR_DEPTH 4.0
#define TAILWATER_DEPTH 1.0
enum { STEP_DISCHARGE, DEPTH_BEFORE_STEP, DEPTH_AFTER_STEP }; /* in `derived` */

void step_bed(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = at.x < STEP_PLACE ? 0 : -STEP_HEIGHT;
    values[1] = 0;
}

/* A rarefaction, the step, and a bore. The discharge and the head are the same on both sides of the step. */
bool step_prepare(test_case *self, catbench_error *error) {
    (void)error;
    const double g = case_constant(self, GRAVITY);
    double low = TAILWATER_DEPTH, high = RESERVOIR_DEPTH;
    for (int iteration = 0; iteration < 60; iteration++) {
        const double after = (low + high) / 2,
                     speed = (after - TAILWATER_DEPTH) * sqrt(g / 2 * (1 / after + 1 / TAILWATER_DEPTH));
        const double head = STEP_HEIGHT + after + speed * speed / (2 * g), root = sqrt(RESERVOIR_DEPTH);
        /* Along the rarefaction u = 2 sqrt(g) (root - sqrt(h)), so the head is a quadratic in sqrt(h). */
        const double before = pow((2 * root + sqrt(fmax(3 * head - 2 * RESERVOIR_DEPTH, 0))) / 3, 2);
        self->derived[STEP_DISCHARGE] = after * speed;
        self->derived[DEPTH_BEFORE_STEP] = before;
        self->derived[DEPTH_AFTER_STEP] = after;
        *(before * 2 * sqrt(g) * (root - sqrt(before)) > after * speed ? &low : &high) = after;
    }
    return true;
}

void step_dam_break(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    const double g = case_constant(self, GRAVITY), x = at.x - STEP_PLACE, q = self->derived[STEP_DISCHARGE];
    if (x >= 0) {
        const bool behind_bore = x < at.t * q / (self->derived[DEPTH_AFTER_STEP] - TAILWATER_DEPTH);
        u[0] = behind_bore ? self->derived[DEPTH_AFTER_STEP] : TAILWATER_DEPTH;
        u[1] = behind_bore ? q : 0;
        return;
    }
    const double celerity = sqrt(g * RESERVOIR_DEPTH), in_fan = (2 * celerity - x / at.t) / 3;
    u[0] = fmin(fmax(in_fan * in_fan / g, self->derived[DEPTH_BEFORE_STEP]), RESERVOIR_DEPTH);
    u[1] = u[0] * 2 * (celerity - sqrt(g * u[0]));
}
