/* Shallow water in 2D over a bed, in a frame that rotates:  R = f (0, qy, -qx).  The field is Coriolis's f.
       catbench run geostrophic-jet.ini --law rotating.c --scheme wbgmcat4 */
#define LAW_MODEL water
#define LAW_DIM 2
#define LAW_FIELDS 1
#define LAW_REACTION
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "rotating", .fields = {"coriolis"}

INLINE bool law_reacts(int variable) { return variable != LAW_DEPTH; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    return LAW_FIELD(u, 0) * (variable == LAW_MOMENTUM ? u[LAW_MOMENTUM + 1] : -u[LAW_MOMENTUM]);
}

#include <catbench/kernel.h>
