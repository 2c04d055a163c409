/* How stiff R is at a state. */
#pragma once

#include "implicit.h"

/* The largest |trace of J^k|^(1 / k). It is near the largest size of an eigenvalue, and has no units but time.
   The `growth` is the largest dR_v / dU_v. */
INLINE vec cb_stiffness_of(const cb_constants *c, double stage, const vec *u, vec *growth) {
    vec rates[LAW_VARS], stiffness = vec_of(0);
    cb_matrix jacobian, power, next;
    cb_reaction_jacobian(c, stage, u, rates, jacobian);
    int k = 0;
    *growth = vec_of(0);
    CB_EACH_REACTING(v) *growth = vec_max(jacobian[v][v], *growth);
    CB_EACH_REACTING(turn) {
        vec trace = vec_of(0);
        CB_EACH_REACTING(v)
            CB_EACH_REACTING(w) {
                next[v][w] = k ? vec_of(0) : jacobian[v][w];
                CB_EACH_REACTING(m)
                    if (k) next[v][w] += power[v][m] * jacobian[m][w];
            }
        CB_EACH_REACTING(v) {
            CB_EACH_REACTING(w) power[v][w] = next[v][w];
            trace += power[v][v];
        }
        k++;
        const vec root = k == 1   ? vec_abs(trace)
                         : k == 2 ? vec_sqrt(vec_abs(trace))
                                  : cb_pow(vec_abs(trace), vec_of(1.0 / k));
        stiffness = vec_max(vec_select(vec_finite(root), root, vec_of(INFINITY)), stiffness);
    }
    return stiffness;
}
