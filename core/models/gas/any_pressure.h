/* A gas whose law gives its pressure and its speed of sound. All else follows from these: ideal.h says what each
   function is. With the enthalpy h, G = dp/d(rho e) and the strengths s of the scalars,

       dp = c^2 d rho + G (d(rho e) - h d rho) + sum dp/d(rho fraction) s */
#pragma once

#include "variables.h"

#define CB_SOUND_STATE "positive density and speed of sound"

enum { CB_GAS_STATE = LAW_VARS + LAW_FIELDS };

INLINE mask law_admissible(const double *c, const vec *u) {
    return (u[LAW_DENSITY] > 0) & (law_sound_speed(c, u) > 0);
}

/* By the secant method, which is exact in one step for most gases. A lane stops once it has converged, so its
   result does not depend on its neighbours. It is NaN where no energy gives that pressure. */
INLINE vec cb_heat_at(const double *c, const vec *primitives) {
    enum { MOST_STEPS = 50 };
    const vec wanted = primitives[LAW_ENERGY];
    vec u[CB_GAS_STATE];
    EACH(v, CB_GAS_STATE) u[v] = v >= LAW_MOMENTUM && v < LAW_ENERGY ? vec_of(0) : primitives[v];
    CB_EACH_SCALAR(v) u[v] *= u[LAW_DENSITY];
    vec step = u[LAW_ENERGY] = vec_select(wanted == 0, u[LAW_DENSITY], vec_abs(wanted));
    vec missed = law_pressure(c, u) - wanted;
    mask open = vec_finite(step);
    u[LAW_ENERGY] += step;
    for (int count = 0; count < MOST_STEPS && mask_any(open); count++) {
        const vec miss = law_pressure(c, u) - wanted;
        /* In a stiff liquid a first step may be lost in rounding. */
        step = vec_select(miss == missed, 1e4 * step, step * miss / (missed - miss));
        u[LAW_ENERGY] = vec_select(open, u[LAW_ENERGY] + step, u[LAW_ENERGY]);
        open &= vec_abs(step) > 1e-10 * vec_abs(u[LAW_ENERGY]);
        missed = miss;
    }
    return vec_select(open, vec_of(NAN), u[LAW_ENERGY]);
}

static inline double cb_heat_at_node(const double *c, const double *primitives) {
    vec spread[CB_GAS_STATE];
    EACH(v, CB_GAS_STATE) spread[v] = vec_of(primitives[v]);
    return cb_heat_at(c, spread)[0];
}

INLINE double cb_warmth_of(const double *c, double theta) { return theta; }
INLINE vec cb_theta_of(const double *c, vec warmth) { return warmth; }
INLINE vec cb_heat_at_warmth(const double *c, vec warmth, const vec *u) {
    vec primitives[CB_GAS_STATE];
    EACH(v, CB_GAS_STATE) primitives[v] = v == LAW_ENERGY ? warmth * u[LAW_DENSITY] : u[v];
    CB_EACH_SCALAR(v) primitives[v] = cb_fraction_of(v, u);
    return cb_heat_at(c, primitives);
}

/* dp/dU_v, for the energy or a scalar. Its error moves only where the guard clips, so the step is a long one. */
INLINE vec cb_pressure_slope(const double *c, const vec *u, int v) {
    const vec sound = law_sound_speed(c, u),
              step = 1e-4 * u[LAW_DENSITY] * (v == LAW_ENERGY ? sound * sound : vec_of(1));
    vec moved[CB_GAS_STATE];
    EACH(w, CB_GAS_STATE) moved[w] = w == v ? u[w] + step : u[w];
    return (law_pressure(c, moved) - law_pressure(c, u)) / step;
}

/* At the geometric mean of the densities, Roe's enthalpy gives a contact its own pressure if that follows from
   rho e. One step of Newton's method from the mean energy finds the state that has it. */
INLINE void cb_finish_roe_state(const double *c, const vec *left, const vec *right, vec of_left, vec of_right,
                                vec *u) {
    u[LAW_ENERGY] = of_left * cb_fraction_of(LAW_ENERGY, left) + of_right * cb_fraction_of(LAW_ENERGY, right);
    EACH(v, LAW_VARS) u[v] *= vec_sqrt(left[LAW_DENSITY] * right[LAW_DENSITY]);
    const vec wanted = of_left * cb_total_enthalpy(c, left) + of_right * cb_total_enthalpy(c, right);
    u[LAW_ENERGY] +=
        u[LAW_DENSITY] * (wanted - cb_total_enthalpy(c, u)) / (1 + cb_pressure_slope(c, u, LAW_ENERGY));
}

INLINE vec cb_enthalpy(const double *c, const vec *u) { return cb_total_enthalpy(c, u) - cb_kinetic_energy(u); }

INLINE vec cb_compression_of(const double *c, const vec *u, vec slowness, const vec *change, vec heat) {
    vec rest = cb_pressure_slope(c, u, LAW_ENERGY) * (heat - cb_enthalpy(c, u) * change[LAW_DENSITY]);
    CB_EACH_SCALAR(v) rest += cb_pressure_slope(c, u, v) * cb_scalar_strength(v, u, change);
    return 0.5 * (change[LAW_DENSITY] + slowness * slowness * rest);
}

INLINE vec cb_heat_of_contact(const double *c, const vec *u, const vec *strengths) {
    vec unbalanced = law_sound_speed(c, u) * law_sound_speed(c, u) * strengths[1];
    CB_EACH_SCALAR(v) unbalanced += cb_pressure_slope(c, u, v) * strengths[v - 1];
    return cb_enthalpy(c, u) * strengths[1] - unbalanced / cb_pressure_slope(c, u, LAW_ENERGY);
}
