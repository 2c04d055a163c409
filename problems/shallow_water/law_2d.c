/* Shallow water in 2D, whose stationary solutions are lakes at rest. */
#define LAW_DIM 2
#define LAW_STATIONARY_AT_REST
#define WATER_VARIABLES .variables = {"h", "qx", "qy"}, .primitives = {"h", "u", "v"}
#include "physics.h"

INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    u[DEPTH] = own[DEPTH] + (ground - own_ground);
    EACH(d, LAW_DIM) u[DISCHARGE + d] = vec_of(0);
    return u[DEPTH] > 0;
}

#include "core/kernel.h"
