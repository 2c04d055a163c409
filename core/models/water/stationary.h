/* The stationary solutions of shallow water: in 1D steady flows, and otherwise lakes. */
#pragma once

#include "variables.h"

/* Under friction or rain no such flow stands, and near critical flow it is far from those that do. */
#if defined(LAW_REACTION) && !defined(LAW_STATIONARY_AT_REST)
#define CB_STATIONARY_AT_REST (law_reacts(LAW_DEPTH) || law_reacts(LAW_MOMENTUM))
#elif defined(LAW_STATIONARY_AT_REST)
#define CB_STATIONARY_AT_REST true
#else
#define CB_STATIONARY_AT_REST false
#endif

INLINE double law_ground(const double *c, double potential) { return potential; }

INLINE mask cb_lake_through(const vec *own, vec rise, vec *u) {
    u[LAW_DEPTH] = own[LAW_DEPTH] + rise;
    EACH(d, LAW_DIM) u[LAW_MOMENTUM + d] = vec_of(0);
    return u[LAW_DEPTH] > 0;
}

/* A stationary flow keeps q and its head, h + q^2 / (2 g h^2) - H. With the change d = h - h_i and the node's
   kinetic head m, that is the cubic (d - rise) h^2 - m d (h + h_i) = 0, whose root is exactly 0 on a level bed. */
typedef struct {
    vec own, kinetic, rise;
} cb_head_equation;

INLINE vec cb_newton_correction(const cb_head_equation *head, vec change) {
    const vec h = head->own + change, excess = change - head->rise;
    return (excess * h * h - head->kinetic * change * (h + head->own)) / (h * (h + 2 * (excess - head->kinetic)));
}

/* Without a `near` guess, Newton's method starts on the far side of the root in the node's regime. A lane stops
   once it has converged, so its result does not depend on its neighbours. */
OUT_OF_LINE vec cb_finish_root(vec own, vec kinetic, vec rise, mask open, mask near, vec change) {
    enum { MOST_STEPS = 60 };
    const cb_head_equation head = {own, kinetic, rise};
    const vec total = own + kinetic + rise, critical = 2.0 / 3 * total; /* lies between the two roots */
    const mask subcritical = 2 * kinetic < own;
    if (!mask_all(near)) {
        const vec far = vec_select(subcritical, total, own * vec_sqrt(kinetic / total));
        change = vec_select(near, change, vec_select(open, far - own, vec_of(0)));
    }
    for (int iteration = 0; iteration < MOST_STEPS && mask_any(open); iteration++) {
        const vec correction = cb_newton_correction(&head, change), h = own + change - correction;
        open &= (subcritical & (h > critical)) | (~subcritical & (h < critical) & (h > 0));
        change = vec_select(open, change - correction, change);
        open &= vec_abs(correction) > 5e-9 * vec_min(h, vec_abs(h - critical)) + 2e-16 * own;
    }
    return change;
}

INLINE mask cb_flow_through(const double *c, const vec *own, vec rise, vec *u) {
    const vec inverse = 1 / own[LAW_DEPTH], speed = own[LAW_MOMENTUM] * inverse;
    const cb_head_equation head = {own[LAW_DEPTH], 0.5 / c[LAW_GRAVITY] * speed * speed, rise};
    /* The root's series in the rise to second order, and one Newton step: enough where the bed is well resolved. */
    const vec room = 1 - 2 * head.kinetic * inverse, gain = 1 / room, linear = gain * head.rise;
    const vec margin = head.own * vec_min(vec_of(1), vec_abs(room));
    const vec guess = linear - 3 * head.kinetic * inverse * inverse * gain * linear * linear;
    const vec correction = cb_newton_correction(&head, guess);
    const mask near = (vec_abs(linear) < 0.05 * margin) & (vec_abs(room) > 1e-6);
    const mask solved = near & (vec_abs(correction) < 5e-9 * margin);
    vec change = guess - correction;
    mask found = mask_true();
    if (__builtin_expect(!mask_all(solved), false)) {
        const vec total = head.own + head.kinetic + head.rise;
        const mask level = head.rise == 0;
        found = near | level | (4 * total * total * total > 27 * head.kinetic * head.own * head.own);
        change = cb_finish_root(head.own, head.kinetic, head.rise, found & ~solved & ~level, near, change);
    }
    u[LAW_DEPTH] = head.own + change;
    u[LAW_MOMENTUM] = own[LAW_MOMENTUM];
    return found;
}

INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    const mask found = CB_STATIONARY_AT_REST ? cb_lake_through(own, ground - own_ground, u)
                                             : cb_flow_through(c, own, ground - own_ground, u);
    cb_keep_fractions(own, u);
    return found;
}
