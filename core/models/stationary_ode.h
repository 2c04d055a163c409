/* Stationary solutions of a 1D law that has no formula for them. They solve dF(U)/dH = S(U), here by Gauss-Legendre
   collocation of order 8. Newton's iteration uses a difference Jacobian, whose error slows it but leaves the
   result. */
#pragma once

#include "state.h"

#ifndef LAW_STATIONARY
enum { CB_ODE_STAGES = 4, CB_ODE_ITERATIONS = 40, CB_ODE_STEPS = 200 };

/* A step changes no variable by more than this fraction of the state's size. */
#define CB_ODE_CHANGE 0.02

/* The Butcher tableau, with the weights b as a last row that gives the step's end. */
static const double cb_ode_tableau[CB_ODE_STAGES + 1][CB_ODE_STAGES] = {
    {0.08696371128436346, -0.026604180084998794, 0.012627462689404725, -0.0035551496857956833},
    {0.18811811749986806, 0.16303628871563652, -0.027880428602470895, 0.006735500594538156},
    {0.16719192197418878, 0.35395300603374397, 0.16303628871563652, -0.014190694931141144},
    {0.1774825722545226, 0.31344511474186837, 0.35267675751627187, 0.08696371128436346},
    {0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692},
};

INLINE vec cb_ode_source(const double *c, int v, const vec *u) {
    return law_has_source(0, v) ? law_source(c, 0, v, u) : vec_of(0);
}

/* With no momentum one variable may vanish and say nothing, so all take the size of the largest. */
static inline void cb_ode_sizes(const double *c, const vec *u, vec *size) {
    for (int v = 0; v < LAW_VARS; v++) size[v] = cb_is_momentum(v) ? u[0] * law_speed(c, 0, u) : vec_abs(u[v]);
    if (CB_HAS_MOMENTUM) return;
    for (int v = 1; v < LAW_VARS; v++) size[0] = vec_max(size[0], size[v]);
    for (int v = 0; v < LAW_VARS; v++) size[v] = size[0] + 1e-100;
}

/* The inverse of dF/dU, by Gauss-Jordan elimination in which each lane picks its own pivots. */
static inline void cb_ode_inverse_jacobian(const double *c, const vec *u, const vec *size,
                                           vec inverse[LAW_VARS][LAW_VARS]) {
    vec table[LAW_VARS][2 * LAW_VARS], flux[LAW_VARS];
    law_flux(c, 0, u, flux);
    for (int w = 0; w < LAW_VARS; w++) {
        vec moved[CB_STATE], moved_flux[LAW_VARS];
        for (int v = 0; v < CB_STATE; v++) moved[v] = v == w ? u[v] + 1e-7 * size[w] : u[v];
        law_flux(c, 0, moved, moved_flux);
        for (int v = 0; v < LAW_VARS; v++) {
            table[v][w] = (moved_flux[v] - flux[v]) / (moved[w] - u[w]);
            table[v][LAW_VARS + w] = vec_of(v == w);
        }
    }
    for (int pivot = 0; pivot < LAW_VARS; pivot++) {
        for (int v = pivot + 1; v < LAW_VARS; v++) {
            const mask larger = vec_abs(table[v][pivot]) > vec_abs(table[pivot][pivot]);
            for (int w = 0; w < 2 * LAW_VARS; w++) {
                const vec kept = table[pivot][w];
                table[pivot][w] = vec_select(larger, table[v][w], kept);
                table[v][w] = vec_select(larger, kept, table[v][w]);
            }
        }
        for (int w = 2 * LAW_VARS - 1; w >= pivot; w--) table[pivot][w] /= table[pivot][pivot];
        for (int v = 0; v < LAW_VARS; v++)
            for (int w = 2 * LAW_VARS - 1; w >= pivot && v != pivot; w--)
                table[v][w] -= table[v][pivot] * table[pivot][w];
    }
    for (int v = 0; v < LAW_VARS; v++)
        for (int w = 0; w < LAW_VARS; w++) inverse[v][w] = table[v][LAW_VARS + w];
}

/* Solves F(U_i) = F(U) + step sum_j a_ij S(U_j) in the open lanes, and leaves the step's end in u.
   A lane stops changing when it has converged, so its result does not depend on its neighbours. */
static inline mask cb_ode_collocate(const double *c, vec inverse[LAW_VARS][LAW_VARS], const vec *size, vec step,
                                    mask open, vec *u) {
    vec stage[CB_ODE_STAGES + 1][CB_STATE], start_flux[LAW_VARS];
    law_flux(c, 0, u, start_flux);
    for (int i = 0; i <= CB_ODE_STAGES; i++)
        for (int v = 0; v < CB_STATE; v++) stage[i][v] = u[v];
    mask converged = ~open;
    vec previous = vec_of(1);
    for (int iteration = 0; iteration < CB_ODE_ITERATIONS && mask_any(open); iteration++) {
        vec change = vec_of(0);
        for (int i = 0; i <= CB_ODE_STAGES; i++) {
            vec defect[LAW_VARS];
            law_flux(c, 0, stage[i], defect);
            EACH(v, LAW_VARS) {
                defect[v] -= start_flux[v];
                EACH(j, CB_ODE_STAGES) defect[v] -= cb_ode_tableau[i][j] * step * cb_ode_source(c, v, stage[j]);
            }
            EACH(v, LAW_VARS) {
                vec correction = vec_of(0);
                EACH(w, LAW_VARS) correction += inverse[v][w] * defect[w];
                stage[i][v] = vec_select(open, stage[i][v] - correction, stage[i][v]);
                change += vec_abs(correction) / size[v];
            }
        }
        /* Round-off is reached when a small change no longer shrinks. */
        converged |= open & ((change < 1e-15) | ((change < 1e-13) & (change > 0.5 * previous)));
        open &= ~converged & (change < 1);
        previous = change;
    }
    for (int v = 0; v < LAW_VARS; v++) u[v] = vec_select(converged, stage[CB_ODE_STAGES][v], u[v]);
    return converged;
}

mask cb_ode_stationary(const double *c, const vec *own, vec rise, vec *u) {
    vec remaining = rise;
    for (int v = 0; v < CB_STATE; v++) u[v] = own[v];
    mask open = (remaining != 0) & law_admissible(c, own);
    vec caution = vec_of(1);
    for (int count = 0; count < CB_ODE_STEPS && mask_any(open); count++) {
        vec size[LAW_VARS], inverse[LAW_VARS][LAW_VARS], rate = vec_of(0);
        cb_ode_sizes(c, u, size);
        cb_ode_inverse_jacobian(c, u, size, inverse);
        for (int v = 0; v < LAW_VARS; v++) {
            vec slope = vec_of(0);
            for (int w = 0; w < LAW_VARS; w++) slope += inverse[v][w] * cb_ode_source(c, w, u);
            rate += vec_abs(slope) / size[v];
        }
        const vec longest = caution * CB_ODE_CHANGE / rate;
        const vec step = vec_max(vec_min(remaining, longest), -longest);
        const mask converged = open & cb_ode_collocate(c, inverse, size, step, open, u);
        remaining = vec_select(converged, remaining - step, remaining);
        /* Ever shorter steps mean a critical point, past which there is no solution. */
        caution = vec_select(converged, caution, 0.25 * caution);
        open &= (remaining != 0) & (caution > 0.01);
    }
    return (remaining == 0) & law_admissible(c, u);
}
#endif
