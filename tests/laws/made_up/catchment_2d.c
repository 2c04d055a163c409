/* Rain on a field, with Manning's friction. */
#define LAW_MODEL water
#define LAW_DIM 2
#define LAW_FIELDS 2
#define LAW_REACTION
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "catchment", .fields = {"manning", "rain"}

INLINE bool law_reacts(int variable) { return true; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    if (variable == LAW_DEPTH) return LAW_FIELD(u, 1);
    const vec speed = vec_sqrt(law_velocity(0, u) * law_velocity(0, u) + law_velocity(1, u) * law_velocity(1, u));
    return -c[LAW_GRAVITY] * LAW_FIELD(u, 0) * LAW_FIELD(u, 0) * law_velocity(variable - LAW_MOMENTUM, u) * speed *
           vec_pow(u[LAW_DEPTH], -1.0 / 3);
}

#include <catbench/kernel.h>
