#include "flows.h"

enum { GRAVITY };
typedef enum { SUBCRITICAL, SUPERCRITICAL } regime;

static double critical_depth(const test_case *self) {
    return cbrt(pow(self->derived[DISCHARGE], 2) / case_constant(self, GRAVITY));
}
static double head_of(const test_case *self, double h) { return h + pow(critical_depth(self), 3) / (2 * h * h); }

/* The root of h + q^2 / (2 g h^2) = head, by the cubic's cosine formula, polished where it is not a double root. */
static double depth_for(const test_case *self, double head, regime which) {
    const double k = pow(critical_depth(self), 3) / 2, angle = acos(fmax(1 - 13.5 * k / (head * head * head), -1));
    const double h = head / 3 * (1 + 2 * cos((which == SUBCRITICAL ? angle : angle - 2 * M_PI) / 3));
    const double slope = 1 - 2 * k / (h * h * h);
    return fabs(slope) > 1e-3 ? h - (h - head + k / (h * h)) / slope : h;
}

void lake(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    case_conserved(self, (double[]){fmax(self->derived[LEVEL] + case_potential(self, at), 0), 0, 0}, u);
}

void subcritical(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    const double depth = case_potential(self, at), level = self->derived[LEVEL];
    u[0] = depth == 0 ? level : depth_for(self, head_of(self, level) + depth, SUBCRITICAL);
    u[1] = self->derived[DISCHARGE];
}

#define CREST_PLACE 10.0
#define CREST_HEIGHT 0.2

void swashes_bed(const void *context, catbench_point at, double *values) {
    (void)context;
    const double x = at.x - CREST_PLACE;
    values[0] = fmin(0, 0.05 * x * x - CREST_HEIGHT);
    values[1] = fabs(x) < 2 ? 0.1 * x : 0;
}

static bool passes_subcritically(const test_case *self) {
    enum { INTERVALS = 1000 }; /* both channels have their crest at the end of one */
    double crest = 0;
    for (int k = 0; k <= INTERVALS; k++) {
        const catbench_point at = {.x = self->box[0] + (self->box[1] - self->box[0]) * k / (double)INTERVALS};
        crest = fmax(crest, -case_potential(self, at));
    }
    const double level = self->derived[LEVEL];
    return level > critical_depth(self) && head_of(self, level) - crest >= 1.5 * critical_depth(self);
}

bool check_crest(test_case *self, catbench_error *error) {
    (void)error;
    if (passes_subcritically(self)) return true;
    const phrase why =
        phrase_of("with g = %g no subcritical flow passes the crest, and the data are not stationary",
                  case_constant(self, GRAVITY));
    if (self->truth == TRUTH_STATIONARY)
        case_drop_truth(self, why.text);
    else
        case_caveat(self, CAVEAT_TRUTH, "%s: %s", self->name, why.text);
    return true;
}

/* A supercritical inflow would impose its depth too, so the ghosts are deep enough to leave that free. */
void lake_with_inflow(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    lake(self, at, u);
    if (at.x >= 0) return;
    u[0] = fmax(u[0], 1.01 * critical_depth(self));
    u[1] = self->derived[DISCHARGE];
}

/* Critical on the crest, and supercritical from there to the jump. */
void transcritical(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    subcritical(self, at, u);
    const double head = 1.5 * critical_depth(self) + CREST_HEIGHT + case_potential(self, at);
    if (at.x < self->derived[JUMP_PLACE])
        u[0] = depth_for(self, head, at.x < CREST_PLACE ? SUBCRITICAL : SUPERCRITICAL);
}

/* The jump stands where both branches have the same momentum flux. With no such place it leaves the box:
   downstream, or upstream if the tailwater drowns the crest. */
bool place_jump(test_case *self, catbench_error *error) {
    (void)error;
    const double q = self->derived[DISCHARGE], g = case_constant(self, GRAVITY);
    double low = CREST_PLACE, high = 2 * self->box[1];
    if (g != self->law->constants[GRAVITY].value)
        case_caveat(self, CAVEAT_TRUTH,
                    "the truth of %s is its final state, which the flow may not reach by t = %g with this g",
                    self->name, self->t_end);
    const bool drowned = passes_subcritically(self);
    self->derived[JUMP_PLACE] = drowned ? -INFINITY : high;
    if (drowned || self->derived[LEVEL] <= critical_depth(self)) return true;
    for (int iteration = 0; iteration < 60; iteration++) {
        const catbench_point at = {.x = (low + high) / 2};
        double fast[2], slow[2];
        transcritical(self, at, fast);
        subcritical(self, at, slow);
        const bool reachable =
            head_of(self, self->derived[LEVEL]) + case_potential(self, at) > 1.5 * critical_depth(self);
        const double excess = q * q * (1 / fast[0] - 1 / slow[0]) + g * (fast[0] * fast[0] - slow[0] * slow[0]) / 2;
        *(!reachable || excess > 0 ? &low : &high) = at.x;
    }
    self->derived[JUMP_PLACE] = high;
    return true;
}
