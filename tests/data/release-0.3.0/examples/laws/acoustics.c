/* Sound in a layered medium, whose fields are its density rho and its bulk modulus K:
   (p / K)_t + u_x = 0,  (rho u)_t + p_x = 0.  At an interface both variables jump, and the primitives do not.
       catbench run interface.ini --law acoustics.c --scheme gcat4 */
#define LAW_DIM 1
#define LAW_VARS 2
#define LAW_FIELDS 2
#define LAW_PRIMITIVES
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "acoustics", .variables = {"compression", "momentum"}, .primitives = {"p", "u"},                       \
    .fields = {"density", "modulus"}, .admissible = "a positive density and modulus"

enum { DENSITY, MODULUS };

INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives) {
    primitives[0] = u[0] * LAW_FIELD(u, MODULUS);
    primitives[1] = u[1] / LAW_FIELD(u, DENSITY);
}
INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u) {
    u[0] = primitives[0] / LAW_FIELD(primitives, MODULUS);
    u[1] = primitives[1] * LAW_FIELD(primitives, DENSITY);
}
INLINE void law_conserved(const double *c, const double *primitives, double *u) {
    u[0] = primitives[0] / LAW_FIELD(primitives, MODULUS);
    u[1] = primitives[1] * LAW_FIELD(primitives, DENSITY);
}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[1] / LAW_FIELD(u, DENSITY);
    flux[1] = u[0] * LAW_FIELD(u, MODULUS);
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }

INLINE vec law_speed(const double *c, int d, const vec *u) {
    return vec_sqrt(LAW_FIELD(u, MODULUS) / LAW_FIELD(u, DENSITY));
}
INLINE mask law_admissible(const double *c, const vec *u) {
    return (LAW_FIELD(u, DENSITY) > 0) & (LAW_FIELD(u, MODULUS) > 0);
}

#include <catbench/kernel.h>
