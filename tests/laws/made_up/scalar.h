/* u_t + div(belt (drift u + bend u^2 / 2 + twist u^3 / 3)) = R, with half that flux along y. The belt is a field.
   With LAW_WAVES the twist must be 0. */
#pragma once

#define LAW_VARS 1
#define LAW_FIELDS 5
#define LAW_REACTION
#include <catbench/law.h>

#include "source.h"

enum { BELT = LENGTH + 1 };
enum { DRIFT, KIND, BEND, TWIST };

#define LAW_DESCRIPTION                                                                                            \
    .name = "made-up", .variables = {"u"}, .primitives = {"u"}, .fields = {SOURCE_FIELD_NAMES, "belt"},            \
    .constants = {{"drift", 0, -9}, {"kind", 0, -1}, {"bend", 0, -9}, {"twist", 0, -9}}

INLINE vec belt_along(int d, const vec *u) { return (d ? 0.5 : 1) * LAW_FIELD(u, BELT); }
INLINE vec velocity_of(const double *c, int d, const vec *u) {
    return belt_along(d, u) * (c[DRIFT] + u[0] * (c[BEND] + u[0] * c[TWIST]));
}

INLINE void law_flux(const double *c, int d, const vec *u, vec *flux) {
    flux[0] = belt_along(d, u) * u[0] * (c[DRIFT] + u[0] * (c[BEND] / 2 + u[0] * (c[TWIST] / 3)));
}
INLINE bool law_has_source(int d, int variable) { return false; }
INLINE vec law_source(const double *c, int d, int variable, const vec *u) { return vec_of(0); }
INLINE vec law_speed(const double *c, int d, const vec *u) { return vec_abs(velocity_of(c, d, u)); }
INLINE mask law_admissible(const double *c, const vec *u) { return mask_true(); }
INLINE void law_conserved(const double *c, const double *primitives, double *u) { u[0] = primitives[0]; }

INLINE bool law_reacts(int variable) { return true; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    return forcing_of((source_kind)c[KIND], t, u) + response_of((source_kind)c[KIND], u[0], u);
}

#ifdef LAW_WAVES
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds) { speeds[0] = velocity_of(c, d, u); }
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u) {
    u[0] = 0.5 * (left[0] + right[0]);
}
INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths) {
    strengths[0] = change[0];
}
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change) {
    change[0] = strengths[0];
}
#endif

#include <catbench/kernel.h>
