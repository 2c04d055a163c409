/* Two-stage CAT. A face has the nodes q = -P + 1 .. P of its line, and `origin` is node 0. */
#include "cat.h"
#include "weights.h"

#include <float.h>
#include <math.h>

#define EACH_INDEX(q) for (int q = 1 - m->P; q <= m->P; q++)

/* F_d and s_d of one level, by ZERO + q. */
typedef struct {
    state F[WIDTH], s[WIDTH], F_star[WIDTH];
} line;

static const state zero;

/* Level 0, less the stationary solution through the mean of nodes 0 and 1, if that reaches the whole line. */
static line level_zero(const oracle_method *m, const oracle_node *origin, int d) {
    const oracle_node *next = origin + m->stride[d];
    const double H = (origin->H + next->H) / 2;
    const state centre = plus(plus(zero, 0.5, oracle_stationary(m->law, origin->U, H - origin->H)), 0.5,
                              oracle_stationary(m->law, next->U, H - next->H));
    bool balanced = m->balanced;
    EACH_INDEX(q) {
        const oracle_node *node = origin + q * m->stride[d];
        balanced &= !isnan(oracle_stationary(m->law, centre, node->H - H).v[0]) &&
                    oracle_is_supercritical(m->law, node->U) == oracle_is_supercritical(m->law, origin->U);
    }
    line x;
    EACH_INDEX(q) {
        const oracle_node *node = origin + q * m->stride[d];
        const state U_star = balanced ? oracle_stationary(m->law, centre, node->H - H) : zero,
                    S_star = balanced ? oracle_source(m->law, d, U_star) : zero;
        x.F_star[ZERO + q] = balanced ? oracle_flux(m->law, d, U_star) : zero;
        x.F[ZERO + q] = plus(oracle_flux(m->law, d, node->U), -1, x.F_star[ZERO + q]);
        x.s[ZERO + q] = plus(zero, node->H_x[d], plus(oracle_source(m->law, d, node->U), -1, S_star));
    }
    return x;
}

/* What node n adds back: the mean of F* that is centred on it. */
static state stationary_mean(const oracle_method *m, const line *x, int n) {
    state mean = zero;
    EACH_INDEX(q) mean = plus(mean, w(m->P, q), x->F_star[ZERO + n + q - (q >= 1)]);
    return mean;
}

/* w F_d + h_d a_n s_d, and that mean, as node n of the face sees them. */
static state face_of(const oracle_method *m, const line *x, int d, int n) {
    state face = stationary_mean(m, x, n);
    EACH_INDEX(q) face = plus(plus(face, w(m->P, q), x->F[ZERO + q]), m->h[d] * a(m->P, n, q), x->s[ZERO + q]);
    return face;
}

/* Z_d: what the faces along d of level 0 change at a node in dt. */
static state change_of_level_zero(const oracle_method *m, const oracle_node *node, int d) {
    const line before = level_zero(m, node - m->stride[d], d), after = level_zero(m, node, d);
    return plus(zero, m->dt / m->h[d], plus(face_of(m, &before, d, 1), -1, face_of(m, &after, d, 0)));
}

static bool is_one_sided(const oracle_method *m) { return !(m->balanced && m->sourced); }

/* Level 1 is the difference between the states U + later K and U + earlier K. */
typedef struct {
    double later, earlier;
} span;

static span span_of(const oracle_method *m, bool second_stage) {
    if (!is_one_sided(m)) return (span){1.0 / 32, -1.0 / 32};
    double epsilon = 1.0 / 1024;
    for (int doubling = 0; doubling < 5 && 2 * epsilon <= m->relative_jump / 8; doubling++) epsilon *= 2;
    return (span){second_stage ? -epsilon / 2 : epsilon, 0};
}

/* A one-sided level 1 divides the round-off of two fluxes by epsilon, and the step weighs the stages with 1/6 and
   1/3: a gain of up to 1024/6 + 2048/3. A node has two faces along d, whose weights' sizes sum to less than 1.7.
   The oracle and a kernel round two fluxes each, by DBL_EPSILON / 2. That makes at most 1.3e-12. */
double oracle_amplified_round_off(const oracle_method *m) {
    const double gain = 1 / (6 * span_of(m, false).later) - 1 / (3 * span_of(m, true).later);
    return is_one_sided(m) ? gain * 2 * 1.7 * 4 * DBL_EPSILON / 2 : 0;
}

/* K = dt (M s_d - D F_d / h_d) + Z of the other direction. F_d[1] and s_d[1] are differences along K. */
static line level_one(const oracle_method *m, const oracle_node *origin, int d, bool second_stage) {
    const line below = level_zero(m, origin, d);
    const span over = span_of(m, second_stage);
    const double factor = 1 / (over.later - over.earlier);
    line x = {0};
    EACH_INDEX(j) {
        const oracle_node *node = origin + j * m->stride[d];
        state K = m->law.dimensions == 2 ? change_of_level_zero(m, node, 1 - d) : zero;
        EACH_INDEX(q) {
            K = plus(K, m->dt * M(m->P, j, q), below.s[ZERO + q]);
            K = plus(K, -m->dt * D(m->P, j, q) / m->h[d], below.F[ZERO + q]);
        }
        const state later = plus(node->U, over.later, K), earlier = plus(node->U, over.earlier, K);
        x.F[ZERO + j] =
            plus(zero, factor, plus(oracle_flux(m->law, d, later), -1, oracle_flux(m->law, d, earlier)));
        x.s[ZERO + j] = plus(zero, factor * node->H_x[d],
                             plus(oracle_source(m->law, d, later), -1, oracle_source(m->law, d, earlier)));
    }
    return x;
}

/* f0(U) + f1(U) / 4 in the first stage, and f0(U) + f1(U) / 6 + f1(U*) / 3 in the second. */
oracle_face oracle_two_stage_face(const oracle_method *m, const oracle_node *origin, const oracle_node *stage,
                                  int d) {
    const line f0 = level_zero(m, origin, d), f1 = level_one(m, origin, d, false),
               f1_of_stage = stage ? level_one(m, stage, d, true) : (line){0};
    oracle_face face;
    for (int n = 0; n < 2; n++) {
        face.seen[n] = plus(face_of(m, &f0, d, n), stage ? 1.0 / 6 : 1.0 / 4, face_of(m, &f1, d, n));
        face.seen[n] = plus(face.seen[n], 1.0 / 3, face_of(m, &f1_of_stage, d, n));
        face.surplus[n] = plus(stationary_mean(m, &f0, n), -1, f0.F_star[ZERO + n]);
    }
    return face;
}

state oracle_two_stage_step(const oracle_method *m, const oracle_node *node, const oracle_node *stage) {
    state U = node->U;
    EACH_DIRECTION(d) {
        const oracle_face before =
                              oracle_two_stage_face(m, node - m->stride[d], stage ? stage - m->stride[d] : NULL, d),
                          after = oracle_two_stage_face(m, node, stage, d);
        U = plus(U, (stage ? 1 : 0.5) * m->dt / m->h[d], plus(before.seen[1], -1, after.seen[0]));
    }
    return U;
}
