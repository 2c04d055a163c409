/* The two halves of a Taylor level, at one node and along one line.
   Level k holds K[k] = dt^k U^(k) / k!, and its terms are dt^k (F, s)^(k) / (k + 1)!: no factorial is left over. */
#pragma once

#include "rows.h"

typedef struct {
    vec flux[LAW_DIM][LAW_VARS], source[LAW_DIM][LAW_VARS];
} terms;

/* Written out, and no loop: clang would compile the loops within a level before it knew which level that is. */
#define EACH_LEVEL(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)

/* Adding to -0 is exact, so the compiler drops the first addition of a sum; with +0 it may not. */
INLINE vec empty_sum(void) { return vec_of(-0.0); }

INLINE bool sourced_in(bool sourced, int d, int v) { return sourced && law_has_source(d, v); }

INLINE void evaluate_source(const double *c, bool sourced, const vec *u, terms *at) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) at->source[d][v] = sourced_in(sourced, d, v) ? law_source(c, d, v, u) : vec_of(0);
}

INLINE void evaluate_terms(const double *c, bool sourced, const vec *u, terms *at) {
    EACH(d, LAW_DIM) law_flux(c, d, u, at->flux[d]);
    evaluate_source(c, sourced, u, at);
}

/* F(U) and S(U) of a node whose row is loaded. */
INLINE void load_terms(const double *c, bool sourced, const node_row *row, ptrdiff_t x, terms *at) {
    vec u[LAW_VARS];
    load_state(row, x, u);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) at->flux[d][v] = load_flux(row, x, d, v);
    evaluate_source(c, sourced, u, at);
}

/* sum += weight (a + b), or weight a if there is no b. */
INLINE void add_stages(double weight, const terms *a, const terms *b, terms *sum) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            sum->flux[d][v] += weight * (b ? a->flux[d][v] + b->flux[d][v] : a->flux[d][v]);
            sum->source[d][v] += weight * (b ? a->source[d][v] + b->source[d][v] : a->source[d][v]);
        }
}

/* The stage r = P has no weight at even levels, and r = 0 is F(U) itself. */
INLINE int stage_count(int p, int k) { return 2 * p - 2 + k % 2; }
INLINE int stage_pairs(int p, int k) { return (stage_count(p, k) + 1) / 2; }

/* A level's terms are kept in units of its weight at r = 1. That stage then needs no multiplication. */
INLINE double level_unit(int p, int k) { return k > 0 ? weight_stage[p][k][p] : 1; }

INLINE double centre_weight(int p, int k) { return weight_stage[p][k][p - 1]; } /* T[k][0] */

/* One variable of the stages V_r and V_-r, where V_r = sum_{m <= k} r^m K[m]. They share the even and odd powers.
 */
INLINE void sum_stage_pair(int p, int k, int r, vec taylor[][LAW_VARS], int v, vec *later, vec *earlier) {
    vec even = taylor[0][v], odd = taylor[1][v];
    EACH(m, k + 1)
        if (m >= 2) {
            if (m % 2)
                odd += weight_power[p][r][m - 1] * taylor[m][v];
            else
                even += weight_power[p][r][m] * taylor[m][v];
        }
    later[v] = even + (double)r * odd;
    earlier[v] = even - (double)r * odd;
}

INLINE void clear_terms(terms *sum) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) sum->flux[d][v] = sum->source[d][v] = empty_sum();
}

/* Level k of F and S at a node is sum_r T[k][r] F(V_r). These three make it: r = 0, each pair, and the rest. */
INLINE void begin_level(int p, int k, const terms *now, terms *sum) {
    const double weight = centre_weight(p, k);
    clear_terms(sum);
    if (weight != 0) add_stages(weight / level_unit(p, k), now, NULL, sum);
}

INLINE void add_stage_pair(int p, int k, int r, const double *c, bool sourced, const vec *later, const vec *earlier,
                           terms *sum) {
    const double *weight = weight_stage[p][k] + p - 1, unit = level_unit(p, k);
    terms after, before;
    evaluate_terms(c, sourced, later, &after);
    if (r < p) evaluate_terms(c, sourced, earlier, &before);
    /* At even levels they share their weight too. */
    add_stages(weight[r] / unit, &after, k % 2 ? NULL : &before, sum);
    if (k % 2 && r < p) add_stages(weight[-r] / unit, &before, NULL, sum);
}

/* T is exact for what is linear in U, such as the flux of mass, so the compiler can drop those sums. */
INLINE void end_level(int p, int k, const double *c, bool sourced, const vec *coefficient, terms *sum) {
    vec own_term[LAW_VARS];
    EACH(v, LAW_VARS) own_term[v] = coefficient[v] * (1 / ((k + 1) * level_unit(p, k)));
    if (HAS_MOMENTUM)
        EACH(d, LAW_DIM) sum->flux[d][0] = own_term[HAS_MOMENTUM * (1 + d)];
    if (HAS_LINEAR_SOURCE) evaluate_source(c, sourced, own_term, sum);
}

/* At level 1 each V_r may follow from the last `by_addition`, which leaves the multipliers free. */
INLINE void differentiate_in_time(int p, int k, bool by_addition, const double *c, bool sourced,
                                  vec taylor[][LAW_VARS], const terms *now, terms *sum) {
    begin_level(p, k, now, sum);
    vec later[LAW_VARS], earlier[LAW_VARS];
    EACH(before_r, stage_pairs(p, k)) {
        const int r = before_r + 1;
        EACH(v, LAW_VARS) {
            if (by_addition && k == 1 && r > 1) {
                later[v] += taylor[1][v];
                earlier[v] -= taylor[1][v];
            } else {
                sum_stage_pair(p, k, r, taylor, v, later, earlier);
            }
        }
        add_stage_pair(p, k, r, c, sourced, later, earlier, sum);
    }
    end_level(p, k, c, sourced, taylor[k], sum);
}

/* ratio (M s - D f) along a line of 2P nodes. D splits into an even and an odd half; M is I less rank one. */
INLINE void differentiate_in_space(int p, double ratio, bool sourced, const vec *f, const vec *s, vec *out) {
    const int last = 2 * p - 1;
    vec top = empty_sum();
    if (sourced)
        EACH(q, p) top += weight_top[p][q] * (s[q] - s[last - q]);
    EACH(j, p) {
        vec even = empty_sum(), odd = empty_sum();
        /* The even weights sum to zero, which saves one of them. */
        EACH(q, p - 1) even += -ratio * weight_even[p][j][q] * ((f[q] + f[last - q]) - (f[p - 1] + f[p]));
        EACH(q, p) odd += -ratio * weight_odd[p][j][q] * (f[q] - f[last - q]);
        if (sourced) even += -ratio * weight_defect[p][j] * top;
        out[j] = odd + even;
        out[last - j] = p == 1 && !sourced ? odd : odd - even;
    }
    if (sourced)
        EACH(q, 2 * p) out[q] += ratio * s[q];
}

/* Adds one level of a line to its face: w f - a_left s for the node before, w f + a_right s for the node after. */
INLINE void add_to_face(int p, double unit, bool sourced, const vec *f, const vec *s, vec *flux,
                        vec source[SIDES]) {
    const int last = 2 * p - 1;
    EACH(q, p) *flux += unit * weight_face[p][q] * (f[q] + f[last - q]);
    if (sourced)
        EACH(q, 2 * p) {
            source[BEFORE] += -unit * weight_face_source[p][q] * s[q];
            source[AFTER] += unit * weight_face_source[p][last - q] * s[q];
        }
}
