/* Where R is too stiff for the step, in a scheme that relaxes.

   1. Before the step, a node is marked as frozen if dt times its stiffness exceeds CB_EXPLICIT_STIFFNESS, or if it
      is too thin to move. The solver copies the marks to the ghosts.
   2. The faces take R as 0 at a frozen node, and so make B = U + the change from F and S.
   3. The update solves U = B + dt R(U, t + dt) there.
   4. After the step, a node that was not frozen becomes so if dt times the stiffness, at the step's end or on the
      way there, exceeds twice that limit, or if R switches on the way. The solver then takes the step again.

   A scheme that does not relax marks nothing, and its step follows from the largest stiffness. One that does still
   follows R's growth, which an implicit step gets wrong. */
#pragma once

#include "../limiters.h"
#include "../sweep/rows.h"
#include "stiffness.h"

#define CB_SLIGHT_SWITCH 0.01 /* of a variable's rate of change. Five times that does no harm */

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
    const bool relaxes = pass->scheme.family->relaxes;
    vec largest = vec_of(0);
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        vec u[CB_STATE];
        cb_load_sound(pass->from[0] + cb_offset_of(job, job->segment.y) + x, pass->grid.plane, u);
        const mask still = cb_is_still_in(pass, u);
        vec growth;
        const vec stiffness = cb_stiffness_of(&constants, 0, u, &growth);
        largest =
            vec_max(vec_select(~still & cb_own_nodes(job, x), relaxes ? growth : stiffness, vec_of(0)), largest);
        if (relaxes) cb_store_marks(job, x, still | (constants.step * stiffness > CB_EXPLICIT_STIFFNESS));
    }
    cb_raise_to(&job->summary->largest.stiffness, largest);
    vec_leave();
}

/* A sink that takes the amount and leaves the momentum speeds a node up without end. So where it is thin, it loses
   the momentum with which its front would outrun the grid's fastest wave. */
INLINE void cb_brake_drained_nodes(const cb_pass *pass, const cb_constants *c, vec *u) {
    const mask thin = (u[0] > 0) & (u[0] <= CB_THIN_SHARE * pass->largest.value);
    if (!mask_any(thin)) return;
    const mask drains = thin & (cb_true_reaction(c, 0.5, 0, u) < 0);
    const vec most = u[0] * vec_max(cb_fastest_wave(pass) - 2 * cb_sound_speed_of(c, u), vec_of(0));
    EACH(v, LAW_VARS)
        if (cb_is_momentum(v)) u[v] = vec_select(drains, vec_max(-most, vec_min(u[v], most)), u[v]);
}

/* Step 3, for the nodes at x. R may also fill an empty node, or empty one. */
INLINE void cb_relax_frozen_nodes(const cb_job *job, const cb_constants *c, ptrdiff_t x, vec *u) {
    const double largest = job->pass->largest.value;
    mask filled = ~mask_true();
    if (CB_MAY_BE_EMPTY && cb_reacts(0)) {
        vec empty[CB_STATE];
        EACH(v, CB_STATE) empty[v] = v < LAW_VARS ? vec_of(0) : u[v];
        cb_stand_in_for_empty(empty);
        /* A frozen node takes R at the step's end. Any other may have taken it at any time. */
        const vec last = cb_true_reaction(c, 1, 0, empty),
                  least =
                      vec_min(vec_min(cb_true_reaction(c, 0, 0, empty), cb_true_reaction(c, 0.5, 0, empty)), last);
        filled =
            cb_react_when_empty(c->step * vec_select(cb_is_frozen(u), last, least), cb_is_frozen(u), largest, u);
    }
    const mask open = (cb_is_stiff(u, largest) | filled) & cb_own_nodes(job, x);
    if (mask_any(open) && c->step > 0) {
        vec relaxed[CB_STATE];
        EACH(v, CB_STATE) relaxed[v] = u[v];
        cb_relax(&job->pass->constants, 1, open, relaxed);
        CB_EACH_REACTING(v) u[v] = relaxed[v];
    }
    if (CB_MAY_BE_EMPTY && CB_HAS_MOMENTUM && cb_reacts(0)) cb_brake_drained_nodes(job->pass, c, u);
}

/* What Euler's method makes of a step, with centred differences. */
INLINE void cb_euler_change(const cb_pass *pass, const cb_constants *c, ptrdiff_t node, const vec *u, vec *change) {
    EACH(v, LAW_VARS) change[v] = cb_reacts(v) ? c->step * cb_true_reaction(c, 0, v, u) : cb_empty_sum();
    EACH(d, LAW_DIM) {
        vec beside[CB_STATE], flux[CB_SIDES][LAW_VARS];
        EACH(s, CB_SIDES) {
            cb_load_sound(pass->from[0] + node + (2 * s - 1) * (d ? pass->grid.pitch : 1), pass->grid.plane,
                          beside);
            law_flux(c->value, d, beside, flux[s]);
        }
        const vec gradient = vec_load(pass->scaled_gradient + d * pass->grid.plane + node);
        EACH(v, LAW_VARS) {
            change[v] -= 0.5 * pass->ratio[d] * (flux[1][v] - flux[0][v]);
            if (law_has_source(d, v)) change[v] += pass->ratio[d] * gradient * law_source(c->value, d, v, u);
        }
    }
}

/* The stiffness where that takes the variables that react. A step can start and end where R is mild and cross
   where it is not: friction in mid-step may undo all that a slope has done. */
INLINE vec cb_stiffness_on_the_way(const cb_constants *c, const vec *u, const vec *change) {
    vec ahead[CB_STATE], growth;
    EACH(v, CB_STATE) ahead[v] = v < LAW_VARS && cb_reacts(v) ? u[v] + change[v] : u[v];
    return vec_select(law_admissible(c->value, ahead), cb_stiffness_of(c, 1, ahead, &growth), vec_of(0));
}

/* dt R, at a share of that way. False where the state is not admissible there. */
INLINE mask cb_react_on_the_way(const cb_constants *c, const vec *u, const vec *change, double share, vec *gains) {
    vec moved[CB_STATE];
    EACH(v, LAW_VARS) moved[v] = share == 0 ? u[v] : u[v] + share * change[v];
    cb_copy_carried(u, moved);
    CB_EACH_REACTING(v) gains[v] = c->step * cb_true_reaction(c, 0, v, moved);
    return law_admissible(c->value, moved);
}

/* Whether R is rough on that way, as far as the scheme's stages go along it. No derivative shows a switch that is
   narrower than the step, such as that of Coulomb friction. Mostly R is straight, and its two ends show that. */
INLINE mask cb_switches_on_the_way(const cb_pass *pass, const cb_constants *c, const vec *u, const vec *change) {
    enum { POINTS = 5, LAST = POINTS - 1 };
    const double beyond = pass->scheme.family->stages || pass->scheme.half_width < 2 ? 0.25
                                                                                     : pass->scheme.half_width - 1,
                 length = 1 + 2 * beyond;
    vec r[POINTS][LAW_VARS], own[LAW_VARS], slight[LAW_VARS];
    mask open = cb_react_on_the_way(c, u, change, 0, own) & cb_react_on_the_way(c, u, change, -beyond, r[0]) &
                cb_react_on_the_way(c, u, change, 1 + beyond, r[LAST]),
         bends = ~mask_true(), switches = bends;
    CB_EACH_REACTING(v) {
        const vec rise = r[LAST][v] - r[0][v];
        slight[v] = CB_SLIGHT_SWITCH * vec_abs(change[v]) + CB_ROUND_OFF * cb_size_of_variable(c, v, u);
        bends |= vec_abs(length / beyond * (own[v] - r[0][v]) - rise) > CB_ROUGH_SHARE * vec_abs(rise) + slight[v];
    }
    if (!mask_any(open &= bends)) return open;
    for (int k = 1; k < LAST; k++) open &= cb_react_on_the_way(c, u, change, k * length / LAST - beyond, r[k]);
    CB_EACH_REACTING(v) {
        vec j[LAST], allowed = slight[v];
        EACH(k, LAST) allowed += CB_ROUGH_SHARE * vec_abs(j[k] = r[k + 1][v] - r[k][v]);
        switches |= vec_abs((j[3] - j[0]) - 3 * (j[2] - j[1])) > allowed;
    }
    return open & switches;
}

/* Step 4. It counts the nodes that it adds as failed. */
static inline void cb_weigh_result(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    vec largest = vec_of(0);
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x;
        vec start[CB_STATE], u[CB_STATE], change[LAW_VARS], growth;
        cb_load_sound(pass->from[0] + node, pass->grid.plane, start);
        cb_load_sound(pass->to + node, pass->grid.plane, u);
        const mask counts = ~cb_is_still_in(pass, u) & cb_own_nodes(job, x), frozen = cb_is_frozen(start);
        if (mask_all(frozen)) {
            job->summary->stiff += (uint64_t)__builtin_popcount(mask_bits(counts));
            continue;
        }
        cb_euler_change(pass, &constants, node, start, change);
        const vec stiffness = cb_stiffness_on_the_way(&constants, start, change);
        const mask switches = counts & cb_switches_on_the_way(pass, &constants, start, change);
        if (!pass->scheme.family->relaxes) {
            largest = vec_max(vec_select(counts, stiffness, vec_of(0)), largest);
            job->summary->counts.switched += (uint64_t)__builtin_popcount(mask_bits(switches));
            continue;
        }
        const mask stiffens = constants.step * vec_max(stiffness, cb_stiffness_of(&constants, 1, u, &growth)) >
                              2 * CB_EXPLICIT_STIFFNESS;
        const mask added = ~frozen & ((counts & stiffens) | switches);
        job->summary->failed += (uint64_t)__builtin_popcount(mask_bits(added));
        job->summary->stiff += (uint64_t)__builtin_popcount(mask_bits(added | (frozen & counts)));
        cb_store_marks(job, x, frozen | added);
    }
    cb_raise_to(&job->summary->largest.stiffness, largest);
    vec_leave();
}
