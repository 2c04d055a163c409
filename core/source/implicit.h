/* The implicit Euler method for the source R, lane by lane. */
#pragma once

#include "../sweep/reaction.h"

enum { CB_IMPLICIT_ITERATIONS = 100 }; /* friction on a thin layer may halve the flow in each */
enum { CB_MOST_SUBSTEPS = 4000 };

/* Of I - dt J. A growing mode lowers it, and at this value grows 5% too fast. */
#define CB_LEAST_DETERMINANT 0.9

#define CB_NOISY_TOLERANCE 1e-9 /* R may have noise */

typedef vec cb_matrix[LAW_VARS][LAW_VARS];

/* clang-format off */
#define CB_EACH_REACTING(v) EACH(v, LAW_VARS) if (cb_reacts(v))
/* clang-format on */

INLINE void cb_reaction_column(const cb_constants *c, double stage, const vec *u, const vec *rates, int w, vec step,
                               cb_matrix jacobian) {
    vec moved[CB_STATE];
    EACH(v, CB_STATE) moved[v] = v == w ? u[v] + step : u[v];
    CB_EACH_REACTING(v) jacobian[v][w] = (cb_true_reaction(c, stage, v, moved) - rates[v]) / (moved[w] - u[w]);
}

/* R, and dR/dU among the variables that react: the others add no eigenvalue. A difference over a part of U is lost
   where U is near 0, and is then taken over a part of what R does in a step. */
INLINE void cb_reaction_jacobian(const cb_constants *c, double stage, const vec *u, vec *rates,
                                 cb_matrix jacobian) {
    CB_EACH_REACTING(v) rates[v] = cb_true_reaction(c, stage, v, u);
    CB_EACH_REACTING(w) {
        const vec step = 1e-7 * vec_abs(u[w]) + 1e-120;
        cb_reaction_column(c, stage, u, rates, w, step, jacobian);
        const mask lost = vec_abs(jacobian[w][w]) * step < 1e-11 * vec_abs(rates[w]);
        if (mask_any(lost))
            cb_reaction_column(c, stage, u, rates, w,
                               vec_select(lost, step + 1e-7 * c->step * vec_abs(rates[w]), step), jacobian);
    }
}

/* Solves (I - dt J) x = `right` in place, and returns the determinant. A decaying R needs no pivots. */
INLINE vec cb_solve_implicit_step(vec dt, cb_matrix jacobian, vec *right) {
    vec determinant = vec_of(1);
    CB_EACH_REACTING(v)
        CB_EACH_REACTING(w) jacobian[v][w] = (v == w ? 1.0 : 0.0) - dt * jacobian[v][w];
    CB_EACH_REACTING(pivot) {
        determinant *= jacobian[pivot][pivot];
        CB_EACH_REACTING(v) {
            if (v == pivot) continue;
            const vec factor = jacobian[v][pivot] / jacobian[pivot][pivot];
            CB_EACH_REACTING(w) jacobian[v][w] -= factor * jacobian[pivot][w];
            right[v] -= factor * right[pivot];
        }
    }
    CB_EACH_REACTING(v) right[v] /= jacobian[v][v];
    return determinant;
}

/* Across a steep switch Newton's method jumps back and forth. So where its next `change` would undo half of the
   `last`, bisection finds the point on that one where the residual turns. Returns where it is the point that the
   last change left: R then has a jump there, and holds the state. */
OUT_OF_LINE mask cb_take_back(const cb_constants *c, double stage, vec dt, mask turned, const vec *start,
                              const vec *weights, const vec *last, const vec *u, vec *change) {
    enum { HALVINGS = 52 };
    vec least = vec_of(0), most = vec_of(1), moved[CB_STATE];
    EACH(v, CB_STATE) moved[v] = u[v];
    for (int halving = 0; halving < HALVINGS; halving++) {
        const vec middle = 0.5 * (least + most);
        vec along = vec_of(0);
        CB_EACH_REACTING(v) moved[v] = u[v] - middle * last[v];
        CB_EACH_REACTING(v) along += weights[v] * (start[v] - moved[v] + dt * cb_true_reaction(c, stage, v, moved));
        least = vec_select(along < 0, middle, least);
        most = vec_select(along < 0, most, middle);
    }
    CB_EACH_REACTING(v) change[v] = vec_select(turned & (last[v] != 0), -most * last[v], change[v]);
    return turned & (most > 1 - 1e-9);
}

/* Amends Newton's `change` by cb_take_back, and makes it the last. Only the variables that turn go back, and they
   are held only once the others are at rest: friction on a layer must not take back the rain on it. */
INLINE mask cb_damp_newton(const cb_constants *c, double stage, vec dt, mask open, const vec *start, const vec *u,
                           vec *last, vec *change) {
    vec weights[LAW_VARS], along = vec_of(0);
    mask others_rest = mask_true();
    CB_EACH_REACTING(v) {
        const vec size = vec_abs(start[v]) + vec_abs(u[v]) + vec_abs(last[v]) + 1e-120,
                  weight = last[v] / (size * size), onward = weight * (change[v] + 0.5 * last[v]);
        along += onward;
        others_rest &= (onward < 0) | (vec_abs(last[v]) + vec_abs(change[v]) <= CB_NOISY_TOLERANCE * size);
        weights[v] = vec_select(onward < 0, weight, vec_of(0));
        last[v] = vec_select(onward < 0, last[v], vec_of(0));
    }
    const mask turned = open & (along < 0),
               held = mask_any(turned)
                          ? cb_take_back(c, stage, dt, turned, start, weights, last, u, change) & others_rest
                          : turned;
    CB_EACH_REACTING(v) last[v] = vec_select(turned, vec_of(0), change[v]);
    return held;
}

/* Newton's method for U = B + dt R(U) in the open lanes; `u` comes as B. A lane stops once it has converged, so its
   result does not depend on its neighbours. Returns the lanes that were solved, and leaves the others as they were.
 */
INLINE mask cb_implicit_euler(const cb_constants *c, double stage, vec dt, mask open, vec *u) {
    vec start[LAW_VARS], last[LAW_VARS] = {{0}};
    mask solved = ~mask_true();
    EACH(v, LAW_VARS) start[v] = u[v];
    for (int iteration = 0; iteration < CB_IMPLICIT_ITERATIONS && mask_any(open); iteration++) {
        vec change[LAW_VARS];
        cb_matrix jacobian;
        cb_reaction_jacobian(c, stage, u, change, jacobian);
        CB_EACH_REACTING(v) change[v] = start[v] - u[v] + dt * change[v];
        const mask follows = cb_solve_implicit_step(dt, jacobian, change) >= CB_LEAST_DETERMINANT;
        const double tolerance = iteration < CB_IMPLICIT_ITERATIONS / 2 ? 1e-13 : CB_NOISY_TOLERANCE;
        mask converged = mask_true();
        CB_EACH_REACTING(v)
            converged &= vec_abs(change[v]) <= tolerance * (vec_abs(u[v] + change[v]) + 1e-2 * vec_abs(start[v]));
        converged |= cb_damp_newton(c, stage, dt, open & follows & ~converged, start, u, last, change);
        CB_EACH_REACTING(v) u[v] = vec_select(open, u[v] + change[v], u[v]);
        CB_EACH_REACTING(v) open &= vec_finite(u[v]) & follows;
        solved |= open & converged;
        open &= ~converged;
    }
    solved &= law_admissible(c->value, u);
    CB_EACH_REACTING(v) u[v] = vec_select(solved, u[v], start[v]);
    return solved;
}

/* Takes R over a share of the step, in the open lanes. Where one implicit step fails, as in an ignition, a lane
   takes shorter ones. One that cannot finish becomes NaN. */
OUT_OF_LINE void cb_relax(const cb_constants *c, double share, mask open, vec *u) {
    const double whole = share * c->step;
    vec left = vec_select(open, vec_of(whole), vec_of(0)), dt = left;
    for (int substep = 0; substep < CB_MOST_SUBSTEPS && mask_any(open); substep++) {
        const mask solved = cb_implicit_euler(c, share, dt, open, u);
        left -= vec_select(solved, dt, vec_of(0));
        dt = vec_min(vec_select(solved, 1.25 * dt, 0.25 * dt), left);
        open &= (left > 0) & (solved | (law_admissible(c->value, u) & (dt > 1e-30 * whole)));
    }
    CB_EACH_REACTING(v) u[v] = vec_select(left > 0, vec_of(NAN), u[v]);
}
