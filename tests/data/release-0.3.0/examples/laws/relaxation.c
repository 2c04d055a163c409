/* Burgers' equation as a stiff system (Jin and Xin, "The relaxation schemes for systems of conservation laws in
   arbitrary space dimensions"):  u_t + v_x = 0,  v_t + a^2 u_x = (u^2 / 2 - v) / epsilon.  It needs |u| < a.
       catbench run relaxation-shock.ini --law relaxation.c --scheme gcat4 --set epsilon=1e-12 */
#define LAW_DIM 1
#define LAW_VARS 2
#define LAW_REACTION
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "relaxation", .variables = {"u", "v"}, .primitives = {"u", "v"},                                       \
    .constants = {{"a", 1, 0}, {"epsilon", 1, 0}}

enum { SPEED, EPSILON };

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1];
    flux[1] = c[SPEED] * c[SPEED] * u[0];
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }

INLINE bool law_reacts(int variable) { return variable == 1; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    return (0.5 * u[0] * u[0] - u[1]) * (1 / c[EPSILON]);
}

INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_of(c[SPEED]); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    EACH(v, 2) u[v] = primitives[v];
}

#include <catbench/kernel.h>
