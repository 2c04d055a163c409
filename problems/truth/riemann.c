#include "riemann.h"

#include <string.h>

/* One side's state, with its velocity counted towards the other side: the right one is seen in a mirror. */
typedef struct {
    double density, velocity, pressure, sound, gamma;
    bool water;
} side_state;

static side_state side_of(const test_case *self, int side) {
    const double *given = self->riemann.primitives[side], constant = case_constant(self, 0); /* g or gamma */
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
static void find_star_state(test_case *self) {
    const side_state left = side_of(self, LEFT), right = side_of(self, RIGHT);
    if (left.density == 0 || right.density == 0) { /* all rays belong to the wet side's rarefaction */
        self->riemann.star_pressure = 0;
        self->riemann.star_velocity = left.density == 0 ? -INFINITY : INFINITY;
        return;
    }
    double low = 1e-300, high = 1e300;
    for (int iteration = 0; iteration < 80; iteration++) {
        const double middle = sqrt(low) * sqrt(high);
        *(velocity_behind(&left, middle) + velocity_behind(&right, middle) > 0 ? &low : &high) = middle;
    }
    self->riemann.star_pressure = velocity_behind(&left, 0) + velocity_behind(&right, 0) > 0 ? high : 0;
    self->riemann.star_velocity = (velocity_behind(&left, high) - velocity_behind(&right, high)) / 2;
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

/* Advection at speed 1, or Burgers' shock or fan. */
static double sample_scalar(const test_case *self, double ray) {
    const double left = self->riemann.primitives[LEFT][0], right = self->riemann.primitives[RIGHT][0];
    if (strcmp(self->law->name, "linear") == 0) return ray < 1 ? left : right;
    if (left > right) return ray < (left + right) / 2 ? left : right;
    return fmin(fmax(ray, left), right);
}

void riemann_exact(const void *context, catbench_point at, double *values) {
    const test_case *self = context;
    if (at.t == 0) {
        case_conserved(self, self->riemann.primitives[at.x < self->riemann.jump ? LEFT : RIGHT], values);
        return;
    }
    const double ray = (at.x - self->riemann.jump) / at.t, sign = ray < self->riemann.star_velocity ? 1 : -1;
    if (self->law->variable_count == 1) {
        values[0] = sample_scalar(self, ray);
        return;
    }
    const side_state side = side_of(self, sign > 0 ? LEFT : RIGHT);
    double primitives[3] = {0};
    if (side.density > 0) sample(&side, self->riemann.star_pressure, sign * ray, primitives);
    primitives[1] *= sign;
    case_conserved(self, primitives, values);
}

/* The solution is that of an endless line. An end that reflects must stay undisturbed, and a wall at rest. */
static bool is_spoilt_by_end(const test_case *self, int side) {
    const catbench_ghosts kind = self->ghosts[side];
    if (kind == CATBENCH_FREE || kind == CATBENCH_OPEN || kind == CATBENCH_EXACT) return false;
    double first[CATBENCH_MAX_VARIABLES] = {0}, last[CATBENCH_MAX_VARIABLES] = {0};
    riemann_exact(self, (catbench_point){.x = self->box[side]}, first);
    riemann_exact(self, (catbench_point){.x = self->box[side], .t = self->t_end}, last);
    return !(fabs(last[0] - first[0]) <= 1e-12 * fabs(first[0])) || (kind == CATBENCH_WALL && first[1] != 0);
}

void riemann_solve(test_case *self) {
    if (self->law->variable_count > 1) find_star_state(self);
    if (!(self->riemann.jump > self->box[0] && self->riemann.jump <= self->box[1]))
        case_drop_truth(self, "the jump is outside the box, so its waves never come in");
    else if (is_spoilt_by_end(self, 0) || is_spoilt_by_end(self, 1))
        case_drop_truth(self, "the flow meets an end that is neither free nor open, and the Riemann solution "
                              "knows of no ends");
}

bool riemann_prepare(test_case *self, catbench_error *error) {
    (void)error;
    for (int side = LEFT; side <= RIGHT; side++)
        memcpy(self->riemann.primitives[side], self->parameters[side].value, sizeof self->parameters[side].value);
    self->riemann.jump = case_number(self, JUMP);
    riemann_solve(self);
    return true;
}
