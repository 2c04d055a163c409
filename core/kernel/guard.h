/* gcat's choice for each face. Its tolerances are fractions of the solution's own size, so it has no units. */
#ifndef CATBENCH_GUARD_H
#define CATBENCH_GUARD_H

#include "selection.h"

/* Below this fraction of the largest density a node is nearly dry: its velocity is a ratio of errors. */
#define GUARD_DRY_FRACTION 1e-4

/* Along one direction. */
typedef struct {
    double delta_squared[LAW_VARS], epsilon[LAW_VARS], threshold, dry;
} guard_tolerances;

INLINE guard_tolerances tolerances_along(const cb_pass *pass, int d) {
    guard_tolerances along = {.threshold = pass->adaptivity.threshold, .dry = GUARD_DRY_FRACTION * pass->scale[0]};
    const double inverse_n = 1 / (double)pass->grid.n[d];
    EACH(v, LAW_VARS) {
        const double delta = pass->scale[v] * inverse_n + 1e-60; /* positive even for a variable that is 0 */
        along.delta_squared[v] = delta * delta;
        along.epsilon[v] = 100 * delta * delta;
    }
    return along;
}

INLINE mask guard_smooth(const neighbourhood *around, const guard_tolerances *along, int p, int d) {
    mask smooth = mask_true();
    EACH(v, LAW_VARS) smooth &= smooth_at(around, p, d, v, 0, along->epsilon[v], along->threshold);
    return smooth;
}

INLINE mask guard_wet(const neighbourhood *around, const guard_tolerances *along, int d) {
    return HAS_MOMENTUM ? vec_min(vec_load(around->u), vec_load(around->u + around->stride[d])) > along->dry : mask_true();
}

INLINE vec guard_limiter(const neighbourhood *around, const guard_tolerances *along, int d) {
    vec phi = vec_of(1);
    EACH(v, LAW_VARS) {
        const vec jump = jump_at(around, d, v, 0);
        const vec agreement = vec_min(jump_at(around, d, v, -1) * jump, jump_at(around, d, v, 1) * jump);
        phi = vec_min((2 * agreement + along->delta_squared[v]) / (jump * jump + along->delta_squared[v]), phi);
    }
    return clip_to_unit(phi);
}

/* The choice of the faces that failed the top order's test. */
INLINE vec guard_lower_choice(const cb_pass *pass, const guard_tolerances *along, const double *u, int d, mask decided) {
    const neighbourhood around = {u, pass->grid.plane, {1, pass->grid.pitch}};
    const int top = pass->scheme.half;
    vec choice = vec_of(top);
    EACH(below, CATBENCH_MAX_HALF - 2) {
        const int p = CATBENCH_MAX_HALF - 1 - below;
        if (p >= top || mask_all(decided)) continue;
        choice = vec_select(decided, choice, vec_of(p));
        decided |= guard_smooth(&around, along, p, d);
    }
    if (!mask_all(decided)) choice = vec_select(decided, choice, guard_limiter(&around, along, d));
    return vec_select(guard_wet(&around, along, d), choice, vec_of(0));
}

OUT_OF_LINE vec guard_lower_choice_along(const cb_pass *pass, const guard_tolerances *along, const double *u, int d, mask decided) {
    return LAW_DIM == 2 && d ? guard_lower_choice(pass, along, u, 1, decided) : guard_lower_choice(pass, along, u, 0, decided);
}

/* Was this node, or the one that this ghost copies, flagged in an earlier round of this step? */
static inline bool is_flagged(const cb_pass *pass, ptrdiff_t i, ptrdiff_t j) {
    const ptrdiff_t node = cb_grid_source(&pass->grid, 1, j) * pass->grid.pitch + cb_grid_source(&pass->grid, 0, i);
    const uint32_t round = atomic_load_explicit(&pass->flagged_in[node], memory_order_relaxed);
    return round >= pass->first_round && round < pass->round;
}

OUT_OF_LINE void force_first_order(const row_job *job, ptrdiff_t y, choice_row *out) {
    for (ptrdiff_t x = -1; x < job->segment.count; x++) {
        const ptrdiff_t i = job->segment.x + x;
        const bool own = is_flagged(job->pass, i, y);
        EACH(d, LAW_DIM) {
            double *choice = AT(out->choice[d], x);
            if (*choice > 0 && (own || is_flagged(job->pass, i + 1 - d, y + d))) *choice = 0, out->all_top = false;
        }
    }
}

/* Chooses for the faces after the nodes of row y, in the directions from `first_direction` on. */
INLINE void guard_choose_row(int top, const row_job *job, ptrdiff_t y, int first_direction, choice_row *out) {
    const cb_pass *pass = job->pass;
    const double *row = pass->from[0] + offset_of(job, y);
    const ptrdiff_t count = job->segment.count;
    bool all_top = true;
    if (first_direction) choose_nothing(job, out);
    EACH(d, LAW_DIM) if (d >= first_direction) {
        const guard_tolerances along = tolerances_along(pass, d), shared = along;
        neighbourhood around = {row, pass->grid.plane, {1, pass->grid.pitch}};
        for (ptrdiff_t x = d - 1; x < count; x += LANES) {
            around.u = row + x;
            double *to = AT(out->choice[d], x);
            const mask smooth = top > 1 ? guard_smooth(&around, &along, top, d) : ~mask_true();
            if (__builtin_expect(mask_all(smooth & guard_wet(&around, &along, d)), top > 1)) vec_store(to, vec_of(top));
            else all_top &= store_choices(to, guard_lower_choice_along(pass, &shared, row + x, d, smooth), count - x, top);
        }
        if (d) *AT(out->choice[d], -1) = NO_CHOICE;
        vec_store(AT(out->choice[d], count), vec_of(NO_CHOICE));
    }
    out->all_top = all_top;
    if (pass->round > pass->first_round) force_first_order(job, y, out);
}

#endif
