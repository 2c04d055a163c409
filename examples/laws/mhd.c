/* Ideal magnetohydrodynamics in 2D. The variable psi carries errors in div B away at the speed `cleaning`, which
   should be about that of the fastest wave (Dedner et al., "Hyperbolic divergence cleaning for the MHD equations").
       catbench run orszag-tang.ini --law mhd.c --scheme gmcat4 */
#define LAW_MODEL fluid
#define LAW_DIM 2
#define LAW_VARS 9
#define LAW_PRIMITIVES
#define LAW_MIRROR
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "mhd", .variables = {"rho", "mx", "my", "mz", "Bx", "By", "Bz", "E", "psi"},                           \
    .primitives = {"rho", "u", "v", "w", "Bx", "By", "Bz", "p", "psi"},                                            \
    .constants = {{"gamma", 5.0 / 3, 1}, {"cleaning", 2, 0}}, .admissible = "positive density and pressure"

enum { DENSITY, MOMENTUM, FIELD = MOMENTUM + 3, ENERGY = FIELD + 3, PSI };
enum { GAMMA, CLEANING };

INLINE vec dot(const vec *a, const vec *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
INLINE vec velocity(int d, const vec *u) { return u[MOMENTUM + d] * (1 / u[DENSITY]); }
INLINE vec magnetic_pressure(const vec *u) { return 0.5 * dot(u + FIELD, u + FIELD); }
INLINE vec pressure(const double *c, const vec *u) {
    const vec kinetic = 0.5 * dot(u + MOMENTUM, u + MOMENTUM) * (1 / u[DENSITY]);
    return (c[GAMMA] - 1) * (u[ENERGY] - kinetic - magnetic_pressure(u));
}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    const vec total_pressure = pressure(c, u) + magnetic_pressure(u);
    flux[DENSITY] = u[MOMENTUM + d];
    EACH(e, 3) {
        flux[MOMENTUM + e] = u[MOMENTUM + e] * velocity(d, u) - u[FIELD + e] * u[FIELD + d];
        flux[FIELD + e] = e == d ? u[PSI] : u[FIELD + e] * velocity(d, u) - u[FIELD + d] * velocity(e, u);
    }
    flux[MOMENTUM + d] += total_pressure;
    flux[ENERGY] = (u[ENERGY] + total_pressure) * velocity(d, u) -
                   u[FIELD + d] * dot(u + FIELD, u + MOMENTUM) * (1 / u[DENSITY]);
    flux[PSI] = c[CLEANING] * c[CLEANING] * u[FIELD + d];
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }

/* That of the fast wave, or of the cleaning. */
INLINE vec law_speed(const double *c, int d, const vec *u) {
    const vec stiffness = c[GAMMA] * pressure(c, u), mean = 0.5 * stiffness + magnetic_pressure(u);
    const vec spread = vec_sqrt(vec_max(vec_of(0), mean * mean - stiffness * u[FIELD + d] * u[FIELD + d]));
    return vec_max(vec_of(c[CLEANING]), vec_abs(velocity(d, u)) + vec_sqrt((mean + spread) * (1 / u[DENSITY])));
}
INLINE mask law_admissible(const double *c, const vec *u) { return (u[DENSITY] > 0) & (pressure(c, u) > 0); }

/* A wall conducts perfectly, so the field lies along it. */
INLINE bool law_is_odd(int d, int variable) { return variable == MOMENTUM + d || variable == FIELD + d; }

INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives) {
    EACH(v, LAW_VARS) primitives[v] = u[v];
    EACH(e, 3) primitives[MOMENTUM + e] = velocity(e, u);
    primitives[ENERGY] = pressure(c, u);
}
INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u) {
    EACH(v, LAW_VARS) u[v] = primitives[v];
    EACH(e, 3) u[MOMENTUM + e] *= u[DENSITY];
    u[ENERGY] = primitives[ENERGY] * (1 / (c[GAMMA] - 1)) + 0.5 * dot(u + MOMENTUM, primitives + MOMENTUM) +
                magnetic_pressure(u);
}
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    vec spread[LAW_VARS], state[LAW_VARS];
    EACH(v, LAW_VARS) spread[v] = vec_of(primitives[v]);
    law_from_primitives(c, spread, state);
    EACH(v, LAW_VARS) u[v] = state[v][0];
}

#include <catbench/kernel.h>
