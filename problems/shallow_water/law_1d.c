/* Shallow water in 1D, whose stationary solutions flow. */
#define LAW_DIM 1
#define WATER_VARIABLES .variables = {"h", "q"}, .primitives = {"h", "u"}
#include "physics.h"

/* A stationary flow keeps q and its head, h + q^2 / (2 g h^2) - H. With the change d = h - h_i and the node's
   kinetic head m, that is the cubic (d - rise) h^2 - m d (h + h_i) = 0, whose root is exactly 0 on a level bed. */
typedef struct {
    vec own, kinetic, rise;
} head_equation;

enum { NEWTON_LIMIT = 60 };

INLINE vec newton_correction(const head_equation *head, vec change) {
    const vec h = head->own + change, excess = change - head->rise;
    return (excess * h * h - head->kinetic * change * (h + head->own)) / (h * (h + 2 * (excess - head->kinetic)));
}

/* Without a `near` guess, Newton's method starts on the far side of the root in the node's regime. A lane stops
   once it has converged, so its result does not depend on its neighbours. */
OUT_OF_LINE vec finish_root(vec own, vec kinetic, vec rise, mask open, mask near, vec change) {
    const head_equation head = {own, kinetic, rise};
    const vec total = own + kinetic + rise, critical = 2.0 / 3 * total; /* lies between the two roots */
    const mask subcritical = 2 * kinetic < own;
    if (!mask_all(near)) {
        const vec far = vec_select(subcritical, total, own * vec_sqrt(kinetic / total));
        change = vec_select(near, change, vec_select(open, far - own, vec_of(0)));
    }
    for (int iteration = 0; iteration < NEWTON_LIMIT && mask_any(open); iteration++) {
        const vec correction = newton_correction(&head, change), h = own + change - correction;
        open &= (subcritical & (h > critical)) | (~subcritical & (h < critical) & (h > 0));
        change = vec_select(open, change - correction, change);
        open &= vec_abs(correction) > 5e-9 * vec_min(h, vec_abs(h - critical)) + 2e-16 * own;
    }
    return change;
}

INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    const vec inverse = 1 / own[DEPTH], speed = own[DISCHARGE] * inverse;
    const head_equation head = {own[DEPTH], 0.5 / c[GRAVITY] * speed * speed, ground - own_ground};
    /* The root's series in the rise to second order, and one Newton step: enough where the bed is well resolved. */
    const vec room = 1 - 2 * head.kinetic * inverse, gain = 1 / room, linear = gain * head.rise;
    const vec margin = head.own * vec_min(vec_of(1), vec_abs(room));
    const vec guess = linear - 3 * head.kinetic * inverse * inverse * gain * linear * linear;
    const vec correction = newton_correction(&head, guess);
    const mask near = (vec_abs(linear) < 0.05 * margin) & (vec_abs(room) > 1e-6);
    const mask solved = near & (vec_abs(correction) < 5e-9 * margin);
    vec change = guess - correction;
    mask found = mask_true();
    if (__builtin_expect(!mask_all(solved), false)) {
        const vec total = head.own + head.kinetic + head.rise;
        const mask level = head.rise == 0;
        found = near | level | (4 * total * total * total > 27 * head.kinetic * head.own * head.own);
        change = finish_root(head.own, head.kinetic, head.rise, found & ~solved & ~level, near, change);
    }
    u[DEPTH] = head.own + change;
    u[DISCHARGE] = own[DISCHARGE];
    return found;
}

#include "core/kernel.h"
