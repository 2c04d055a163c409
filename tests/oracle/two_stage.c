/* Two-stage CAT. A face has the nodes q = -P + 1 .. P of its line, and `origin` is node 0. */
#include "cat.h"
#include "weights.h"

#include <math.h>

#define EPSILON (1.0 / 32)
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

/* w F_d + h_d a_n s_d, and the centred mean of F*, as node n of the face sees them. */
static state face_of(const oracle_method *m, const line *x, int d, int n) {
    state face = zero;
    EACH_INDEX(q) {
        face = plus(face, w(m->P, q), plus(x->F[ZERO + q], 1, x->F_star[ZERO + n + q - (q >= 1)]));
        face = plus(face, m->h[d] * a(m->P, n, q), x->s[ZERO + q]);
    }
    return face;
}

typedef line level(const oracle_method *m, const oracle_node *origin, int d);

/* What the faces along d of one level change at a node in dt. At level 0 that is Z_d. */
static state change(const oracle_method *m, level *which, const oracle_node *node, int d) {
    const line before = which(m, node - m->stride[d], d), after = which(m, node, d);
    return plus(zero, m->dt / m->h[d], plus(face_of(m, &before, d, 1), -1, face_of(m, &after, d, 0)));
}

/* K = dt (M s_d - D F_d / h_d) + Z of the other direction; F_d[1] = (F_d(U + eps K) - F_d(U - eps K)) / 2 eps. */
static line level_one(const oracle_method *m, const oracle_node *origin, int d) {
    const line below = level_zero(m, origin, d);
    line x = {0};
    EACH_INDEX(j) {
        const oracle_node *node = origin + j * m->stride[d];
        state K = m->law.dimensions == 2 ? change(m, level_zero, node, 1 - d) : zero;
        EACH_INDEX(q) {
            K = plus(K, m->dt * M(m->P, j, q), below.s[ZERO + q]);
            K = plus(K, -m->dt * D(m->P, j, q) / m->h[d], below.F[ZERO + q]);
        }
        const state later = plus(node->U, EPSILON, K), earlier = plus(node->U, -EPSILON, K);
        x.F[ZERO + j] =
            plus(zero, 0.5 / EPSILON, plus(oracle_flux(m->law, d, later), -1, oracle_flux(m->law, d, earlier)));
        x.s[ZERO + j] = plus(zero, 0.5 / EPSILON * node->H_x[d],
                             plus(oracle_source(m->law, d, later), -1, oracle_source(m->law, d, earlier)));
    }
    return x;
}

state oracle_first_stage(const oracle_method *m, const oracle_node *node) {
    state U = node->U;
    EACH_DIRECTION(d) U = plus(U, 0.5, plus(change(m, level_zero, node, d), 0.25, change(m, level_one, node, d)));
    return U;
}

state oracle_second_stage(const oracle_method *m, const oracle_node *node, const oracle_node *stage) {
    state U = node->U;
    EACH_DIRECTION(d) {
        U = plus(U, 1, plus(change(m, level_zero, node, d), 1.0 / 6, change(m, level_one, node, d)));
        U = plus(U, 1.0 / 3, change(m, level_one, stage, d));
    }
    return U;
}
