/* A river: 1D shallow water over a bed, with Manning's friction  R = -g n^2 q |q| / h^(7/3).  The field is n.
       catbench run macdonald.ini --law river.c --scheme wbgmcat4 */
#define LAW_DIM 1
#define LAW_VARS 2
#define LAW_FIELDS 1
#define LAW_REACTION
#define LAW_HAS_MOMENTUM
#define LAW_IS_SHALLOW
#define LAW_WAVES
#define LAW_STATIONARY
#define LAW_STATIONARY_AT_REST
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "river", .variables = {"h", "q"}, .primitives = {"h", "u"}, .fields = {"manning"},                     \
    .constants = {{"g", 9.81, 0}}, .admissible = "positive depth"

INLINE vec velocity(const vec *u) { return u[1] / u[0]; }
INLINE vec celerity(const double *c, const vec *u) { return vec_sqrt(c[0] * u[0]); }

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1];
    flux[1] = u[1] * velocity(u) + 0.5 * c[0] * u[0] * u[0];
}
INLINE bool law_has_source(int d, int variable) { return variable == 1; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return c[0] * u[0]; }

INLINE bool law_reacts(int variable) { return variable == 1; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    const vec manning = LAW_FIELD(u, 0);
    return -c[0] * manning * manning * velocity(u) * vec_abs(velocity(u)) * vec_pow(u[0], -1.0 / 3);
}

INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(velocity(u)) + celerity(c, u); }
INLINE mask law_admissible(const double *c, const vec *u) { return u[0] > 0; }
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0];
    u[1] = primitives[0] * primitives[1];
}

/* With friction, only a lake at rest is stationary over any bed. */
INLINE double law_ground(const double *c, double potential) { return potential; }
INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    u[0] = own[0] + (ground - own_ground);
    u[1] = vec_of(0);
    return u[0] > 0;
}

INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) {
    speeds[0] = velocity(u) - celerity(c, u);
    speeds[1] = velocity(u) + celerity(c, u);
}
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) {
    const vec share = celerity(c, left) / (celerity(c, left) + celerity(c, right));
    u[0] = 0.5 * (left[0] + right[0]);
    u[1] = u[0] * (share * velocity(left) + (1 - share) * velocity(right));
}
INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    const vec motion = 0.5 / celerity(c, u) * (change[1] - velocity(u) * change[0]);
    strengths[0] = 0.5 * change[0] - motion;
    strengths[1] = 0.5 * change[0] + motion;
}
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    change[0] = strengths[0] + strengths[1];
    change[1] = velocity(u) * change[0] + celerity(c, u) * (strengths[1] - strengths[0]);
}

#include <catbench/kernel.h>
