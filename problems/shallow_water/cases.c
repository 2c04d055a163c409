#include "problems/riemann.h"

enum { GRAVITY };
enum {
    DISCHARGE,
    LEVEL,
    JUMP_PLACE
}; /* in `derived`: the flow of a stationary case, and its depth far downstream */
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

static void subcritical(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    const double depth = case_potential(self, at), level = self->derived[LEVEL];
    u[0] = depth == 0 ? level : depth_for(self, head_of(self, level) + depth, SUBCRITICAL);
    u[1] = self->derived[DISCHARGE];
}

static void cosine_bump(double x, double half_width, double *values) {
    const bool on = fabs(x) <= half_width;
    values[0] = on ? -0.25 * (1 + cos(M_PI / half_width * x)) : 0;
    values[1] = on ? 0.25 * M_PI / half_width * sin(M_PI / half_width * x) : 0;
}

static void paper_bed(const void *context, catbench_point at, double *values) {
    (void)context, cosine_bump(at.x, 0.2, values);
}
static void leveque_bed(const void *context, catbench_point at, double *values) {
    (void)context, cosine_bump(at.x - 0.5, 0.1, values);
}

#define CREST_PLACE 10.0
#define CREST_HEIGHT 0.2

static void swashes_bed(const void *context, catbench_point at, double *values) {
    (void)context;
    const double x = at.x - CREST_PLACE;
    values[0] = fmin(0, 0.05 * x * x - CREST_HEIGHT);
    values[1] = fabs(x) < 2 ? 0.1 * x : 0;
}

static void pulse(const void *context, catbench_point at, double *u) {
    subcritical(context, at, u);
    u[0] += case_number(context, AMPLITUDE) * exp(-20 * (at.x + 1) * (at.x + 1));
}

static void ramp(const void *context, catbench_point at, double *u) {
    u[0] = u[1] = 10 + case_number(context, AMPLITUDE) * smooth_ramp(at.x);
}

static void wave_bed(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = -pow(sin(M_PI * at.x), 2);
    values[1] = -M_PI * sin(2 * M_PI * at.x);
}

static void wave(const void *context, catbench_point at, double *u) {
    const double phase = case_number(context, AMPLITUDE) * cos(2 * M_PI * at.x);
    u[0] = 5 + exp(phase);
    u[1] = sin(phase);
}

static void lake(const void *context, catbench_point at, double *u) {
    u[0] = ((const test_case *)context)->derived[LEVEL] + case_potential(context, at);
    u[1] = 0;
}

static void small_pulse(const void *context, catbench_point at, double *u) {
    lake(context, at, u);
    if (at.x > 0.1 && at.x < 0.2) u[0] += case_number(context, AMPLITUDE);
}

/* A lake, and upstream of the box the discharge that the inflow ghosts keep. */
static void lake_with_inflow(const void *context, catbench_point at, double *u) {
    lake(context, at, u);
    if (at.x < 0) u[1] = ((const test_case *)context)->derived[DISCHARGE];
}

/* Critical on the crest, and supercritical from there to the jump. */
static void transcritical(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    subcritical(self, at, u);
    const double head = 1.5 * critical_depth(self) + CREST_HEIGHT + case_potential(self, at);
    if (at.x < self->derived[JUMP_PLACE])
        u[0] = depth_for(self, head, at.x < CREST_PLACE ? SUBCRITICAL : SUPERCRITICAL);
}

/* The jump stands where the two branches carry the same momentum flux; if there is no such place, it leaves the
 * box. */
static bool place_jump(test_case *self, catbench_error *error) {
    (void)error;
    const double q = self->derived[DISCHARGE], g = case_constant(self, GRAVITY);
    double low = CREST_PLACE, high = 2 * self->box[1];
    self->derived[JUMP_PLACE] = high;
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

#define SWASHES_CHANNEL                                                                                            \
    .law_name = "shallow-water", .box = {0, 25}, .cfl = 0.8, .n = 200, .potential = swashes_bed,                   \
    .truth = TRUTH_STATIONARY

const test_case shallow_water_cases[] = {
    {.name = "swe-steady",
     .summary = "subcritical flow over a bump",
     .law_name = "shallow-water",
     .box = {-3, 3},
     .t_end = 4,
     .cfl = 0.8,
     .n = 200,
     .derived = {2.5, 2},
     .potential = paper_bed,
     .initial = subcritical,
     .stationary = subcritical,
     .truth = TRUTH_STATIONARY},
    {.name = "swe-pulse",
     .summary = "a pulse on swe-steady",
     .law_name = "shallow-water",
     .box = {-3, 3},
     .t_end = 0.15,
     .cfl = 0.8,
     .n = 200,
     .derived = {2.5, 2},
     .parameters = {{"amplitude", {0.006}}},
     .potential = paper_bed,
     .initial = pulse,
     .stationary = subcritical,
     .reference = {"wbcat6", 12001}},
    {.name = "swe-ramp",
     .summary = "a smooth ramp on a flat bed",
     .law_name = "shallow-water",
     .box = {-2, 4},
     .ghosts = ALL_SIDES(CATBENCH_FREE),
     .t_end = 0.2,
     .cfl = 0.9,
     .n = 200,
     .parameters = {{"amplitude", {1}}},
     .initial = ramp,
     .reference = {"cat8", 8193}},
    {.name = "swe-wave",
     .summary = "a periodic wave over a periodic bed (Xing, Shu 2005)",
     .law_name = "shallow-water",
     .box = {0, 1},
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 0.1,
     .cfl = 0.8,
     .n = 200,
     .parameters = {{"amplitude", {1}}},
     .potential = wave_bed,
     .initial = wave,
     .reference = {"cat8", 3200}},
    {.name = "swe-dam-break",
     .summary = "a Riemann problem (Stoker)",
     .law_name = "shallow-water",
     RIEMANN_PROBLEM,
     .box = {0, 10},
     .t_end = 6,
     .parameters = {{"left", {0.005, 0}, true}, {"right", {0.001, 0}, true}, {"jump", {5}}}},
    {.name = "swe-small-pulse",
     .summary = "a small square pulse on a lake with a bump (LeVeque 1998)",
     .law_name = "shallow-water",
     .box = {0, 1},
     .ghosts = ALL_SIDES(CATBENCH_FREE),
     .t_end = 0.7,
     .cfl = 0.8,
     .n = 200,
     .shocked = true,
     .constants = {{1}},
     .derived = {0, 1},
     .parameters = {{"amplitude", {0.01}}},
     .potential = leveque_bed,
     .initial = small_pulse,
     .stationary = lake,
     .reference = {"wbgcat4", 12801}},
    {.name = "swe-lake",
     .summary = "a lake at rest over a bump",
     SWASHES_CHANNEL,
     .ghosts = ALL_SIDES(CATBENCH_WALL),
     .t_end = 20,
     .derived = {0, 0.5},
     .initial = lake,
     .stationary = lake},
    {.name = "swe-bump-subcritical",
     .summary = "subcritical flow over a bump (SWASHES)",
     SWASHES_CHANNEL,
     .ghosts = {CATBENCH_INFLOW, CATBENCH_OUTFLOW},
     .t_end = 20,
     .derived = {4.42, 2},
     .initial = subcritical,
     .stationary = subcritical},
    {.name = "swe-bump-transcritical",
     .summary = "from rest to transcritical flow (SWASHES)",
     SWASHES_CHANNEL,
     .ghosts = {CATBENCH_INFLOW, CATBENCH_OUTFLOW},
     .t_end = 200,
     .derived = {1.53, 0.66},
     .shocked = true,
     .prepare = place_jump,
     .initial = lake_with_inflow,
     .stationary = transcritical},
    {.name = "swe-bump-jump",
     .summary = "from rest to transcritical flow with a jump (SWASHES)",
     SWASHES_CHANNEL,
     .ghosts = {CATBENCH_INFLOW, CATBENCH_OUTFLOW},
     .t_end = 600,
     .derived = {0.18, 0.33},
     .shocked = true,
     .prepare = place_jump,
     .initial = lake_with_inflow,
     .stationary = transcritical},
    {0},
};
