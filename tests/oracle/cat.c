#include "cat.h"

#include "weights.h"

#include <math.h>

/* A stencil has the nodes -P + 1 .. P along each direction, counted from its origin. 1D is 2D with one line. */
typedef struct {
    int along[2];
} place;

#define EACH_INDEX(q, p) for (int q = 1 - (p); q <= (p); q++)
#define EACH_NODE(j, p)                                                                                            \
    for (place j = {{0, (1 - (p)) * (m->law.dimensions - 1)}}; j.along[1] <= (p) * (m->law.dimensions - 1);        \
         j.along[1]++)                                                                                             \
        for (j.along[0] = 1 - (p); j.along[0] <= (p); j.along[0]++)

/* Level k is dt^k times the k-th derivative in time: of U, of F_d, and of s_d = S_d(U) H_{x_d}. */
typedef struct {
    const oracle_node *origin;
    state U[WIDTH][WIDTH * WIDTH], F[2][WIDTH][WIDTH * WIDTH], s[2][WIDTH][WIDTH * WIDTH];
    state F_star[2][WIDTH * WIDTH]; /* of the stationary solution that level 0 has had subtracted, or 0 */
} stencil;

static const state zero;

static double factorial(int k) {
    double product = 1;
    for (; k > 1; k--) product *= k;
    return product;
}

static int at(place j) { return (ZERO + j.along[1]) * WIDTH + ZERO + j.along[0]; }

/* Node q of the line through j along d. */
static place on_line(place j, int d, int q) {
    j.along[d] = q;
    return j;
}

static const oracle_node *node_at(const oracle_method *m, const oracle_node *origin, place j) {
    return origin + j.along[0] * m->stride[0] + j.along[1] * m->stride[1];
}

/* Level k lives on the central 2p nodes, and takes the space weights of order 2p. */
static int half_width(const oracle_method *m, int k) { return m->tapered ? m->P - k / 2 : m->P; }

/* The recursion. */

/* F_d[0] = F_d(U) - F_d(U*), and s_d[0] likewise. U* is the stationary solution through `anchor`, if any. */
static void level_zero(const oracle_method *m, const oracle_node *anchor, place j, stencil *x) {
    const oracle_node *node = node_at(m, x->origin, j);
    const state U_star = anchor ? oracle_stationary(m->law, anchor->U, node->H - anchor->H) : zero;
    x->U[0][at(j)] = node->U;
    EACH_DIRECTION(d) {
        const state S_star = anchor ? oracle_source(m->law, d, U_star) : zero;
        x->F_star[d][at(j)] = anchor ? oracle_flux(m->law, d, U_star) : zero;
        x->F[d][0][at(j)] = plus(oracle_flux(m->law, d, node->U), -1, x->F_star[d][at(j)]);
        x->s[d][0][at(j)] = plus(zero, node->H_x[d], plus(oracle_source(m->law, d, node->U), -1, S_star));
    }
}

/* U[k] = dt sum_d (M s_d[k-1] - D F_d[k-1] / h_d) */
static void level_of_state(const oracle_method *m, int k, place j, stencil *x) {
    const int p = half_width(m, k - 1);
    state sum = zero;
    EACH_DIRECTION(d)
        EACH_INDEX(q, p) {
            sum = plus(sum, M(p, j.along[d], q), x->s[d][k - 1][at(on_line(j, d, q))]);
            sum = plus(sum, -D(p, j.along[d], q) / m->h[d], x->F[d][k - 1][at(on_line(j, d, q))]);
        }
    x->U[k][at(j)] = plus(zero, m->dt, sum);
}

/* F_d[k] = sum_r T[k][r] (F_d(V_r) - F_d(U)), and s_d[k] likewise, where V_r = sum_{l <= k} r^l / l! U[l]. */
static void level_of_terms(const oracle_method *m, int k, place j, stencil *x) {
    const oracle_node *node = node_at(m, x->origin, j);
    EACH_DIRECTION(d) {
        state F = zero, S = zero;
        EACH_INDEX(r, m->P) {
            state V = x->U[k][at(j)];
            for (int l = k; l > 0; l--) V = plus(x->U[l - 1][at(j)], (double)r / l, V); /* Horner's rule */
            F = plus(F, T(m->P, k, r), plus(oracle_flux(m->law, d, V), -1, oracle_flux(m->law, d, node->U)));
            S = plus(S, T(m->P, k, r), plus(oracle_source(m->law, d, V), -1, oracle_source(m->law, d, node->U)));
        }
        x->F[d][k][at(j)] = F;
        x->s[d][k][at(j)] = plus(zero, node->H_x[d], S);
    }
}

static void evaluate(const oracle_method *m, const oracle_node *origin, const oracle_node *anchor, stencil *x) {
    x->origin = origin;
    EACH_NODE(j, m->P) level_zero(m, anchor, j, x);
    for (int k = 1; k < 2 * m->P; k++)
        EACH_NODE(j, half_width(m, k)) {
            level_of_state(m, k, j, x);
            level_of_terms(m, k, j, x);
        }
}

/* The face between nodes 0 and 1 of a line along d, as node n of those two sees it:
   sum_k (w F_d[k] + h_d a_n s_d[k]) / (k + 1)!, where a_0 = -a_left and a_1 = a_right. */
static state face_on_line(const oracle_method *m, const stencil *x, int d, place line, int n) {
    state face = zero;
    for (int k = 0; k < 2 * m->P; k++) {
        const int p = half_width(m, k);
        EACH_INDEX(q, p) {
            face = plus(face, w(p, q) / factorial(k + 1), x->F[d][k][at(on_line(line, d, q))]);
            face = plus(face, m->h[d] * a(p, n, q) / factorial(k + 1), x->s[d][k][at(on_line(line, d, q))]);
        }
    }
    return face;
}

static bool is_stationary_across(const oracle_method *m, const oracle_node *origin, const oracle_node *anchor) {
    bool exists = true;
    EACH_NODE(j, m->P)
        exists &= !isnan(oracle_stationary(m->law, anchor->U, node_at(m, origin, j)->H - anchor->H).v[0]);
    return exists;
}

/* The published form: a face has one stencil. A node subtracts its own U*, if that exists on all its stencils. */

static state published_face(const oracle_method *m, const oracle_node *node, int d, int n) {
    bool balanced = m->balanced && is_stationary_across(m, node, node);
    EACH_DIRECTION(e) balanced = balanced && is_stationary_across(m, node - m->stride[e], node);
    stencil x;
    evaluate(m, node - n * m->stride[d], balanced ? node : NULL, &x);
    return face_on_line(m, &x, d, (place){{0, 0}}, n);
}

/* The tapered form: in 2D a face is the mean of the stencils at its two ends. Each stencil subtracts its own U*. */

/* The central nodes, each moved along its stationary solution to their mean H, and averaged. */
static oracle_node centre_of(const oracle_method *m, const oracle_node *origin) {
    const double share = 0.5 / m->law.dimensions;
    oracle_node centre = {.H = 0};
    EACH_NODE(j, 1) centre.H += share * node_at(m, origin, j)->H;
    EACH_NODE(j, 1) {
        const oracle_node *node = node_at(m, origin, j);
        centre.U = plus(centre.U, share, oracle_stationary(m->law, node->U, centre.H - node->H));
    }
    return centre;
}

static bool is_on_one_branch(const oracle_method *m, const oracle_node *origin) {
    bool same = true;
    EACH_NODE(j, m->P)
        same &=
            oracle_is_supercritical(m->law, node_at(m, origin, j)->U) == oracle_is_supercritical(m->law, origin->U);
    return same;
}

/* What node n adds back: sum_{q <= 0} w_q F*_{n + q} + sum_{q >= 1} w_q F*_{n + q - 1}, alike on both faces. */
static state stationary_mean(const oracle_method *m, const stencil *x, int d, place line, int n) {
    state mean = zero;
    EACH_INDEX(q, m->P) mean = plus(mean, w(m->P, q), x->F_star[d][at(on_line(line, d, n + q - (q >= 1)))]);
    return mean;
}

oracle_corner oracle_tapered_stencil(const oracle_method *m, const oracle_node *origin) {
    const oracle_node centre = centre_of(m, origin);
    const bool balanced = m->balanced && is_on_one_branch(m, origin) && is_stationary_across(m, origin, &centre);
    stencil x;
    evaluate(m, origin, balanced ? &centre : NULL, &x);
    oracle_corner corner = {0};
    EACH_DIRECTION(d)
        for (int end = 0; end < m->law.dimensions; end++)
            for (int n = 0; n < 2; n++) {
                const place line = {{d ? end : 0, d ? 0 : end}};
                const state mean = stationary_mean(m, &x, d, line, n);
                corner.faces[d][end].seen[n] = plus(face_on_line(m, &x, d, line, n), 1, mean);
                corner.faces[d][end].surplus[n] = minus(mean, x.F_star[d][at(on_line(line, d, n))]);
            }
    return corner;
}

static state tapered_face(const oracle_method *m, const oracle_node *node, int d, int n) {
    state face = zero;
    for (int end = 0; end < m->law.dimensions; end++) {
        const oracle_corner corner = oracle_tapered_stencil(m, node - n * m->stride[d] - end * m->stride[1 - d]);
        face = plus(face, 1.0 / m->law.dimensions, corner.faces[d][end].seen[n]);
    }
    return face;
}

/* U += sum_d dt / h_d (the face before the node - the face after it). It is node 1 of one, and 0 of the other. */
state oracle_step(const oracle_method *m, const oracle_node *node) {
    state (*const face)(const oracle_method *, const oracle_node *, int, int) =
        m->tapered ? tapered_face : published_face;
    state U = node->U;
    EACH_DIRECTION(d) U = plus(U, m->dt / m->h[d], plus(face(m, node, d, 1), -1, face(m, node, d, 0)));
    return U;
}
