/* Order selection. acat chooses for each node, as published; gcat chooses for each face. */
#ifndef CATBENCH_SELECTION_H
#define CATBENCH_SELECTION_H

#include "rows.h"

/* Matches no method: it marks positions whose faces nobody reads. */
#define NO_CHOICE __builtin_nan("")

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

/* psi^p >= threshold at the face after node j, where psi = I / (I + tau) and I = I_L I_R / (I_L + I_R). */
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
    vec choice = vec_of(pass->scheme.half);
    EACH(below, CATBENCH_MAX_HALF - 2) {
        const int p = CATBENCH_MAX_HALF - 1 - below;
        if (p >= pass->scheme.half) continue;
        choice = vec_select(decided, choice, vec_of(p));
        decided |= acat_smooth(&around, p, pass->adaptivity.epsilon, pass->adaptivity.threshold);
        if (mask_all(decided)) return choice;
    }
    return vec_select(decided, choice, acat_limiter(pass, u));
}

/* Stores the choices of a vector whose lanes from `live` on are not wanted; true if the others are all `top`. */
INLINE bool store_choices(double *to, vec choice, ptrdiff_t live, int top) {
    const mask wanted = vec_lane_numbers() < (double)live;
    vec_store(to, vec_select(wanted, choice, vec_of(NO_CHOICE)));
    return !mask_any(wanted & (choice != (double)top));
}

INLINE void acat_choose_row(int top, const row_job *job, ptrdiff_t y, choice_row *out) {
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
            vec_store(AT(out->choice[0], x), vec_of(top));
        else
            all_top &=
                store_choices(AT(out->choice[0], x), acat_lower_choice(pass, row + x, smooth), count - x, top);
    }
    *AT(out->choice[0], -1) = NO_CHOICE;
    vec_store(AT(out->choice[0], count), vec_of(NO_CHOICE));
    out->all_top = all_top;
}

/* The row before the first, and the one after the last, have faces but no nodes to choose for. */
static void choose_nothing(const row_job *job, choice_row *out) {
    for (ptrdiff_t x = -LANES; x < job->segment.count + LANES; x += LANES)
        vec_store(AT(out->choice[0], x), vec_of(NO_CHOICE));
    out->all_top = true;
}

#endif
