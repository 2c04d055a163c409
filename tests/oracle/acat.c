#include "acat.h"

#include "weights.h"

#include <math.h>

/* One variable along a line of the grid, about the face between the line's nodes 0 and 1. */
typedef struct {
    const oracle_node *origin;
    ptrdiff_t stride;
    int v;
} face;

static double value(face f, int q) { return f.origin[q * f.stride].U.v[f.v]; }
static double jump(face f, int q) { return value(f, q + 1) - value(f, q); }

/* The choice. */

/* psi^p = I / (I + tau). The (2p - 1)-th derivative through 2p nodes is their plain difference of that order. */
static double indicator(face f, int p, double epsilon) {
    double I_L = epsilon, I_R = epsilon, difference = 0;
    for (int q = 1; q < p; q++) {
        I_L += pow(jump(f, -q), 2);
        I_R += pow(jump(f, q), 2);
    }
    for (int q = 1 - p; q <= p; q++) difference += T(p, 2 * p - 1, q) * value(f, q);
    const double I = I_L * I_R / (I_L + I_R), tau = pow(difference, 2);
    return I / (I + tau);
}

static double limiter(oracle_adaptivity given, double r) {
    switch (given.limiter) {
    case MINMOD: return fmax(0, fmin(1, r));
    case SUPERBEE: return fmax(0, fmax(fmin(1, 2 * r), fmin(2, r)));
    case VAN_LEER: return (r + fabs(r)) / (1 + fabs(r));
    }
    return NAN;
}

/* Such a jump has no meaningful ratio. */
static bool is_round_off(oracle_law law, face f) {
    double size = 0;
    for (int v = 0; v < oracle_variables(law); v++) size = fmax(size, fabs(f.origin->U.v[v]));
    return fabs(jump(f, 0)) <= 1e-14 * size;
}

/* The lesser limiter of the two ratios of jumps, or that of the ratio upwind of Roe's speed. */
static double face_limiter(oracle_law law, oracle_adaptivity given, face f) {
    if (is_round_off(law, f)) return 1;
    const double before = limiter(given, jump(f, -1) / jump(f, 0)), after = limiter(given, jump(f, 1) / jump(f, 0));
    if (!given.upwind) return fmin(before, after);
    const double speed =
        (oracle_flux(law, 0, f.origin[f.stride].U).v[0] - oracle_flux(law, 0, f.origin->U).v[0]) / jump(f, 0);
    return speed > 0 ? before : after;
}

oracle_choice oracle_choose(const oracle_method *m, oracle_adaptivity given, const oracle_node *node) {
    face faces[2 * 2 * ORACLE_VARIABLES];
    int count = 0;
    EACH_DIRECTION(d)
        for (int n = 0; n < 2; n++)
            for (int v = 0; v < oracle_variables(m->law); v++)
                faces[count++] = (face){node - n * m->stride[d], m->stride[d], v};

    oracle_choice choice = {.phi = 1, .margin = INFINITY}; /* phi is a share, so a limiter above 1 counts as 1 */
    for (int k = 0; k < count; k++) choice.phi = fmin(choice.phi, face_limiter(m->law, given, faces[k]));
    for (choice.p = m->P; choice.p >= 2; choice.p--) {
        double psi = INFINITY;
        for (int k = 0; k < count; k++) psi = fmin(psi, indicator(faces[k], choice.p, given.epsilon));
        choice.margin = fmin(choice.margin, fabs(psi - given.threshold));
        if (psi >= given.threshold) break;
    }
    return choice;
}

/* The step. */

/* (F(left) + F(right)) / 2 - h / (2 dt) (right - left). In 2D the viscosity is halved. */
static state lax_friedrichs_flux(const oracle_method *m, int d, state left, state right) {
    const state sum = plus(oracle_flux(m->law, d, left), 1, oracle_flux(m->law, d, right));
    return plus(plus((state){{0}}, 0.5, sum), -m->h[d] / (2 * m->dt * m->law.dimensions), plus(right, -1, left));
}

/* The flux before a node less that after it. */
static state net_flux(const oracle_method *m, int d, state before, state U, state after) {
    return plus(lax_friedrichs_flux(m, d, before, U), -1, lax_friedrichs_flux(m, d, U, after));
}

/* The source is h S(U) H_x. If U* exists at all the node's neighbours, the well-balanced form takes in its place
   what cancels the net flux of U*. */
static state lax_friedrichs_step(const oracle_method *m, const oracle_node *node) {
    state U = node->U, plain = {{0}}, balancing = {{0}};
    EACH_DIRECTION(d) {
        const oracle_node *line[3] = {node - m->stride[d], node, node + m->stride[d]};
        state star[3];
        for (int q = 0; q < 3; q++) star[q] = oracle_stationary(m->law, node->U, line[q]->H - node->H);
        U = plus(U, m->dt / m->h[d], net_flux(m, d, line[0]->U, line[1]->U, line[2]->U));
        plain = plus(plain, node->H_x[d], oracle_source(m->law, d, node->U));
        balancing = plus(balancing, -1 / m->h[d], net_flux(m, d, star[0], star[1], star[2]));
    }
    return plus(U, m->dt, m->balanced && !isnan(balancing.v[0]) ? balancing : plain);
}

/* CAT of order 2p, or phi CAT2 + (1 - phi) Lax-Friedrichs. */
state oracle_adaptive_step(const oracle_method *m, oracle_choice choice, const oracle_node *node) {
    oracle_method chosen = *m;
    chosen.P = choice.p;
    const state cat = oracle_step(&chosen, node);
    return choice.p >= 2 ? cat : plus(cat, 1 - choice.phi, plus(lax_friedrichs_step(&chosen, node), -1, cat));
}
