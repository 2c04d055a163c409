/* The part of a change of state that belongs to the waves that leave through a side. */
#pragma once

#include "../models/model.h"

#define CB_SLOWEST_LEAVING 0.01 /* of the fastest wave's speed; a slower wave counts as standing */

static inline void cb_keep_outgoing_waves(const cb_constants *c, int d, vec outward, const vec *u, vec *change) {
    vec speeds[LAW_VARS], strengths[LAW_VARS];
    cb_wave_speeds(c, d, u, speeds);
    cb_to_waves(c, d, u, change, strengths);
    EACH(m, LAW_VARS)
        strengths[m] = vec_select(outward * speeds[m] > CB_SLOWEST_LEAVING * law_speed(c->value, d, u),
                                  strengths[m], vec_of(0));
    cb_from_waves(c, d, u, strengths, change);
}

static inline void cb_multiply_matrices(vec a[LAW_VARS][LAW_VARS], vec b[LAW_VARS][LAW_VARS],
                                        vec product[LAW_VARS][LAW_VARS]) {
    for (int v = 0; v < LAW_VARS; v++)
        for (int w = 0; w < LAW_VARS; w++) {
            product[v][w] = vec_of(0);
            for (int k = 0; k < LAW_VARS; k++) product[v][w] += a[v][k] * b[k][w];
        }
}

/* With no eigenvectors, the projector is (I + sign A) / 2, where A is the flux's Jacobian by differences. Newton
   and Schulz's iteration X <- X (3 I - X^2) / 2 finds the sign of a matrix whose eigenvalues are real and
   within 1. */
static inline void cb_project_outwards(const cb_constants *c, int d, vec outward, const vec *u, vec *change) {
    enum { ITERATIONS = 20 };
    const vec speed = law_speed(c->value, d, u);
    vec sign[LAW_VARS][LAW_VARS], square[LAW_VARS][LAW_VARS], cube[LAW_VARS][LAW_VARS], whole[LAW_VARS];
    for (int w = 0; w < LAW_VARS; w++) {
        const vec step = 1e-5 * (cb_size_of_variable(c, w, u) + vec_abs(change[w])) + 1e-100;
        vec moved[CB_STATE], flux[2][LAW_VARS];
        for (int end = 0; end < 2; end++) {
            for (int v = 0; v < CB_STATE; v++) moved[v] = v == w ? u[v] + (2.0 * end - 1) * step : u[v];
            law_flux(c->value, d, moved, flux[end]);
        }
        for (int v = 0; v < LAW_VARS; v++)
            sign[v][w] =
                outward * (flux[1][v] - flux[0][v]) / (2 * step * speed) - (v == w ? CB_SLOWEST_LEAVING : 0);
        whole[w] = change[w];
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        cb_multiply_matrices(sign, sign, square);
        cb_multiply_matrices(square, sign, cube);
        for (int v = 0; v < LAW_VARS; v++)
            for (int w = 0; w < LAW_VARS; w++) sign[v][w] = 1.5 * sign[v][w] - 0.5 * cube[v][w];
    }
    for (int v = 0; v < LAW_VARS; v++) {
        change[v] = 0.5 * whole[v];
        for (int w = 0; w < LAW_VARS; w++) change[v] += 0.5 * sign[v][w] * whole[w];
    }
}

/* `outward` is 1 or -1. */
static inline void cb_keep_outgoing(const cb_constants *c, int d, vec outward, const vec *u, vec *change) {
    (cb_has_waves(c) ? cb_keep_outgoing_waves : cb_project_outwards)(c, d, outward, u, change);
}
