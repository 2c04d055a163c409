/* Where R is too stiff for the step, in a scheme that relaxes.

   1. Before the step, a node is marked as frozen if dt times its stiffness exceeds CB_EXPLICIT_STIFFNESS, or if it
      is too thin to move. The solver copies the marks to the ghosts.
   2. The faces take R as 0 at a frozen node, and so make B = U + the change from F and S.
   3. The update solves U = B + dt R(U, t + dt) there.
   4. After the step, a node that was not frozen becomes so if dt times the stiffness, at the step's end or on the
      way there, exceeds twice that limit. The solver then takes the step again.

   A scheme that does not relax marks nothing, and its step follows from the largest stiffness. */
#pragma once

#include "../sweep/rows.h"
#include "stiffness.h"

INLINE mask cb_own_nodes(const cb_job *job, ptrdiff_t x) {
    return vec_lane_numbers() < (double)(job->segment.count - x);
}

/* In the state and in all its stages. */
INLINE void cb_store_marks(const cb_job *job, ptrdiff_t x, mask frozen) {
    const cb_pass *pass = job->pass;
    const vec marks = vec_select(frozen, vec_of(CB_FROZEN), vec_of(CB_ACTING));
    for (int level = 0; level < pass->scheme.passes; level++) {
        double *to = pass->from[level] + CB_MARK * pass->grid.plane + cb_offset_of(job, job->segment.y) + x;
        vec_store(to,
                  x + LANES <= job->segment.count ? marks : vec_select(cb_own_nodes(job, x), marks, vec_load(to)));
    }
}

INLINE mask cb_is_still_in(const cb_pass *pass, const vec *u) {
    return cb_is_still(u, pass->scheme.family->takes_empty_nodes ? pass->largest.value : 0);
}

/* Step 1. */
static inline void cb_weigh_start(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    vec largest = vec_of(0);
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        vec u[CB_STATE];
        cb_load_sound(pass->from[0] + cb_offset_of(job, job->segment.y) + x, pass->grid.plane, u);
        const mask still = cb_is_still_in(pass, u);
        const vec stiffness =
            vec_select(~still & cb_own_nodes(job, x), cb_stiffness_of(&constants, 0, u), vec_of(0));
        largest = vec_max(stiffness, largest);
        if (pass->scheme.family->relaxes)
            cb_store_marks(job, x, still | (constants.step * stiffness > CB_EXPLICIT_STIFFNESS));
    }
    cb_raise_to(&job->summary->largest.stiffness, largest);
    vec_leave();
}

/* Step 3, for the nodes at x. R may also fill an empty node, or empty one. */
INLINE void cb_relax_frozen_nodes(const cb_job *job, const cb_constants *c, ptrdiff_t x, vec *u) {
    const double largest = job->pass->largest.value;
    mask filled = ~mask_true();
    if (CB_MAY_BE_EMPTY && cb_reacts(0)) {
        vec empty[CB_STATE];
        EACH(v, CB_STATE) empty[v] = v < LAW_VARS ? vec_of(0) : u[v];
        cb_stand_in_for_empty(empty);
        filled = cb_react_when_empty(c->step * cb_true_reaction(c, 1, 0, empty), cb_is_frozen(u), largest, u);
    }
    const mask open = (cb_is_stiff(u, largest) | filled) & cb_own_nodes(job, x);
    if (!mask_any(open) || c->step == 0) return;
    vec relaxed[CB_STATE];
    EACH(v, CB_STATE) relaxed[v] = u[v];
    cb_relax(&job->pass->constants, 1, open, relaxed);
    CB_EACH_REACTING(v) u[v] = relaxed[v];
}

/* The stiffness where Euler's step takes the variables that react. A step can start and end where R is mild and
   cross where it is not: friction in mid-step may undo all that a slope has done. */
INLINE vec cb_stiffness_on_the_way(const cb_pass *pass, const cb_constants *c, ptrdiff_t node, const vec *start) {
    vec u[CB_STATE], ahead[CB_STATE];
    EACH(v, CB_STATE) ahead[v] = u[v] = v < CB_MARK ? start[v] : vec_of(CB_ACTING);
    EACH(d, LAW_DIM) {
        vec beside[CB_STATE], flux[CB_SIDES][LAW_VARS];
        EACH(s, CB_SIDES) {
            cb_load_sound(pass->from[0] + node + (2 * s - 1) * (d ? pass->grid.pitch : 1), pass->grid.plane,
                          beside);
            law_flux(c->value, d, beside, flux[s]);
        }
        const vec gradient = vec_load(pass->scaled_gradient + d * pass->grid.plane + node);
        CB_EACH_REACTING(v)
            ahead[v] +=
                pass->ratio[d] * (cb_whole_source(c, 0, d, v, u, gradient) - 0.5 * (flux[1][v] - flux[0][v]));
    }
    return vec_select(law_admissible(c->value, ahead), cb_stiffness_of(c, 1, ahead), vec_of(0));
}

/* Step 4. It counts the nodes that it adds as failed. */
static inline void cb_weigh_result(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    vec largest = vec_of(0);
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x;
        vec start[CB_STATE], u[CB_STATE];
        cb_load_sound(pass->from[0] + node, pass->grid.plane, start);
        cb_load_sound(pass->to + node, pass->grid.plane, u);
        const mask counts = ~cb_is_still_in(pass, u) & cb_own_nodes(job, x);
        const vec stiffness = vec_select(
            counts,
            vec_max(cb_stiffness_on_the_way(pass, &constants, node, start), cb_stiffness_of(&constants, 1, u)),
            vec_of(0));
        largest = vec_max(stiffness, largest);
        if (!pass->scheme.family->relaxes) continue;
        const mask frozen = cb_is_frozen(start),
                   added = ~frozen & (constants.step * stiffness > 2 * CB_EXPLICIT_STIFFNESS);
        job->summary->failed += (uint64_t)__builtin_popcount(mask_bits(added));
        job->summary->stiff += (uint64_t)__builtin_popcount(mask_bits(added | (frozen & counts)));
        cb_store_marks(job, x, frozen | added);
    }
    cb_raise_to(&job->summary->largest.stiffness, largest);
    vec_leave();
}
