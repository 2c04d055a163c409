/* A liquid as a stiffened gas:  p = (gamma - 1) rho e - gamma stiffness.
       catbench run water-hammer.ini --law stiffened.c --scheme gmcat4 */
#define LAW_MODEL gas
#define LAW_DIM 1
#define LAW_PRESSURE
#include <catbench/law.h>

#define LAW_DESCRIPTION .name = "stiffened", .constants[LAW_CONSTANT] = {"stiffness", 6e8, -1}

INLINE vec law_pressure(const double *c, const vec *u) {
    return (c[LAW_GAMMA] - 1) * law_internal_energy(u) - c[LAW_GAMMA] * c[LAW_CONSTANT];
}
INLINE vec law_sound_speed(const double *c, const vec *u) {
    return vec_sqrt(c[LAW_GAMMA] * (law_pressure(c, u) + c[LAW_CONSTANT]) / u[LAW_DENSITY]);
}

#include <catbench/kernel.h>
