/* Shallow water in 2D over a bed, in a frame that rotates:  R = f (0, qy, -qx).  The field is Coriolis's f.
       catbench run geostrophic-jet.ini --law rotating.c --scheme wbgmcat4 */
#define LAW_DIM 2
#define LAW_VARS 3
#define LAW_FIELDS 1
#define LAW_REACTION
#define LAW_HAS_MOMENTUM
#define LAW_HAS_CONTACT
#define LAW_IS_SHALLOW
#define LAW_STATIONARY
#define LAW_STATIONARY_AT_REST
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "rotating", .variables = {"h", "qx", "qy"}, .primitives = {"h", "u", "v"}, .fields = {"coriolis"},     \
    .constants = {{"g", 9.81, 0}}, .admissible = "positive depth"

INLINE vec velocity(int d, const vec *u) { return u[1 + d] * (1 / u[0]); }

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1 + d];
    EACH(e, 2) flux[1 + e] = u[1 + e] * velocity(d, u);
    flux[1 + d] += 0.5 * c[0] * u[0] * u[0];
}
INLINE bool law_has_source(int d, int variable) { return variable == 1 + d; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return c[0] * u[0]; }

INLINE bool law_reacts(int variable) { return variable > 0; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    return LAW_FIELD(u, 0) * (variable == 1 ? u[2] : -u[1]);
}

INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_abs(velocity(d, u)) + vec_sqrt(c[0] * u[0]);
}
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0];
    EACH(d, 2) u[1 + d] = primitives[0] * primitives[1 + d];
}

/* The lake at rest. */
INLINE double law_ground(const double *c, double potential) { return potential; }
INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    u[0] = own[0] + (ground - own_ground);
    EACH(d, 2) u[1 + d] = vec_of(0);
    return u[0] > 0;
}

#include <catbench/kernel.h>
