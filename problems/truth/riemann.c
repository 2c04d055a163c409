#include "riemann.h"

/* One side's state, with its velocity counted towards the other side: the right one is seen in a mirror. */
typedef struct {
    double density, velocity, pressure, sound, gamma;
    bool water;
} side_state;

static side_state side_of(const test_case *self, int side) {
    const double *given = self->parameters[side].value, constant = case_constant(self, 0); /* g or gamma */
    side_state state = {.density = given[0],
                        .velocity = side == LEFT ? given[1] : -given[1],
                        .water = self->law->variable_count == 2};
    state.gamma = state.water ? 2 : constant;
    state.pressure = state.water ? constant * given[0] * given[0] / 2 : given[2];
    state.sound = state.density > 0 ? sqrt(state.gamma * state.pressure / state.density) : 0;
    return state;
}

static double density_behind(const side_state *side, double pressure) {
    const double ratio = pressure / side->pressure, mu = (side->gamma - 1) / (side->gamma + 1);
    return side->density *
           (ratio <= 1 || side->water ? pow(ratio, 1 / side->gamma) : (ratio + mu) / (mu * ratio + 1));
}

/* The mass that crosses a shock in unit time. */
static double shock_flux(const side_state *side, double pressure) {
    if (!side->water)
        return sqrt(side->density * ((side->gamma + 1) * pressure + (side->gamma - 1) * side->pressure) / 2);
    const double growth = sqrt(pressure / side->pressure);
    return side->density * side->sound * sqrt(growth * (growth + 1) / 2);
}

static double sound_behind(const side_state *side, double pressure) {
    return side->sound * pow(pressure / side->pressure, (side->gamma - 1) / (2 * side->gamma));
}

static double velocity_behind(const side_state *side, double pressure) {
    if (pressure > side->pressure) return side->velocity - (pressure - side->pressure) / shock_flux(side, pressure);
    return side->velocity + 2 / (side->gamma - 1) * (side->sound - sound_behind(side, pressure));
}

/* Bisection of the pressure's logarithm: the star pressure may be any number of decades from the data. */
bool riemann_prepare(test_case *self, catbench_error *error) {
    (void)error;
    const side_state left = side_of(self, LEFT), right = side_of(self, RIGHT);
    if (left.density == 0 || right.density == 0) { /* all rays belong to the wet side's rarefaction */
        self->derived[STAR_PRESSURE] = 0;
        self->derived[STAR_VELOCITY] = left.density == 0 ? -INFINITY : INFINITY;
        return true;
    }
    double low = 1e-300, high = 1e300;
    for (int iteration = 0; iteration < 80; iteration++) {
        const double middle = sqrt(low) * sqrt(high);
        *(velocity_behind(&left, middle) + velocity_behind(&right, middle) > 0 ? &low : &high) = middle;
    }
    self->derived[STAR_PRESSURE] = velocity_behind(&left, 0) + velocity_behind(&right, 0) > 0 ? high : 0;
    self->derived[STAR_VELOCITY] = (velocity_behind(&left, high) - velocity_behind(&right, high)) / 2;
    return true;
}

/* The primitives at x / t = `ray`, on this side of the contact. */
static void sample(const side_state *side, double star_pressure, double ray, double primitives[3]) {
    double pressure = star_pressure;
    if (star_pressure > side->pressure) {
        if (ray < side->velocity - shock_flux(side, star_pressure) / side->density) pressure = side->pressure;
    } else {
        const double sound = (2 * side->sound + (side->gamma - 1) * (side->velocity - ray)) / (side->gamma + 1);
        const double share = fmin(fmax(sound / side->sound, 0), 1);
        pressure = fmax(side->pressure * pow(share, 2 * side->gamma / (side->gamma - 1)), star_pressure);
    }
    primitives[0] = density_behind(side, pressure);
    primitives[1] = velocity_behind(side, pressure);
    primitives[2] = pressure;
}

void riemann_exact(const void *context, catbench_point at, double *values) {
    const test_case *self = context;
    if (at.t == 0) {
        riemann_data(self, at, values);
        return;
    }
    const double ray = (at.x - case_number(self, JUMP)) / at.t, sign = ray < self->derived[STAR_VELOCITY] ? 1 : -1;
    const side_state side = side_of(self, sign > 0 ? LEFT : RIGHT);
    double primitives[3] = {0};
    if (side.density > 0) sample(&side, self->derived[STAR_PRESSURE], sign * ray, primitives);
    primitives[1] *= sign;
    case_conserved(self, primitives, values);
}
