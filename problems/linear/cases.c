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
    {0},
};
