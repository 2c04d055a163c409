/* "1. Find the rough nodes" in docs/guard.md. */
#include "guard_steps.h"

#include <math.h>

/* r. It counts one layer of ghosts, and the faces after each place. */
double relative_jump(const oracle_method *m, const sample *grid) {
    state jump = {{0}}, size = {{0}};
    EACH_PLACE(i, j, grid, 1)
        EACH_DIRECTION(d) {
            const face after = {sample_node(grid, i, j), d};
            const state J = jump_of(m, after);
            EACH_VARIABLE(v) {
                jump.v[v] = fmax(jump.v[v], fabs(J.v[v]));
                size.v[v] = fmax(size.v[v], size_of_variable(m, after.L->U, v));
            }
        }
    double r = 0;
    EACH_VARIABLE(v) r = fmax(r, jump.v[v] / size.v[v]);
    return r;
}

typedef state jump_rule(const oracle_method *m, face f);

static bool is_rough_along(const oracle_method *m, const oracle_node *node, int d, jump_rule *jump) {
    static const double fifth_difference[6] = {-1, 5, -10, 10, -5, 1};
    state J[6];
    for (int q = 0; q < 6; q++) J[q] = jump(m, shifted(m, (face){node, d}, q - 3));
    double noise = 1e-13 + 1e-3 * m->relative_jump;
    if (m->balanced && m->sourced && is_fluid(m->law))
        EACH_DIRECTION(e)
            noise = fmax(noise, 1e-3 * fmin(1, fabs(jump_of(m, (face){node, e}).v[0]) / node->U.v[0]));
    bool rough = false;
    EACH_VARIABLE(v) {
        double difference = 0, sum = 0;
        for (int q = 0; q < 6; q++) {
            difference += fifth_difference[q] * J[q].v[v];
            sum += fabs(J[q].v[v]);
        }
        rough |= fabs(difference) > 0.1 * sum + noise * size_of_variable(m, node->U, v);
    }
    return rough;
}

static bool lacks_a_stationary_jump(const oracle_method *m, const oracle_node *node, int d) {
    bool lacks = false;
    for (int q = -3; q < 3; q++) lacks |= !stationary_jumps_of(m, shifted(m, (face){node, d}, q)).found;
    return lacks;
}

bool is_rough(const oracle_method *m, const oracle_node *node) {
    bool rough = false;
    EACH_DIRECTION(d) {
        const bool near_critical = m->law.dimensions == 1 && lacks_a_stationary_jump(m, node, d);
        rough |= is_rough_along(m, node, d, jump_of) && (!near_critical || is_rough_along(m, node, d, plain_jump));
    }
    return rough;
}

bool is_wild(const oracle_method *m, face f, state flux) {
    const state F_L = oracle_flux(m->law, f.d, f.L->U), F_R = oracle_flux(m->law, f.d, node_of(m, f, 1)->U);
    bool wild = false;
    EACH_VARIABLE(v) {
        wild |=
            !(fabs(flux.v[v] - F_L.v[v]) <=
              fabs(F_R.v[v] - F_L.v[v]) + 0.1 * oracle_speed(m->law, f.d, f.L->U) * size_of_variable(m, f.L->U, v));
    }
    return wild && is_fluid(m->law) && has_many_levels(m);
}
