/* A river: 1D shallow water over a bed, with Manning's friction  R = -g n^2 q |q| / h^(7/3).  The field is n.
       catbench run macdonald.ini --law river.c --scheme wbgmcat4 */
#define LAW_MODEL water
#define LAW_DIM 1
#define LAW_FIELDS 1
#define LAW_REACTION
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "river", .fields = {"manning"}

INLINE bool law_reacts(int variable) { return variable == LAW_MOMENTUM; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    const vec manning = LAW_FIELD(u, 0), velocity = law_velocity(0, u);
    return -c[LAW_GRAVITY] * manning * manning * velocity * vec_abs(velocity) * vec_pow(u[LAW_DEPTH], -1.0 / 3);
}

#include <catbench/kernel.h>
