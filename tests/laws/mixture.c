/* Two ideal gases in 2D, with equal heat capacities. The scalar is the second, whose ratio of heats is `second`. */
#define LAW_MODEL gas
#define LAW_DIM 2
#define LAW_SCALARS 1
#define LAW_PRESSURE
#define LAW_SYMBOL mixture_law
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "mixture", .variables[LAW_SCALAR] = "part", .primitives[LAW_SCALAR] = "fraction",                      \
    .constants[LAW_CONSTANT] = {"second", 1.4, 1}

INLINE vec mean_gamma(const double *c, const vec *u) {
    return c[LAW_GAMMA] + (c[LAW_CONSTANT] - c[LAW_GAMMA]) * (u[LAW_SCALAR] / u[LAW_DENSITY]);
}
INLINE vec law_pressure(const double *c, const vec *u) { return (mean_gamma(c, u) - 1) * law_internal_energy(u); }
INLINE vec law_sound_speed(const double *c, const vec *u) {
    return vec_sqrt(mean_gamma(c, u) * law_pressure(c, u) / u[LAW_DENSITY]);
}

#include "core/kernel.h"
