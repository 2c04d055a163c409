#include "guard_face.h"

stationary_jumps stationary_jumps_of(const oracle_method *m, face f) {
    const stationary_jumps none = {0};
    if (!m->balanced || !m->sourced) return none;
    if (oracle_is_supercritical(m->law, f.L->U) != oracle_is_supercritical(m->law, node_of(m, f, 1)->U))
        return none;
    stationary_jumps star = {.found = true};
    EACH_NODE(through)
        EACH_NODE(n) {
            const oracle_node *own = node_of(m, f, through), *at = node_of(m, f, n);
            const state U = oracle_stationary(m->law, own->U, at->H - own->H);
            star.J = plus(star.J, n - 0.5, U);
            star.F = plus(star.F, n - 0.5, oracle_flux(m->law, f.d, U));
            star.s = plus(star.s, m->h[f.d] * at->H_x[f.d] / 4, oracle_source(m->law, f.d, U));
        }
    return isnan(star.J.v[0]) ? none : star;
}

state plain_jump(const oracle_method *m, face f) { return minus(node_of(m, f, 1)->U, f.L->U); }
state jump_of(const oracle_method *m, face f) { return minus(plain_jump(m, f), stationary_jumps_of(m, f).J); }

double size_of_variable(const oracle_method *m, state U, int v) {
    const bool momentum = is_fluid(m->law) && v >= 1 && v <= m->law.dimensions;
    return momentum ? U.v[0] * oracle_speed(m->law, v - 1, U) : fabs(U.v[v]);
}
