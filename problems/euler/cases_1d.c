#include "problems/truth/riemann.h"
#include "shu_osher.h"

static void titarev_toro(const void *context, catbench_point at, double *u) {
    const double shocked[3] = {1.515695, 0.523346, 1.805},
                 rippled[3] = {1 + case_number(context, AMPLITUDE) * sin(20 * M_PI * at.x), 0, 1};
    case_conserved(context, at.x < -4.5 ? shocked : rippled, u);
}

static void two_blasts(const void *context, catbench_point at, double *u) {
    case_conserved(context, (double[]){1, 0, at.x < 0.1 ? 1000 : at.x < 0.9 ? 0.01 : 100}, u);
}

/* Each state is (rho, u, p). */
/* clang-format off */
#define STATE(...) {__VA_ARGS__}
#define TUBE(title, words, end, jump, left, right) \
    {.name = title, .summary = words, .box = {0, 1}, RIEMANN_PROBLEM, .cfl = 0.8, .t_end = end, \
     .needs_guard = true, \
     .parameters = {{"left", STATE left, true}, {"right", STATE right, true}, {"jump", {jump}, false}}}
/* clang-format on */

const test_case euler_1d_cases[] = {
    TUBE("euler-shock-tube", "a Riemann problem (Sod)", 0.25, 0.5, (1, 0, 1), (0.125, 0, 0.1)),
    TUBE("euler-toro-1", "Toro's test 1, the same as euler-shock-tube", 0.25, 0.5, (1, 0, 1), (0.125, 0, 0.1)),
    TUBE("euler-toro-2", "Toro's test 2: two rarefactions and a near vacuum", 0.15, 0.5, (1, -2, 0.4), (1, 2, 0.4)),
    TUBE("euler-toro-3", "Toro's test 3: a blast to the right", 0.012, 0.5, (1, 0, 1000), (1, 0, 0.01)),
    TUBE("euler-toro-4", "Toro's test 4: a blast to the left", 0.035, 0.5, (1, 0, 0.01), (1, 0, 100)),
    TUBE("euler-toro-5", "Toro's test 5: two shocks collide", 0.035, 0.5, (5.99924, 19.5975, 460.894),
         (5.99242, -6.19633, 46.095)),
    TUBE("euler-toro-sonic", "Toro's test with a sonic point in its rarefaction", 0.2, 0.3, (1, 0.75, 1),
         (0.125, 0, 0.1)),
    {.name = "euler-shu-osher",
     .summary = "a shock runs into density ripples (Shu, Osher 1989)",
     .needs_guard = true,
     .box = {-5, 5},
     .t_end = 1.8,
     .cfl = 0.8,
     .n = 400,
     .shocked = true,
     .parameters = AMPLITUDE_OF(0.2),
     .initial = shu_osher,
     .reference = {.scheme = "gmcat6", .n = 12801}},
    {.name = "euler-lax",
     .summary = "a Riemann problem with a strong contact (Lax 1954)",
     .needs_guard = true,
     .box = {-5, 5},
     RIEMANN_PROBLEM,
     .cfl = 0.8,
     .t_end = 1.3,
     .parameters = {{"left", {0.445, 0.698, 3.528}, true}, {"right", {0.5, 0, 0.571}, true}, {"jump", {0}, false}}},
    {.name = "euler-titarev-toro",
     .summary = "a weak shock runs into short ripples (Titarev, Toro 2004)",
     .needs_guard = true,
     .box = {-5, 5},
     .t_end = 5,
     .cfl = 0.8,
     .n = 2001,
     .shocked = true,
     .parameters = AMPLITUDE_OF(0.1),
     .initial = titarev_toro,
     .reference = {.scheme = "gmcat6", .n = 32001}},
    {.name = "euler-two-blasts",
     .summary = "two blast waves collide (Woodward, Colella 1984)",
     .needs_guard = true,
     .box = {0, 1},
     .ghosts = ALL_SIDES(CATBENCH_WALL),
     .t_end = 0.038,
     .cfl = 0.8,
     .n = 401,
     .shocked = true,
     .initial = two_blasts,
     .reference = {.scheme = "gmcat6", .n = 12801}},
    {.name = "euler-sod-gravity",
     .summary = "Sod's tube under gravity, between walls (Luo, Xu, Liu 2011)",
     .needs_guard = true,
     .box = {0, 1},
     .ghosts = ALL_SIDES(CATBENCH_WALL),
     .t_end = 0.2,
     .cfl = 0.8,
     .n = 200,
     .shocked = true,
     .parameters = {{"left", {1, 0, 1}, true}, {"right", {0.125, 0, 0.1}, true}, {"jump", {0.5}, false}},
     .potential = unit_slope,
     .initial = riemann_data,
     .reference = {.scheme = "gmcat6", .n = 12801}},
    {0},
};
