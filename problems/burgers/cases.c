#include "problems/truth/riemann.h"

/* u = a cos(pi x) is odd about the place where it breaks, so its shock stands still. On each side the foot of a
   characteristic is the root of a concave function, which Newton's method reaches from the left. */
static void wave(const void *context, catbench_point at, double *u) {
    const double amplitude = case_number(context, AMPLITUDE), size = fabs(amplitude);
    const double from_break = remainder(at.x - (amplitude < 0 ? 1.5 : 0.5), 2), x = 1 - fabs(from_break);
    double foot = 0, step = 1;
    for (int iteration = 0; iteration < 100 && step > 1e-16 && x < 1; iteration++) {
        step = (x - foot - at.t * size * sin(M_PI * foot)) / (1 + at.t * size * M_PI * cos(M_PI * foot));
        foot += step;
    }
    u[0] = (from_break < 0 ? size : -size) * sin(M_PI * foot);
}

static void rippled_slope(double x, double wavenumber, double *values) {
    values[0] = x + 0.1 * sin(wavenumber * x);
    values[1] = 1 + 0.1 * wavenumber * cos(wavenumber * x);
}

static void slow_ripples(const void *context, catbench_point at, double *values) {
    (void)context;
    rippled_slope(at.x, 10, values);
}
static void fast_ripples(const void *context, catbench_point at, double *values) {
    (void)context;
    rippled_slope(at.x, 100, values);
}
static void steady(const void *context, catbench_point at, double *u) { u[0] = exp(case_potential(context, at)); }

static void pulse(const void *context, catbench_point at, double *u) {
    steady(context, at, u);
    u[0] += case_number(context, AMPLITUDE) * exp(-200 * (at.x + 0.7) * (at.x + 0.7));
}

static void ramp(const void *context, catbench_point at, double *u) {
    u[0] = case_number(context, AMPLITUDE) * smooth_ramp(at.x);
}

#define STEADY .box = {-1, 1}, .cfl = 0.9, .n = 100, .initial = steady, .stationary = steady

const test_case burgers_cases[] = {
    {.name = "burgers-wave",
     .summary = "a cosine that steepens",
     .box = {0, 2},
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 0.8,
     .cfl = 0.5,
     .n = 128,
     .parameters = AMPLITUDE_OF(0.25),
     .initial = wave,
     .exact = wave},
    {.name = "burgers-steady", .summary = "a stationary solution", STEADY, .t_end = 8, .potential = slow_ripples},
    {.name = "burgers-oscillatory",
     .summary = "a stationary solution with ripples that the grid barely sees",
     STEADY,
     .t_end = 1,
     .potential = fast_ripples},
    {.name = "burgers-pulse",
     .summary = "a pulse on burgers-steady",
     .box = {-1, 1},
     .ghosts = {CATBENCH_FIXED, CATBENCH_FREE},
     .t_end = 0.2,
     .cfl = 0.9,
     .n = 200,
     .parameters = AMPLITUDE_OF(0.2),
     .potential = slow_ripples,
     .initial = pulse,
     .stationary = steady,
     .reference = {.scheme = "wbcat8", .n = 8193}},
    {.name = "burgers-ramp",
     .summary = "a smooth ramp, far from any stationary solution",
     .box = {-0.2, 2},
     .ghosts = ALL_SIDES(CATBENCH_FREE),
     .t_end = 0.5,
     .cfl = 0.9,
     .n = 160,
     .parameters = AMPLITUDE_OF(1),
     .potential = unit_slope,
     .initial = ramp,
     .reference = {.scheme = "cat8", .n = 8193}},
    {.name = "burgers-shock",
     .summary = "a Riemann problem",
     .box = {-1, 1},
     RIEMANN_PROBLEM,
     .t_end = 1,
     .cfl = 0.9,
     .parameters = {{"left", {1.5}, true}, {"right", {0.5}, true}, {"jump", {-0.5}, false}}},
    {0},
};
