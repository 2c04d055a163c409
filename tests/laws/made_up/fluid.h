/* A gas or water that carries a dye, declared in any of the ways that a user may. Its file defines IS_GAS as 1 or
   0, and then either IS_BUILT_ON_MODEL or the LAW_ macros of what it gives.

   The gas is stiffened and has a covolume:  p = (gamma - 1) rho e / (1 - covolume rho) - gamma stiffness.
   The water has a source: a forcing adds depth, the dye grows, and the other kinds act on the velocity along x. */
#pragma once

#if !defined(IS_BUILT_ON_MODEL)
#define LAW_VARS (LAW_DIM + 2 + IS_GAS)
#define LAW_HAS_MOMENTUM
#elif IS_GAS
#define LAW_MODEL gas
#define LAW_PRESSURE
#else
#define LAW_MODEL water
#endif
#define LAW_SCALARS 1
#if !IS_GAS
#define LAW_IS_SHALLOW
#define LAW_FIELDS 4
#define LAW_REACTION
#endif
#include <catbench/law.h>

enum { DYE = LAW_VARS - 1, HEAT = 1 + LAW_DIM, STIFFNESS = 2, COVOLUME = 3, KIND = 1 };

INLINE vec velocity_of(int d, const vec *u) { return u[1 + d] * (1 / u[0]); }

#if IS_GAS
#define OWN_DESCRIPTION                                                                                            \
    .name = "made-up", .variables[DYE] = "dye", .primitives[DYE] = "fraction",                                     \
    .constants[STIFFNESS] = {"stiffness", 0, -1}, .constants[COVOLUME] = {"covolume", 0, -1}

INLINE vec law_pressure(const double *c, const vec *u) {
    vec heat = u[HEAT];
    EACH(d, LAW_DIM) heat -= 0.5 * u[1 + d] * velocity_of(d, u);
    return (c[0] - 1) * heat / (1 - c[COVOLUME] * u[0]) - c[0] * c[STIFFNESS];
}

/* c^2 = dp/d rho + p / rho^2 dp/de */
INLINE vec law_sound_speed(const double *c, const vec *u) {
    return vec_sqrt(c[0] * (law_pressure(c, u) + c[STIFFNESS]) / (u[0] * (1 - c[COVOLUME] * u[0])));
}
#else
#include "source.h"

#define OWN_DESCRIPTION                                                                                            \
    .name = "made-up", .variables[DYE] = "dye", .primitives[DYE] = "fraction", .constants[KIND] = {"kind", 0, -1}, \
    .fields = {SOURCE_FIELD_NAMES}

INLINE bool law_reacts(int variable) { return variable <= 1 || variable == DYE; }
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u) {
    const source_kind kind = (source_kind)c[KIND];
    if (variable == 0) return forcing_of(kind, t, u);
    if ((variable == DYE) != (kind == GROWS)) return vec_of(0);
    return u[0] * response_of(kind, u[variable] * (1 / u[0]), u);
}
#endif

#ifdef IS_BUILT_ON_MODEL
#define LAW_DESCRIPTION OWN_DESCRIPTION
#else
#include "own_equations.h"
#endif

#include <catbench/kernel.h>
