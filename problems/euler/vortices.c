#include "vortices.h"

enum { GAMMA };

void isentropic_vortex(const void *context, catbench_point at, double *u) {
    const double gamma = case_constant(context, GAMMA), x = remainder(at.x - at.t, 20),
                 y = remainder(at.y - at.t, 20);
    const double swirl = case_number(context, AMPLITUDE) / (2 * M_PI) * exp((1 - x * x - y * y) / 2);
    const double temperature = 1 - (gamma - 1) / (2 * gamma) * swirl * swirl,
                 density = pow(temperature, 1 / (gamma - 1));
    case_conserved(context, (double[]){density, 1 - y * swirl, 1 + x * swirl, density * temperature}, u);
}

/* The speed rises to 1 at r = 0.2, and falls to 0 at r = 0.4. The pressure balances it: dp/dr = speed^2 / r. */
void gresho_vortex(const void *context, catbench_point at, double *u) {
    const double x = at.x - 0.5, y = at.y - 0.5, r = fmin(hypot(x, y), 0.4);
    const double turning = r < 0.2 ? 5 : 2 / r - 5,
                 pressure = 5 + 12.5 * r * r + (r < 0.2 ? 0 : 4 - 20 * r + 4 * log(5 * r));
    case_conserved(context, (double[]){1, -y * turning, x * turning, pressure}, u);
}

/* A band of twice the density moves against the rest. Its edges are smoothed over a length of 0.025. */
void shear_layers(const void *context, catbench_point at, double *u) {
    const double beyond_edge = fabs(at.y - 0.5) - 0.25, blend = 0.5 * exp(-fabs(beyond_edge) / 0.025),
                 inside = beyond_edge > 0 ? blend : 1 - blend;
    case_conserved(
        context, (double[]){1 + inside, 0.5 - inside, case_number(context, AMPLITUDE) * sin(4 * M_PI * at.x), 2.5},
        u);
}

/* Gravity points along +y, and the heavy gas is at y < 0.5. The ghosts are not disturbed. */
void unstable_layers(const void *context, catbench_point at, double *u) {
    const double density = at.y < 0.5 ? 2 : 1, pressure = 2 + density * (at.y - 0.5);
    const double mach =
        fabs(at.y - 0.5) > 0.5 + 1e-12 ? 0 : -case_number(context, AMPLITUDE) * cos(8 * M_PI * at.x);
    case_conserved(
        context, (double[]){density, 0, mach * sqrt(case_constant(context, GAMMA) * pressure / density), pressure},
        u);
}
