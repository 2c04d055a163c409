/* Advection whose flux does a chosen number of needless multiply-adds, which the compiler cannot know to be so. */
#define LAW_DIM 1
#define LAW_VARS 1
#define LAW_WAVES /* without them, the solver samples the flux to bound its speeds */
#include <catbench/law.h>

#define LAW_DESCRIPTION                                                                                            \
    .name = "busy", .variables = {"u"}, .primitives = {"u"},                                                       \
    .constants = {{"rounds", 1, 0}, {"one", 1, 0}, {"zero", 0, -1}}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = u[0];
    for (int round = 0; round < (int)c[0]; round++) flux[0] = flux[0] * c[1] + c[2];
}
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_of(1); }
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) { speeds[0] = vec_of(1); }
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) { u[0] = left[0]; }
INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    strengths[0] = change[0];
}
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    change[0] = strengths[0];
}

#include <catbench/kernel.h>
