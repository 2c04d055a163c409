/* A 1D gas with all that a law may add: a scalar, a pressure of its own that reads a field, and a drag as R. */
#define LAW_MODEL gas
#define LAW_DIM 1
#define LAW_SCALARS 1
#define LAW_FIELDS 1
#define LAW_PRESSURE
#define LAW_REACTION
#define LAW_SYMBOL damped_gas_law
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define LAW_DESCRIPTION                                                                                            \
    .name = "damped-gas", .variables[LAW_SCALAR] = "dye", .primitives[LAW_SCALAR] = "fraction",                    \
    .fields = {"stiffness"}, .constants[LAW_CONSTANT] = {"drag", 1, -1}

INLINE vec law_pressure(const double *c, const vec *u) {
    return (c[LAW_GAMMA] - 1) * law_internal_energy(u) - c[LAW_GAMMA] * LAW_FIELD(u, 0);
}
INLINE vec law_sound_speed(const double *c, const vec *u) {
    return vec_sqrt(c[LAW_GAMMA] * (law_pressure(c, u) + LAW_FIELD(u, 0)) / u[LAW_DENSITY]);
}

INLINE bool law_reacts(int variable) { return variable == LAW_MOMENTUM; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    return -c[LAW_CONSTANT] * u[variable];
}

#include "core/kernel.h"
