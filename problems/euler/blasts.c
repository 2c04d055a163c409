#include "blasts.h"

enum { GAMMA };
enum { BLAST_ENERGY };
enum { RADIUS, INNER_DENSITY, INNER_PRESSURE };

#define COLD_PRESSURE 1e-6 /* stands for the 0 of the exact solutions */
#define WEDGE_TIP (1.0 / 6)
#define WEDGE_MACH 10.0

bool explosion_prepare(test_case *self, catbench_error *error) {
    for (int k = RADIUS; k <= INNER_PRESSURE; k++)
        if (!(case_number(self, k) > 0))
            return cb_refuse(error, "the %s must be above 0", self->parameters[k].name);
    if (case_number(self, RADIUS) >= self->box[1]) case_drop_truth(self, "the jump is outside the box");
    return true;
}

void explosion(const void *context, catbench_point at, double *u) {
    const double inside[4] = {case_number(context, INNER_DENSITY), 0, 0, case_number(context, INNER_PRESSURE)},
                 outside[4] = {0.125, 0, 0, 0.1};
    case_conserved(context, hypot(at.x, at.y) < case_number(context, RADIUS) ? inside : outside, u);
}

void cold_gas(const void *context, catbench_point at, double *u) {
    (void)at;
    case_conserved(context, (double[]){1, 0, 0, COLD_PRESSURE}, u);
}

typedef struct {
    double radius, velocity, density, pressure; /* each over its value just behind the shock */
} sedov_profile;

/* The cylindrical solution in the form of Kamm and Timmes (2007), with their x2 = s^(2 gamma / (gamma - 1)). The
   parameter s runs from 0 on the axis to 1 at the shock. At gamma = 2 two exponents have poles that cancel. */
static sedov_profile sedov_profile_at(double gamma, double s) {
    if (fabs(gamma - 2) < 1e-7) gamma = 2 - 1e-7;
    const double compression = (gamma + 1) / (gamma - 1), x2 = pow(s, 2 * gamma / (gamma - 1)),
                 v = (x2 / compression + 1) / (2 * gamma);
    const double x1 = (gamma + 1) * v, x3 = (gamma + 1) * (1 - gamma * v), x4 = compression * (1 - 2 * v);
    const double radius = s / sqrt(x1 * x3), ratio = pow(x3 / x4, 2 / (2 - gamma));
    return (sedov_profile){radius, x1 * radius, pow(x2, 1 / gamma) * ratio, x1 * x4 / x3 * ratio};
}

bool sedov_prepare(test_case *self, catbench_error *error) {
    enum { RINGS = 4000 };
    const double gamma = case_constant(self, GAMMA);
    double alpha = 0, inner = 0;
    for (int ring = 1; ring <= RINGS; ring++) {
        const sedov_profile middle = sedov_profile_at(gamma, (ring - 0.5) / (double)RINGS);
        const double outer = sedov_profile_at(gamma, (double)ring / (double)RINGS).radius;
        alpha += M_PI * (outer * outer - inner * inner) *
                 (middle.density * middle.velocity * middle.velocity + middle.pressure) / (2 * (gamma * gamma - 1));
        inner = outer;
    }
    self->derived[SEDOV_ALPHA] = alpha;
    self->point_source[3] = case_number(self, BLAST_ENERGY);
    return self->point_source[3] > 0 || cb_refuse(error, "the energy must be above 0");
}

void sedov_blast(const void *context, catbench_point at, double *u) {
    const test_case *self = context;
    const double gamma = case_constant(self, GAMMA), r = hypot(at.x, at.y);
    const double shock = pow(case_number(self, BLAST_ENERGY) * at.t * at.t / self->derived[SEDOV_ALPHA], 0.25);
    if (r >= shock) {
        cold_gas(self, at, u);
        return;
    }
    double low = 0, high = 1;
    for (int iteration = 0; iteration < 44; iteration++) {
        const double middle = (low + high) / 2;
        *(sedov_profile_at(gamma, middle).radius * shock < r ? &low : &high) = middle;
    }
    const sedov_profile inside = sedov_profile_at(gamma, high);
    const double speed = shock / (2 * at.t), behind = 2 * speed / (gamma + 1),
                 spreading = r > 0 ? behind * inside.velocity / r : 0;
    case_conserved(self,
                   (double[]){(gamma + 1) / (gamma - 1) * inside.density, spreading * at.x, spreading * at.y,
                              speed * behind * inside.pressure},
                   u);
}

/* The gas falls at speed 1, and is at rest behind a shock that moves out at (gamma - 1) / 2. */
void noh_implosion(const void *context, catbench_point at, double *u) {
    const double gamma = case_constant(context, GAMMA), speed = (gamma - 1) / 2,
                 r = fmax(hypot(at.x, at.y), 1e-300);
    const double density = pow((gamma + 1) / (gamma - 1), 2);
    case_conserved(context,
                   r < speed * at.t ? (double[]){density, 0, 0, density * speed}
                                    : (double[]){1 + at.t / r, -at.x / r, -at.y / r, COLD_PRESSURE},
                   u);
}

/* A plane shock at 60 degrees to the x axis, in a gas whose speed of sound is 1. */
void oblique_shock(const void *context, catbench_point at, double *u) {
    const double gamma = case_constant(context, GAMMA), normal[2] = {sqrt(0.75), -0.5};
    const double velocity = 2 / (gamma + 1) * (WEDGE_MACH - 1 / WEDGE_MACH);
    const double behind[4] = {gamma * WEDGE_MACH / (WEDGE_MACH - velocity), velocity * normal[0],
                              velocity * normal[1], 1 + gamma * WEDGE_MACH * velocity};
    const bool passed = (at.x - WEDGE_TIP) * normal[0] + at.y * normal[1] < WEDGE_MACH * at.t;
    case_conserved(context, passed ? behind : (double[]){gamma, 0, 0, 1}, u);
}

catbench_ghosts wedge_ghosts(const void *context, int side, catbench_point at) {
    return side == 2 && at.x < WEDGE_TIP ? CATBENCH_EXACT : ((const test_case *)context)->ghosts[side];
}
