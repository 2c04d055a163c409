/* As many variables and fields as a law may have: 1D water with 13 dyes, of which the last fades at a field's rate.
 */
#define LAW_MODEL water
#define LAW_DIM 1
#define LAW_SCALARS 13
#define LAW_FIELDS 1
#define LAW_REACTION
#define LAW_SYMBOL dyes_law
#define CATBENCH_MAX_HALF 2
#include "core/law.h"

#define DYE(k) .variables[LAW_SCALAR + k] = "dye" #k, .primitives[LAW_SCALAR + k] = "share" #k
#define LAW_DESCRIPTION                                                                                            \
    .name = "dyes", .fields = {"fading"}, DYE(0), DYE(1), DYE(2), DYE(3), DYE(4), DYE(5), DYE(6), DYE(7), DYE(8),  \
    DYE(9), DYE(10), DYE(11), DYE(12)

INLINE bool law_reacts(int variable) { return variable == LAW_VARS - 1; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    return -LAW_FIELD(u, 0) * u[variable];
}

#include "core/kernel.h"
