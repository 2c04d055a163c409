/* Shallow water in 2D over a bed of depth H, as a law of one's own. docs/new-law.md walks through it. */
#define LAW_DIM 2
#define LAW_VARS 3
#define LAW_HAS_MOMENTUM
#define LAW_LINEAR_SOURCE
#define LAW_STATIONARY
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "shallow-water-2d", .variables = {"h", "qx", "qy"}, .primitives = {"h", "u", "v"},                     \
    .constants = {{"g", 9.81, 0}}, .admissible = "positive depth"

enum { DEPTH, DISCHARGE };
enum { GRAVITY };

INLINE vec velocity(int d, const vec *u) { return u[DISCHARGE + d] * (1 / u[DEPTH]); }

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[DEPTH] = u[DISCHARGE + d];
    EACH(e, 2) flux[DISCHARGE + e] = u[DISCHARGE + e] * velocity(d, u);
    flux[DISCHARGE + d] += 0.5 * c[GRAVITY] * u[DEPTH] * u[DEPTH];
}

INLINE bool law_has_source(int d, int variable) { return variable == DISCHARGE + d; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return c[GRAVITY] * u[DEPTH]; }
INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(velocity(d, u)) + vec_sqrt(c[GRAVITY] * u[DEPTH]);
}
INLINE mask law_admissible(const double *c, const vec *u) { return u[DEPTH] > 0; }

INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[DEPTH] = primitives[0];
    EACH(d, 2) u[DISCHARGE + d] = primitives[0] * primitives[1 + d];
}

/* The lake at rest with the node's own surface, h - H. */
INLINE double law_ground(const double *c, double potential) { return potential; }

INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    u[DEPTH] = own[DEPTH] + (ground - own_ground);
    EACH(d, 2) u[DISCHARGE + d] = vec_of(0);
    return u[DEPTH] > 0;
}

#include <catbench/kernel.h>
