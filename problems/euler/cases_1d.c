#include "problems/riemann.h"

static void shu_osher(const void *context, catbench_point at, double *u) {
    const double shocked[3] = {3.857143, 2.629369, 10.33333}, rippled[3] = {1 + case_number(context, AMPLITUDE) * sin(5 * at.x), 0, 1};
    case_conserved(context, at.x < -4 ? shocked : rippled, u);
}

#define TUBE .law_name = "euler", .box = {0, 1}, RIEMANN_PROBLEM

const test_case euler_1d_cases[] = {
    {.name = "euler-shock-tube", .summary = "a Riemann problem (Sod)", TUBE, .t_end = 0.25,
     .parameters = {{"left", {1, 0, 1}, true}, {"right", {0.125, 0, 0.1}, true}, {"jump", {0.5}}}},
    {.name = "euler-toro-1", .summary = "Toro's test 1, the same as euler-shock-tube", TUBE, .t_end = 0.25,
     .parameters = {{"left", {1, 0, 1}, true}, {"right", {0.125, 0, 0.1}, true}, {"jump", {0.5}}}},
    {.name = "euler-toro-2", .summary = "Toro's test 2: two rarefactions and a near vacuum", TUBE, .t_end = 0.15,
     .parameters = {{"left", {1, -2, 0.4}, true}, {"right", {1, 2, 0.4}, true}, {"jump", {0.5}}}},
    {.name = "euler-toro-3", .summary = "Toro's test 3: a blast to the right", TUBE, .t_end = 0.012,
     .parameters = {{"left", {1, 0, 1000}, true}, {"right", {1, 0, 0.01}, true}, {"jump", {0.5}}}},
    {.name = "euler-toro-4", .summary = "Toro's test 4: a blast to the left", TUBE, .t_end = 0.035,
     .parameters = {{"left", {1, 0, 0.01}, true}, {"right", {1, 0, 100}, true}, {"jump", {0.5}}}},
    {.name = "euler-toro-5", .summary = "Toro's test 5: two shocks collide", TUBE, .t_end = 0.035,
     .parameters = {{"left", {5.99924, 19.5975, 460.894}, true}, {"right", {5.99242, -6.19633, 46.095}, true}, {"jump", {0.5}}}},
    {.name = "euler-toro-sonic", .summary = "Toro's test with a sonic point in its rarefaction", TUBE, .t_end = 0.2,
     .parameters = {{"left", {1, 0.75, 1}, true}, {"right", {0.125, 0, 0.1}, true}, {"jump", {0.3}}}},
    {.name = "euler-shu-osher", .summary = "a shock runs into density ripples (Shu, Osher 1989)", .law_name = "euler",
     .box = {-5, 5}, .t_end = 1.8, .cfl = 0.8, .n = 400, .shocked = true,
     .parameters = {{"amplitude", {0.2}}}, .initial = shu_osher, .reference = {"gcat4", 12801}},
    {0},
};
