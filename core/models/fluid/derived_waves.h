/* The waves of a fluid that has a contact and gives none. Two are sound, and all else moves with the fluid. They
   follow from its pressure. With s_v = dU_v - U_v / rho d rho, which is rho times the change of U_v / rho,

       dp = K d rho + sum_v p_v s_v,    and in an energy's s_v the work u . s_momentum does not count

   Sound has (dp / c^2 -+ s_normal / c) / 2, the energy's place has d rho - dp / c^2, and any other has s_v. */
#pragma once

#include "../waves.h"
#include "pressure.h"

#if CB_HAS_MOMENTUM && !CB_GIVES_WAVES

typedef struct {
    vec scaling, slopes[LAW_VARS], squared_sound; /* K, p_v and c^2 */
} cb_pressure_slopes;

/* An error in these moves only where the guard clips, so the steps are long ones. */
INLINE cb_pressure_slopes cb_pressure_slopes_at(const cb_constants *c, const vec *u) {
    const double step = 1e-4;
    const vec pressure = cb_pressure_of(c, cb_vertical(), u), sound = cb_sound_speed_of(c, u);
    cb_pressure_slopes at;
    EACH(v, LAW_VARS) {
        if (v <= LAW_DIM) continue;
        const vec change = step * (vec_abs(u[v]) + u[0] * (cb_is_carried(c, v) ? vec_of(1) : sound * sound));
        vec moved[CB_STATE];
        EACH(w, CB_STATE) moved[w] = w == v ? u[w] + change : u[w];
        const vec slope = (cb_pressure_of(c, cb_vertical(), moved) - pressure) / change;
        at.slopes[v] = vec_select(vec_finite(slope), slope, vec_of(0));
    }
    const vec heating = cb_has_energy(c) ? at.slopes[CB_ENERGY] * pressure * (1 / u[0]) : vec_of(0),
              squared = heating + (cb_scaled_pressure(c, u, 1 + step) - cb_scaled_pressure(c, u, 1 - step)) *
                                      (0.5 / step) * (1 / u[0]);
    at.squared_sound = vec_select(squared > 0.01 * sound * sound, squared, sound * sound);
    at.scaling = at.squared_sound - heating;
    return at;
}

INLINE int cb_wave_of(int d, int v) { return v < 1 + d ? v : v - 1; }

/* The part of dp that the carried scalars make, and the work. */
INLINE void cb_sum_shifts(const cb_constants *c, const cb_pressure_slopes *at, const vec *u, const vec *shifts,
                          vec *carried, vec *work) {
    *carried = *work = vec_of(0);
    EACH(e, LAW_DIM) *work += cb_velocity_along(e, u) * shifts[1 + e];
    EACH(v, LAW_VARS)
        if (cb_is_carried(c, v)) *carried += at->slopes[v] * shifts[v];
}

INLINE void cb_wave_speeds(const cb_constants *c, int d, const vec *u, vec *speeds) {
    const vec velocity = cb_velocity_along(d, u), sound = law_speed(c->value, d, u) - vec_abs(velocity);
    EACH(wave, LAW_VARS) speeds[wave] = velocity;
    speeds[0] -= sound;
    speeds[LAW_VARS - 1] += sound;
}

/* Roe's weights, and the mean density that is exact for an ideal gas, or with no energy for water. */
INLINE void cb_roe_state(const cb_constants *c, const vec *left, const vec *right, vec *u) {
    const vec both = vec_sqrt(left[0] * right[0]);
    u[0] = cb_has_energy(c) ? both : 0.5 * (left[0] + right[0]);
    const vec scale = u[0] / (left[0] + right[0] + 2 * both), of_left = scale * (left[0] + both) * (1 / left[0]),
              of_right = scale * (right[0] + both) * (1 / right[0]);
    EACH(v, LAW_VARS - 1) u[v + 1] = of_left * left[v + 1] + of_right * right[v + 1];
}

INLINE void cb_times_left(const cb_constants *c, int d, const vec *u, const vec *change, vec *strengths) {
    const cb_pressure_slopes at = cb_pressure_slopes_at(c, u);
    vec shifts[LAW_VARS], pressure, work;
    EACH(v, LAW_VARS) {
        shifts[v] = change[v] - u[v] * (1 / u[0]) * change[0];
        if (v && v != 1 + d) strengths[cb_wave_of(d, v)] = shifts[v];
    }
    cb_sum_shifts(c, &at, u, shifts, &pressure, &work);
    pressure += at.scaling * change[0];
    if (cb_has_energy(c)) pressure += at.slopes[CB_ENERGY] * (shifts[CB_ENERGY] - work);
    const vec compression = pressure * (1 / at.squared_sound),
              motion = shifts[1 + d] * (1 / vec_sqrt(at.squared_sound));
    if (cb_has_energy(c)) strengths[cb_wave_of(d, CB_ENERGY)] = change[0] - compression;
    strengths[0] = 0.5 * (compression - motion);
    strengths[LAW_VARS - 1] = 0.5 * (compression + motion);
}

INLINE void cb_times_right(const cb_constants *c, int d, const vec *u, const vec *strengths, vec *change) {
    const cb_pressure_slopes at = cb_pressure_slopes_at(c, u);
    const vec compression = strengths[LAW_VARS - 1] + strengths[0];
    vec shifts[LAW_VARS], carried, work;
    EACH(v, LAW_VARS)
        shifts[v] = v == 0       ? vec_of(0)
                    : v == 1 + d ? vec_sqrt(at.squared_sound) * (strengths[LAW_VARS - 1] - strengths[0])
                                 : strengths[cb_wave_of(d, v)];
    cb_sum_shifts(c, &at, u, shifts, &carried, &work);
    const vec mass = compression + (cb_has_energy(c) ? shifts[CB_ENERGY] : -carried * (1 / at.squared_sound));
    if (cb_has_energy(c))
        shifts[CB_ENERGY] =
            work + (at.squared_sound * compression - at.scaling * mass - carried) / at.slopes[CB_ENERGY];
    EACH(v, LAW_VARS) change[v] = v ? u[v] * (1 / u[0]) * mass + shifts[v] : mass;
}

#endif
