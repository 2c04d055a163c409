#include "blasts.h"
#include "polytropes.h"
#include "shu_osher.h"
#include "vortices.h"

enum { GAMMA, THETA };

/* H = 1 / r */
static void pole(catbench_point at, double x, double y, double *values) {
    const double inverse = 1 / sqrt(distance_squared(at, x, y));
    values[0] = inverse;
    values[1] = (x - at.x) * inverse * inverse * inverse;
    values[2] = (y - at.y) * inverse * inverse * inverse;
}

static void far_pole(const void *context, catbench_point at, double *values) {
    (void)context;
    pole(at, 1.0 / 3, -0.5, values);
}
static void near_pole(const void *context, catbench_point at, double *values) {
    (void)context;
    pole(at, 0.4, -0.1, values);
}

static void upright_gravity(const void *context, catbench_point at, double *values) {
    (void)context;
    values[0] = at.y;
    values[1] = 0;
    values[2] = 1;
}

static void inverted_gravity(const void *context, catbench_point at, double *values) {
    upright_gravity(context, at, values);
    for (int k = 0; k < 3; k++) values[k] = -values[k];
}

static void disturbed_atmosphere(const void *context, catbench_point at, double density, double pressure,
                                 double *u) {
    const double theta = case_constant(context, THETA), still = exp(-case_potential(context, at) / theta);
    case_conserved(context, (double[]){still + density, 0, 0, theta * still + pressure}, u);
}

static void atmosphere(const void *context, catbench_point at, double *u) {
    disturbed_atmosphere(context, at, 0, 0, u);
}

static void pulse(const void *context, catbench_point at, double *u) {
    const double middle = ((const test_case *)context)->box[1] / 2;
    const double excess = case_number(context, AMPLITUDE) * exp(-200 * distance_squared(at, middle, middle));
    disturbed_atmosphere(context, at, excess, excess, u);
}

static void blast(const void *context, catbench_point at, double *u) {
    disturbed_atmosphere(context, at, 0,
                         distance_squared(at, 0.5, 0.4) < 0.01 ? case_number(context, AMPLITUDE) : 0, u);
}

static void wave(const void *context, catbench_point at, double *u) {
    const double amplitude = case_number(context, AMPLITUDE), z = at.x + at.y - 2 * at.t;
    case_conserved(context,
                   (double[]){1 + amplitude * sin(M_PI * z), 1, 1, 4.5 - z + amplitude * cos(M_PI * z) / M_PI}, u);
}

static void quadrants(const void *context, catbench_point at, double *u) {
    static const double states[2][2][4] = {{{0.138, 1.206, 1.206, 0.029}, {0.5323, 0, 1.206, 0.3}},
                                           {{0.5323, 1.206, 0, 0.3}, {1.5, 0, 0, 1.5}}};
    case_conserved(context, states[at.y >= 0.5][at.x >= 0.5], u);
}

#define UNIT_SQUARE .box = {0, 1, 0, 1}
#define STILL_ATMOSPHERE                                                                                           \
    UNIT_SQUARE, .t_end = 0.3, .cfl = 0.9, .n = 41, .initial = atmosphere, .stationary = atmosphere

const test_case euler_2d_cases[] = {
    {.name = "euler-steady-linear",
     .summary = "an isothermal atmosphere under uniform gravity",
     STILL_ATMOSPHERE,
     .potential = unit_slope},
    {.name = "euler-steady-radial",
     .summary = "an isothermal atmosphere under radial gravity",
     STILL_ATMOSPHERE,
     .potential = far_pole},
    {.name = "euler-pulse",
     .summary = "a pulse on euler-steady-radial",
     UNIT_SQUARE,
     .t_end = 0.2,
     .cfl = 0.9,
     .n = 81,
     .parameters = AMPLITUDE_OF(0.008),
     .potential = far_pole,
     .initial = pulse,
     .stationary = atmosphere,
     .reference = {.scheme = "lat8", .n = 641}},
    {.name = "euler-acoustic",
     .summary = "a faint sound wave beside a pole of the potential",
     .needs_guard = true,
     .box = {0, 2, 0, 2},
     .t_end = 0.75,
     .cfl = 0.8,
     .n = 101,
     .parameters = AMPLITUDE_OF(1e-6),
     .potential = near_pole,
     .initial = pulse,
     .stationary = atmosphere,
     .reference = {.scheme = "wbcat4", .n = 401}},
    {.name = "euler-polytrope",
     .summary = "a polytropic atmosphere between walls, with a pulse if it has an amplitude",
     UNIT_SQUARE,
     .ghosts = ALL_SIDES(CATBENCH_WALL),
     .t_end = 0.15,
     .cfl = 0.9,
     .n = 81,
     .parameters = {{"amplitude", {0}, false}, {"index", {1.2}, false}},
     .prepare = polytrope_prepare,
     .potential = upright_gravity,
     .profile = polytrope_theta,
     .initial = polytrope_with_pulse,
     .stationary = polytrope,
     .reference = {.scheme = "wbtcat8", .n = 321}},
    {.name = "euler-wave",
     .summary = "a travelling wave under gravity (Xing, Shu 2013)",
     .box = {0, 2, 0, 2},
     .ghosts = ALL_SIDES(CATBENCH_EXACT),
     .t_end = 0.1,
     .cfl = 0.9,
     .n = 41,
     .parameters = AMPLITUDE_OF(0.2),
     .potential = unit_slope,
     .initial = wave,
     .exact = wave},
    {.name = "euler-vortex",
     .summary = "an isentropic vortex in a uniform stream",
     .box = {-10, 10, -10, 10},
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 2,
     .cfl = 0.8,
     .n = 128,
     .parameters = AMPLITUDE_OF(5),
     .initial = isentropic_vortex,
     .exact = isentropic_vortex},
    {.name = "euler-quadrants",
     .summary = "four shocks meet (Lax, Liu 1998, configuration 3)",
     .needs_guard = true,
     UNIT_SQUARE,
     .ghosts = ALL_SIDES(CATBENCH_FREE),
     .t_end = 0.3,
     .cfl = 0.8,
     .n = 200,
     .shocked = true,
     .initial = quadrants,
     .reference = {.scheme = "gmcat6", .n = 640}},
    {.name = "euler-blast",
     .summary = "a blast in a stratified box with walls",
     .needs_guard = true,
     UNIT_SQUARE,
     .ghosts = ALL_SIDES(CATBENCH_WALL),
     .t_end = 0.3,
     .cfl = 0.8,
     .n = 128,
     .shocked = true,
     .parameters = AMPLITUDE_OF(10),
     .potential = upright_gravity,
     .initial = blast,
     .stationary = atmosphere,
     .reference = {.scheme = "gmcat6", .n = 513}},
    {.name = "euler-explosion",
     .summary = "a cylindrical explosion, in one quadrant (Toro 2009)",
     .needs_guard = true,
     UNIT_SQUARE,
     .ghosts = {CATBENCH_WALL, CATBENCH_FREE, CATBENCH_WALL, CATBENCH_FREE},
     .t_end = 0.25,
     .cfl = 0.8,
     .n = 100,
     .symmetry = RADIAL_SYMMETRY,
     .shocked = true,
     .parameters = {{"radius", {0.4}, false}, {"density", {1}, false}, {"pressure", {1}, false}},
     .prepare = explosion_prepare,
     .initial = explosion,
     .reference = {.scheme = "muscl2", .n = 6000}},
    {.name = "euler-shu-osher-oblique",
     .summary = "a shock runs into density ripples, aslant the grid (after Shu, Osher 1989)",
     .needs_guard = true,
     .box = {0, OBLIQUE_WIDTH, 0, OBLIQUE_WIDTH / 2},
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 0.9,
     .cfl = 0.8,
     .n = 250,
     .square_cells = true,
     .symmetry = PLANE_SYMMETRY,
     .shocked = true,
     .parameters = AMPLITUDE_OF(0.2),
     .initial = oblique_shu_osher,
     .reference = {.scheme = "gmcat6", .n = 12050}},
    {.name = "euler-sedov",
     .summary = "a point explosion, in one quadrant (Sedov 1959)",
     .needs_guard = true,
     .box = {0, 1.2, 0, 1.2},
     .ghosts = {CATBENCH_WALL, CATBENCH_FREE, CATBENCH_WALL, CATBENCH_FREE},
     .t_end = 1,
     .cfl = 0.8,
     .n = 101,
     .shocked = true,
     .parameters = {{"energy", {0.979264}, false}},
     .prepare = sedov_prepare,
     .initial = cold_gas,
     .exact = sedov_blast},
    {.name = "euler-noh",
     .summary = "cold gas falls on an axis, in one quadrant (Noh 1987)",
     .needs_guard = true,
     UNIT_SQUARE,
     .ghosts = {CATBENCH_WALL, CATBENCH_EXACT, CATBENCH_WALL, CATBENCH_EXACT},
     .t_end = 2,
     .cfl = 0.8,
     .n = 101,
     .shocked = true,
     .constants.value = {5.0 / 3},
     .initial = noh_implosion,
     .exact = noh_implosion},
    {.name = "euler-double-mach",
     .summary = "a Mach 10 shock meets a wedge (Woodward, Colella 1984)",
     .needs_guard = true,
     .box = {0, 4, 0, 1},
     .ghosts = {CATBENCH_EXACT, CATBENCH_FREE, CATBENCH_WALL, CATBENCH_EXACT},
     .ghosts_at = wedge_ghosts,
     .t_end = 0.2,
     .cfl = 0.8,
     .n = 241,
     .square_cells = true,
     .shocked = true,
     .initial = oblique_shock,
     .boundary = oblique_shock,
     .reference = {.scheme = "gmcat6", .n = 961}},
    {.name = "euler-gresho",
     .summary = "a steady vortex with kinks (Gresho, Chan 1990; Liska, Wendroff 2003)",
     UNIT_SQUARE,
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 1,
     .cfl = 0.8,
     .n = 64,
     .initial = gresho_vortex,
     .exact = gresho_vortex},
    {.name = "euler-kelvin-helmholtz",
     .summary = "two shear layers roll up (McNally, Lyra, Passy 2012)",
     UNIT_SQUARE,
     .ghosts = ALL_SIDES(CATBENCH_PERIODIC),
     .t_end = 1.5,
     .cfl = 0.8,
     .n = 128,
     .shocked = true,
     .constants.value = {5.0 / 3},
     .parameters = AMPLITUDE_OF(0.01),
     .initial = shear_layers},
    {.name = "euler-rayleigh-taylor",
     .summary = "heavy gas falls into light gas (Shi, Zhang, Shu 2003)",
     .needs_guard = true,
     .box = {0, 0.25, 0, 1},
     .ghosts = {CATBENCH_WALL, CATBENCH_WALL, CATBENCH_FIXED, CATBENCH_FIXED},
     .t_end = 1.95,
     .cfl = 0.8,
     .n = 61,
     .square_cells = true,
     .shocked = true,
     .constants.value = {5.0 / 3},
     .parameters = AMPLITUDE_OF(0.025),
     .potential = inverted_gravity,
     .initial = unstable_layers},
    {.name = "euler-bubble",
     .summary = "a warm bubble rises in a neutral atmosphere",
     .box = {0, 1000, 0, 1000},
     .ghosts = ALL_SIDES(CATBENCH_WALL),
     .t_end = 300,
     .cfl = 0.8,
     .n = 65,
     .parameters = AMPLITUDE_OF(0.5),
     .potential = earth_gravity,
     .profile = neutral_theta,
     .initial = warm_bubble,
     .stationary = neutral_air,
     .reference = {.scheme = "wbmcat6", .n = 257}},
    {0},
};
