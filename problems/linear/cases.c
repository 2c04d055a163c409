#include "problems/case.h"

static void ramp(const void *context, catbench_point at, double *u) {
    u[0] = case_number(context, AMPLITUDE) * smooth_ramp(at.x - at.t) * exp(at.t);
}

static void wave_potential(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = 0.1 * sin(2 * M_PI * at.x);
    values[1] = 0.2 * M_PI * cos(2 * M_PI * at.x);
}

static void wave(const void *context, catbench_point at, double *u) {
    const double start = sin(2 * M_PI * (at.x - at.t));
    u[0] = (2 + case_number(context, AMPLITUDE) * start) * exp(0.1 * (sin(2 * M_PI * at.x) - start));
}

static double bell(double x) { return exp(-M_LN2 / (36 * 0.005 * 0.005) * x * x); }
static double half_ellipse(double x) { return sqrt(fmax(1 - 100 * x * x, 0)); }
static double smoothed(double (*shape)(double), double x) {
    return (shape(x - 0.005) + 4 * shape(x) + shape(x + 0.005)) / 6;
}

/* The edges are a hair wider than their nominal places, so that rounding does not move a node across one. */
static void four_shapes(const void *context, catbench_point at, double *u) {
    const double x = remainder(at.x - at.t, 2), half_width = 0.1 + 1e-12;
    u[0] = fabs(x + 0.7) < half_width   ? smoothed(bell, x + 0.7)
           : fabs(x + 0.3) < half_width ? 1
           : fabs(x - 0.5) < half_width ? smoothed(half_ellipse, x - 0.5)
                                        : fmax(1 - 10 * fabs(x - 0.1), 0);
    u[0] *= case_number(context, AMPLITUDE);
}

const test_case linear_cases[] = {
    {.name = "linear-ramp",
     .summary = "a smooth ramp that moves and grows",
     .box = {-0.2, 2},
     .ghosts = {CATBENCH_FIXED, CATBENCH_FREE},
     .t_end = 1,
     .cfl = 0.9,
     .n = 161,
     .parameters = AMPLITUDE_OF(1),
     .potential = unit_slope,
     .initial = ramp,
     .exact = ramp},
    {.name = "linear-wave",
     .summary = "a sine wave over a periodic H",
     .box = {0, 1},
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 0.75,
     .cfl = 0.9,
     .n = 64,
     .parameters = AMPLITUDE_OF(1),
     .potential = wave_potential,
     .initial = wave,
     .exact = wave},
    {.name = "linear-jiang-shu",
     .summary = "a bell, a square, a triangle and an ellipse (Jiang, Shu 1996)",
     .box = {-1, 1},
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 8,
     .cfl = 0.8,
     .n = 200,
     .shocked = true,
     .parameters = AMPLITUDE_OF(1),
     .initial = four_shapes,
     .exact = four_shapes},
    {0},
};
