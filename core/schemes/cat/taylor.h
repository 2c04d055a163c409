/* The two halves of a Taylor level, at one node and along one line.
   Level k holds K[k] = dt^k U^(k) / k!, and its terms are dt^k (F, s)^(k) / (k + 1)!: no factorial is left over. */
#pragma once

#include "../../sweep/rows.h"

typedef struct {
    vec flux[LAW_DIM][LAW_VARS], source[LAW_DIM][LAW_VARS];
} cb_terms;

/* A sum over stages. R is apart from S, which has yet to meet the gradient of H. */
typedef struct {
    cb_terms terms;
    vec reaction[LAW_VARS];
} cb_stage_sum;

INLINE void cb_evaluate_source(const cb_constants *c, bool sourced, const vec *u, cb_terms *at) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            at->source[d][v] = sourced && law_has_source(d, v) ? law_source(c->value, d, v, u) : vec_of(0);
}

INLINE void cb_evaluate_terms(const cb_constants *c, bool sourced, const vec *u, cb_terms *at) {
    EACH(d, LAW_DIM) law_flux(c->value, d, u, at->flux[d]);
    cb_evaluate_source(c, sourced, u, at);
}

/* F(U) and S(U) of a node whose row is loaded. */
INLINE void cb_load_terms(const cb_constants *c, bool sourced, const cb_node_row *row, ptrdiff_t x, cb_terms *at) {
    vec u[CB_STATE];
    cb_load_state(row, x, u);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) at->flux[d][v] = cb_load_flux(row, x, d, v);
    cb_evaluate_source(c, sourced, u, at);
}

/* h_d s_d at a node of a row, less that of a stationary solution if one is given. */
INLINE vec cb_residual_source_at(const cb_constants *c, double stage, const cb_node_row *row, ptrdiff_t x, int d,
                                 int v, const vec *u, const cb_terms *steady) {
    const vec reaction = cb_scaled_reaction(c, stage, d, v, u);
    if (!law_has_source(d, v)) return reaction;
    const vec source = law_source(c->value, d, v, u);
    return vec_load(CB_AT(row->scaled_gradient[d], x)) * (steady ? source - steady->source[d][v] : source) +
           reaction;
}

/* sum += weight (a + b), or weight a if there is no b. */
INLINE void cb_add_stages(bool sourced, double weight, const cb_terms *a, const cb_terms *b, cb_terms *sum) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            if (!cb_is_mass(v)) sum->flux[d][v] += weight * (b ? a->flux[d][v] + b->flux[d][v] : a->flux[d][v]);
            if (sourced && law_has_source(d, v))
                sum->source[d][v] += weight * (b ? a->source[d][v] + b->source[d][v] : a->source[d][v]);
        }
}

/* The stage r = P has no weight at even levels, and r = 0 is F(U) itself. */
INLINE int cb_stage_count(int p, int k) { return 2 * p - 2 + k % 2; }
INLINE int cb_stage_pairs(int p, int k) { return (cb_stage_count(p, k) + 1) / 2; }

/* A level's terms are kept in units of its weight at r = 1. That stage then needs no multiplication. */
INLINE double cb_level_unit(int p, int k) { return k > 0 ? cb_weight_stage[p][k][p] : 1; }

INLINE double cb_centre_weight(int p, int k) { return cb_weight_stage[p][k][p - 1]; } /* T[k][0] */

/* One variable of the stages V_r and V_-r, where V_r = sum_{m <= k} r^m K[m]. They share the even powers. */
INLINE void cb_sum_stage_pair(int p, int k, int r, vec taylor[][CB_STATE], int v, vec *later, vec *earlier) {
    vec even = taylor[0][v], odd = taylor[1][v];
    EACH(m, k + 1)
        if (m >= 2 && m < 2 * p) {
            if (m % 2)
                odd += cb_weight_power[p][r][m - 1] * taylor[m][v];
            else
                even += cb_weight_power[p][r][m] * taylor[m][v];
        }
    later[v] = even + (double)r * odd;
    earlier[v] = even - (double)r * odd;
}

INLINE void cb_clear_sum(cb_stage_sum *sum) {
    EACH(v, LAW_VARS) sum->reaction[v] = cb_empty_sum();
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) sum->terms.flux[d][v] = sum->terms.source[d][v] = cb_empty_sum();
}

/* T is exact for what is linear in U: the flux of mass, and in some laws the source. They need K[k] alone. */
INLINE bool cb_is_staged(bool sourced) { return !CB_HAS_LINEAR_TERMS && sourced; }

INLINE void cb_linear_terms(int p, int k, const cb_constants *c, bool sourced, const vec *coefficient,
                            cb_terms *sum) {
    vec scaled[CB_STATE] = {{0}};
    EACH(v, LAW_VARS) scaled[v] = coefficient[v] * (1 / ((k + 1) * cb_level_unit(p, k)));
    EACH(d, LAW_DIM)
        if (cb_is_mass(0)) sum->flux[d][0] = cb_momentum_along(d, scaled);
    if (CB_HAS_LINEAR_TERMS) cb_evaluate_source(c, sourced, scaled, sum);
}

INLINE void cb_add_reaction(const cb_constants *c, bool staged, double weight, int r, const vec *u,
                            cb_stage_sum *sum) {
    EACH(v, LAW_VARS)
        if (staged && cb_reacts(v)) sum->reaction[v] += weight * cb_reaction_of(c, r, v, u);
}

/* Adds T[k][r] F(V_r) + T[k][-r] F(V_-r), and the same of S and R. At even levels the two weights are equal. */
INLINE void cb_add_stage_pair(int p, int k, int r, const cb_constants *c, bool staged, const vec *later,
                              const vec *earlier, cb_stage_sum *sum) {
    const double *weight = cb_weight_stage[p][k] + p - 1, unit = cb_level_unit(p, k);
    cb_terms after, before;
    cb_evaluate_terms(c, staged, later, &after);
    if (r < p) cb_evaluate_terms(c, staged, earlier, &before);
    cb_add_stages(staged, weight[r] / unit, &after, k % 2 ? NULL : &before, &sum->terms);
    if (k % 2 && r < p) cb_add_stages(staged, weight[-r] / unit, &before, NULL, &sum->terms);
    cb_add_reaction(c, staged, weight[r] / unit, r, later, sum);
    if (r < p) cb_add_reaction(c, staged, weight[-r] / unit, -r, earlier, sum);
}

/* sum_r T[k][r] F(V_r), and the same of S and R if it is `staged`. `now` holds those of V_0 = U. At level 1 each
   V_r may follow from the last `by_addition`, which leaves the multipliers free. */
INLINE void cb_differentiate_in_time(int p, int k, bool by_addition, const cb_constants *c, bool staged,
                                     vec taylor[][CB_STATE], const cb_terms *now, cb_stage_sum *sum) {
    cb_clear_sum(sum);
    if (cb_centre_weight(p, k) != 0) {
        cb_add_stages(staged, cb_centre_weight(p, k) / cb_level_unit(p, k), now, NULL, &sum->terms);
        cb_add_reaction(c, staged, cb_centre_weight(p, k) / cb_level_unit(p, k), 0, taylor[0], sum);
    }
    vec later[CB_STATE], earlier[CB_STATE];
    cb_copy_carried(taylor[0], later);
    cb_copy_carried(taylor[0], earlier);
    EACH(before_r, cb_stage_pairs(p, k)) {
        const int r = before_r + 1;
        EACH(v, LAW_VARS) {
            if (by_addition && k == 1 && r > 1) {
                later[v] += taylor[1][v];
                earlier[v] -= taylor[1][v];
            } else {
                cb_sum_stage_pair(p, k, r, taylor, v, later, earlier);
            }
        }
        cb_add_stage_pair(p, k, r, c, staged, later, earlier, sum);
    }
}

/* ratio (M s - D f) along a line of 2P nodes. D splits into an even and an odd half; M is I less rank one. */
INLINE void cb_differentiate_in_space(int p, double ratio, bool sourced, const vec *f, const vec *s, vec *out) {
    const int last = 2 * p - 1;
    vec top = cb_empty_sum();
    if (sourced)
        EACH(q, p) top += cb_weight_top[p][q] * (s[q] - s[last - q]);
    EACH(j, p) {
        vec even = cb_empty_sum(), odd = cb_empty_sum();
        /* The even weights sum to zero, which saves one of them. */
        EACH(q, p - 1) even += -ratio * cb_weight_even[p][j][q] * ((f[q] + f[last - q]) - (f[p - 1] + f[p]));
        EACH(q, p) odd += -ratio * cb_weight_odd[p][j][q] * (f[q] - f[last - q]);
        if (sourced) even += -ratio * cb_weight_defect[p][j] * top;
        out[j] = odd + even;
        out[last - j] = p == 1 && !sourced ? odd : odd - even;
    }
    if (sourced)
        EACH(q, 2 * p) out[q] += ratio * s[q];
}

INLINE void cb_add_source_to_face(int p, double unit, const vec *s, vec source[CB_SIDES]) {
    EACH(q, 2 * p) {
        source[CB_BEFORE] += -unit * cb_weight_face_source[p][q] * s[q];
        source[CB_AFTER] += unit * cb_weight_face_source[p][2 * p - 1 - q] * s[q];
    }
}

/* Adds one level of a line to its face: w f - a_left s for the node before, w f + a_right s for the node after. */
INLINE void cb_add_to_face(int p, double unit, bool sourced, const vec *f, const vec *s, vec *flux,
                           vec source[CB_SIDES]) {
    EACH(q, p) *flux += unit * cb_weight_face[p][q] * (f[q] + f[2 * p - 1 - q]);
    if (sourced) cb_add_source_to_face(p, unit, s, source);
}
