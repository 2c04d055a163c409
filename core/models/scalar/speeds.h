/* Topic 2, for a scalar flux that need not be convex: its speeds come from the flux's differences too. */
#pragma once

#include "../waves.h"

/* The differences are over the parts of the interval between the two values. */
INLINE void cb_refine_waves(const cb_constants *c, int d, const vec *place, vec left, vec right,
                            cb_face_waves *waves) {
    enum { PARTS = 4 };
    const vec middle = 0.5 * (left + right), least = 1e-5 * vec_abs(middle) + 1e-100;
    const vec width = vec_max(vec_abs(right - left), least), inverse = PARTS / width;
    vec flux[PARTS + 1], variation = vec_of(0), slope[PARTS];
    vec ends[2][CB_STATE] = {{left}, {right}};
    EACH(s, 2) cb_copy_carried(place, ends[s]);
    waves->bound[0] = vec_max(law_speed(c->value, d, ends[0]), law_speed(c->value, d, ends[1]));
    EACH(k, PARTS + 1) {
        vec u[CB_STATE] = {middle + ((double)k / (double)PARTS - 0.5) * width}, at[LAW_VARS];
        cb_copy_carried(place, u);
        law_flux(c->value, d, u, at);
        flux[k] = at[0];
    }
    EACH(k, PARTS) {
        slope[k] = (flux[k + 1] - flux[k]) * inverse;
        waves->bound[0] = vec_max(vec_abs(slope[k]), waves->bound[0]);
        if (k) variation += vec_abs(slope[k] - slope[k - 1]);
    }
    waves->speed[0] =
        vec_select(vec_finite(variation), (flux[PARTS] - flux[0]) * inverse * (1.0 / (double)PARTS), vec_of(0));
    const vec turning = variation - vec_abs(slope[PARTS - 1] - slope[0]);
    waves->convexity = vec_select(turning > 1e-8 * waves->bound[0], vec_of(0), vec_of(1));
}

INLINE vec cb_fastest_between(const cb_constants *c, int d, const vec *left, const vec *right) {
    cb_face_waves waves;
    cb_average_carried(left, right, waves.state);
    cb_refine_waves(c, d, waves.state, left[0], right[0], &waves);
    return CB_HAS_FIELDS
               ? vec_max(waves.bound[0], vec_max(law_speed(c->value, d, left), law_speed(c->value, d, right)))
               : waves.bound[0];
}

/* Over all the values that the grid holds. Its intervals overlap, so an inflection at the end of one lies within
   another. With fields each node has been asked. */
static inline bool cb_is_convex_on_grid(const cb_pass *pass, int d) {
    enum { INTERVALS = 8 };
    if (CB_HAS_FIELDS) return !pass->largest.inflects;
    const double low = -pass->largest.negated, step = (pass->largest.value - low) / (INTERVALS + 1);
    bool convex = true;
    for (int first = 0; first < INTERVALS && convex; first += LANES) {
        const vec start = low + ((double)first + vec_lane_numbers()) * step;
        cb_face_waves waves;
        const vec nowhere[CB_STATE] = {{0}};
        cb_refine_waves(&pass->constants, d, nowhere, start, start + 2 * step, &waves);
        convex = mask_all(waves.convexity > 0);
    }
    return convex;
}

/* With fields each node has speeds of its own, for the range of the step before. */
INLINE mask cb_raise_to_node_speeds(const cb_constants *c, const cb_largest *range, const vec *own, vec *speeds) {
    enum { PARTS = 16 };
    mask inflects = ~mask_true();
    if (!CB_HAS_FIELDS || !(range->value > -range->negated)) return inflects;
    vec u[CB_STATE];
    cb_copy_carried(own, u);
    EACH(d, LAW_DIM) {
        vec flux[3] = {{0}}, least = vec_of(0), most = least, size = least;
        for (int part = 0; part <= PARTS; part++) {
            u[0] = vec_of(part * (range->value + range->negated) / (double)PARTS - range->negated);
            speeds[d] = vec_max(law_speed(c->value, d, u), speeds[d]);
            flux[0] = flux[1], flux[1] = flux[2];
            law_flux(c->value, d, u, &flux[2]);
            const vec bend = part < 2 ? vec_of(0) : flux[0] - 2 * flux[1] + flux[2];
            least = vec_min(bend, least), most = vec_max(bend, most), size = vec_max(vec_abs(flux[2]), size);
        }
        inflects |= vec_min(-least, most) > CB_ROUND_OFF * size;
    }
    return inflects;
}

/* |F(b) - F(a)| / |b - a|, less what rounding may have added. */
INLINE vec cb_quotient_bound(vec a, vec b, vec flux_a, vec flux_b) {
    const vec rounding = 1e-14 * (vec_abs(flux_a) + vec_abs(flux_b));
    return vec_max((vec_abs(flux_b - flux_a) - rounding) / vec_abs(b - a), vec_of(0));
}

/* With no fields the solver asks once a step, for the whole grid. */
static inline void cb_raise_to_range_speeds(const cb_constants *c, double low, double high, double *speeds) {
    enum { PARTS = 64 };
    const double step = (high - low) / (double)PARTS;
    for (int part = 0; part < PARTS && step > 0; part += LANES)
        EACH(d, LAW_DIM) {
            vec from[CB_STATE] = {low + ((double)part + vec_lane_numbers()) * step},
                to[CB_STATE] = {vec_min(from[0] + step, vec_of(high))};
            vec from_flux[LAW_VARS], to_flux[LAW_VARS];
            law_flux(c->value, d, from, from_flux);
            law_flux(c->value, d, to, to_flux);
            const vec quotient =
                vec_select(to[0] > from[0], cb_quotient_bound(from[0], to[0], from_flux[0], to_flux[0]), vec_of(0));
            speeds[d] = fmax(speeds[d], vec_largest(vec_max(law_speed(c->value, d, from), quotient)));
        }
}

#define CB_SPEED_QUESTIONS .raise_speeds = CB_HAS_FIELDS ? NULL : cb_raise_to_range_speeds
