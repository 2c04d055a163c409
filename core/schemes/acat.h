/* Adaptive CAT, as published by Carrillo, Macca, Pares and Russo. Each node takes the largest p >= 2 whose
   indicator reaches the threshold on all its faces, or else phi CAT2 + (1 - phi) Lax-Friedrichs, where phi is a
   limiter. */
#pragma once

#include "acat_faces.h"

/* The grid around a vector of nodes. */
typedef struct {
    const double *u;
    ptrdiff_t plane, stride[2];
} neighbourhood;

/* U[j + 1] - U[j] along d. */
INLINE vec jump_at(const neighbourhood *around, int d, int v, int j) {
    const ptrdiff_t stride = d ? around->stride[1] : 1;
    const double *u = around->u + v * around->plane + j * stride;
    return vec_load(u + stride) - vec_load(u);
}

/* psi^p >= threshold at the face after node j. psi = I / (I + tau) and I = I_L I_R / (I_L + I_R), where I_L and I_R
   are epsilon plus the squared jumps on each side, and tau is the squared difference of order 2p - 1. */
INLINE mask smooth_at(const neighbourhood *around, int p, int d, int v, int j, double epsilon, double threshold) {
    vec left = vec_of(epsilon), right = left, difference = vec_of(-0.0);
    EACH(q, 2 * p - 1) {
        const vec jump = jump_at(around, d, v, j + q + 1 - p);
        if (q < p - 1) left += jump * jump;
        if (q > p - 1) right += jump * jump;
        difference += weight_rough[p][q] * jump;
    }
    return (1 - threshold) * left * right >= threshold * difference * difference * (left + right);
}

INLINE vec clip_to_unit(vec a) { return vec_min(vec_max(a, vec_of(0)), vec_of(1)); }

/* The least ratio of neighbouring jumps at the face after node j. */
INLINE vec acat_ratio(const cb_pass *pass, const neighbourhood *around, int d, int j) {
    vec left[LAW_VARS], size = vec_of(0), least = vec_of(1);
    load_field(around->u + j * around->stride[d], around->plane, left);
    EACH(v, LAW_VARS) size = vec_max(size, vec_abs(left[v]));
    EACH(v, LAW_VARS) {
        const vec jump = jump_at(around, d, v, j), inverse = 1 / jump;
        const vec before = jump_at(around, d, v, j - 1) * inverse, after = jump_at(around, d, v, j + 1) * inverse;
        vec ratio = vec_min(before, after);
        if (LAW_VARS == 1 && pass->adaptivity.upwind) {
            vec right[LAW_VARS], left_flux[LAW_VARS], right_flux[LAW_VARS];
            load_field(around->u + (j + 1) * around->stride[d], around->plane, right);
            law_flux(pass->constants.value, d, left, left_flux);
            law_flux(pass->constants.value, d, right, right_flux);
            ratio = vec_select((right_flux[0] - left_flux[0]) * inverse > 0, before, after); /* Roe's speed */
        }
        least = vec_select(vec_abs(jump) > 1e-14 * size, vec_min(ratio, least), least);
    }
    return least;
}

/* Cut to [0, 1], every limiter rises with its ratio, so the least ratio gives the least limiter. */
OUT_OF_LINE vec acat_limiter(const cb_pass *pass, const double *u) {
    const neighbourhood around = {u, pass->grid.plane, {1, pass->grid.pitch}};
    vec ratio = vec_of(1);
    EACH(d, LAW_DIM)
        EACH(face, 2) ratio = vec_min(acat_ratio(pass, &around, d, face - 1), ratio);
    ratio = clip_to_unit(ratio);
    switch (pass->adaptivity.limiter) {
    case CATBENCH_SUPERBEE: return clip_to_unit(2 * ratio);
    case CATBENCH_VAN_LEER: return 2 * ratio / (1 + ratio);
    default: return ratio;
    }
}

INLINE mask acat_smooth(const neighbourhood *around, int p, double epsilon, double threshold) {
    mask smooth = mask_true();
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            EACH(face, 2) smooth &= smooth_at(around, p, d, v, face - 1, epsilon, threshold);
    return smooth;
}

/* The choice of the nodes that failed the top order's test. */
OUT_OF_LINE vec acat_lower_choice(const cb_pass *pass, const double *u, mask decided) {
    const neighbourhood around = {u, pass->grid.plane, {1, pass->grid.pitch}};
    vec choice = vec_of(pass->scheme.half_width);
    EACH(below, CATBENCH_MAX_HALF - 2) {
        const int p = CATBENCH_MAX_HALF - 1 - below;
        if (p >= pass->scheme.half_width) continue;
        choice = vec_select(decided, choice, vec_of(p));
        decided |= acat_smooth(&around, p, pass->adaptivity.epsilon, pass->adaptivity.threshold);
        if (mask_all(decided)) return choice;
    }
    return vec_select(decided, choice, acat_limiter(pass, u));
}

INLINE void acat_choose_row(int top, const cb_job *job, ptrdiff_t y, choice_row *out) {
    const cb_pass *pass = job->pass;
    const double epsilon = pass->adaptivity.epsilon, threshold = pass->adaptivity.threshold;
    const double *row = pass->from[0] + offset_of(job, y);
    const ptrdiff_t count = job->segment.count;
    neighbourhood around = {row, pass->grid.plane, {1, pass->grid.pitch}};
    bool all_top = true;
    for (ptrdiff_t x = 0; x < count; x += LANES) {
        around.u = row + x;
        const mask smooth = top > 1 ? acat_smooth(&around, top, epsilon, threshold) : ~mask_true();
        if (__builtin_expect(mask_all(smooth), top > 1))
            vec_store(AT(out->half_width, x), vec_of(top));
        else
            all_top &=
                store_choices(AT(out->half_width, x), acat_lower_choice(pass, row + x, smooth), count - x, top);
    }
    *AT(out->half_width, -1) = NO_CHOICE;
    vec_store(AT(out->half_width, count), vec_of(NO_CHOICE));
    out->all_top = all_top;
}

/* A stencil's faces belong to the row above too, so unless the kernel works by node, choices run one row ahead. */
OUT_OF_LINE void acat_choose(const cb_job *job, ptrdiff_t y) {
    const bool priming = y < job->segment.y, ahead = LAW_DIM == 2 && form_of(job->pass) != BALANCED;
    if (priming && !ahead) return;
    if (priming) choose_nothing(job, choices_of(job, y));
    y += ahead;
    if (y >= job->pass->grid.n[1])
        choose_nothing(job, choices_of(job, y));
    else
        EACH(p, CATBENCH_MAX_HALF)
            if (p + 1 == job->pass->scheme.half_width) acat_choose_row(p + 1, job, y, choices_of(job, y));
}

static void acat_sweep(const cb_job *job) { sweep_cat_rows(job, acat_choose, adaptive_faces, adaptive_update); }

static const cb_family acat_family = {.name = "acat",
                                      .summary = "adaptive CAT",
                                      .citation = CAT_PAPER,
                                      .baseline = "cat",
                                      .for_shocks = "gcat",
                                      .marker = 9,
                                      .is_cat = true,
                                      .has_balanced_form = true,
                                      .adapts = true,
                                      .tallies_outflow = true,
                                      .buffer_bytes = sizeof(adaptive_buffers),
                                      .describe = describe_cat,
                                      .sweep = acat_sweep};
