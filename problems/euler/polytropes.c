#include "polytropes.h"

enum { GAMMA };

#define GRAVITY 9.81
#define GAS_CONSTANT 287.0
#define GROUND_TEMPERATURE 300.0
#define GROUND_PRESSURE 1e5
#define BUBBLE_RADIUS 250.0

/* Theta and the pressure are those where H = 0. */
typedef struct {
    double index, theta, pressure;
} column;

static double theta_in(column air, double potential) { return air.theta - (air.index - 1) / air.index * potential; }

/* Through log1p, since the power is large for an index near 1. */
static double pressure_in(column air, double potential) {
    const double lapse = (air.index - 1) / air.index, height = potential / air.theta;
    return air.pressure * exp(lapse == 0 ? -height : log1p(-lapse * height) / lapse);
}

/* At rest, with a factor on the temperature at the same pressure, and then an excess of pressure. */
static void disturb(const void *context, column air, catbench_point at, double warming, double excess, double *u) {
    const double potential = case_potential(context, at), pressure = pressure_in(air, potential);
    case_conserved(context, (double[]){pressure / (warming * theta_in(air, potential)), 0, 0, pressure + excess},
                   u);
}

static column unit_column(const void *context) { return (column){case_number(context, POLYTROPIC_INDEX), 1, 1}; }

double polytrope_theta(const void *context, double potential) { return theta_in(unit_column(context), potential); }

void polytrope(const void *context, catbench_point at, double *u) {
    disturb(context, unit_column(context), at, 1, 0, u);
}

void polytrope_with_pulse(const void *context, catbench_point at, double *u) {
    disturb(context, unit_column(context), at, 1,
            case_number(context, AMPLITUDE) * exp(-200 * distance_squared(at, 0.5, 0.5)), u);
}

bool polytrope_prepare(test_case *self, catbench_error *error) {
    const double index = case_number(self, POLYTROPIC_INDEX);
    if (case_number(self, AMPLITUDE) == 0) self->truth = TRUTH_STATIONARY;
    return index > 0 || cb_refuse(error, "index must be above 0, and is %g", index);
}

static column neutral_column(const void *context) {
    return (column){case_constant(context, GAMMA), GAS_CONSTANT * GROUND_TEMPERATURE, GROUND_PRESSURE};
}

double neutral_theta(const void *context, double potential) { return theta_in(neutral_column(context), potential); }

void earth_gravity(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = GRAVITY * at.y;
    values[1] = 0;
    values[2] = GRAVITY;
}

void neutral_air(const void *context, catbench_point at, double *u) {
    disturb(context, neutral_column(context), at, 1, 0, u);
}

void warm_bubble(const void *context, catbench_point at, double *u) {
    const double distance = sqrt(distance_squared(at, 500, 350)) / BUBBLE_RADIUS;
    const double kelvins = distance < 1 ? case_number(context, AMPLITUDE) * (1 + cos(M_PI * distance)) / 2 : 0;
    disturb(context, neutral_column(context), at, 1 + kelvins / GROUND_TEMPERATURE, 0, u);
}
