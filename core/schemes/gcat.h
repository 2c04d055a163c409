/* Guarded CAT, ours. Each face takes the highest order at which it is smooth, or else phi CAT2 + (1 - phi) Rusanov.
   The tolerances are fractions of the solution's own size, so they have no units. docs/method.md has the steps. */
#pragma once

#include "../kernel/adaptive.h"
#include "../kernel/indicator.h"

enum { GUARD_REACH = 4 }; /* nodes on each side of a face that the widest test reads, where there are that many */

/* In units of delta: the floors of the indicator and of the limiter, and the largest step that is ignored. */
#define GUARD_INDICATOR_FLOOR 4.0
#define GUARD_LIMITER_FLOOR 2.0
#define GUARD_NEGLIGIBLE_STEP 0.8
#define GUARD_NEGLIGIBLE_STEP_AT_ORDER_2 0.1 /* CAT2 rings behind a smeared shock that higher orders carry */
#define GUARD_LIMITER_SLOPE 1.8
#define GUARD_LEAST_AMPLITUDE 1e-9 /* well above round-off, which must count as smooth */

/* Along one direction. */
typedef struct {
    double delta[LAW_VARS], epsilon[LAW_VARS], threshold, thin;
} guard_tolerances;

/* delta = size amplitude / n. The amplitude is the widest range of any variable over its size, up to 1: with it a
   weak jump on a large background is limited like a strong one. */
INLINE guard_tolerances tolerances_along(const cb_pass *pass, int d) {
    const cb_largest *largest = &pass->largest;
    guard_tolerances along = {.threshold = pass->adaptivity.threshold,
                              .thin = GUARD_THIN_FRACTION * largest->value[0]};
    double size[LAW_VARS], amplitude = GUARD_LEAST_AMPLITUDE;
    EACH(v, LAW_VARS) {
        const bool momentum = HAS_MOMENTUM && v >= 1 && v <= LAW_DIM;
        const double high = largest->value[v], negated = largest->negated[v];
        size[v] = momentum ? largest->momentum[momentum ? v - 1 : 0] : high > negated ? high : negated;
        if (high + negated > amplitude * size[v]) amplitude = (high + negated) / size[v];
    }
    const double share = (amplitude < 1 ? amplitude : 1) / (double)pass->grid.n[d];
    EACH(v, LAW_VARS) {
        along.delta[v] = size[v] * share + 1e-60; /* positive even for a variable that is 0 */
        along.epsilon[v] = GUARD_INDICATOR_FLOOR * GUARD_INDICATOR_FLOOR * along.delta[v] * along.delta[v];
    }
    return along;
}

INLINE mask guard_smooth(const neighbourhood *around, const guard_tolerances *along, int p, int d) {
    mask smooth = mask_true();
    EACH(v, LAW_VARS) smooth &= smooth_at(around, p, d, v, 0, along->epsilon[v], along->threshold);
    return smooth;
}

/* A second chance for what is smooth but coarsely resolved, whose differences die away as their order rises. Beside
   a step of height J the sixth differences at the face's two nodes add up to 20 J. */
INLINE mask guard_resolved(const neighbourhood *around, const guard_tolerances *along, int p, int d) {
    enum { JUMPS = 2 * GUARD_REACH - 1 };
    mask resolved = mask_true();
    EACH(v, LAW_VARS) {
        vec difference[JUMPS];
        EACH(q, JUMPS) difference[q] = jump_at(around, d, v, q - JUMPS / 2);
        EACH(order, JUMPS - 2)
            EACH(q, JUMPS - 1 - order) difference[q] = difference[q + 1] - difference[q];
        resolved &= vec_abs(difference[0]) + vec_abs(difference[1]) <
                    20 * (p > 1 ? GUARD_NEGLIGIBLE_STEP : GUARD_NEGLIGIBLE_STEP_AT_ORDER_2) * along->delta[v];
    }
    return resolved;
}

INLINE vec least_density(const neighbourhood *around, int d) {
    return vec_min(vec_load(around->u), vec_load(around->u + around->stride[d]));
}

/* A thin node beside one twice as dense: the edge of a dry bed or a vacuum. A thin atmosphere is not. */
INLINE mask guard_at_front(const neighbourhood *around, const guard_tolerances *along, int d) {
    if (!HAS_MOMENTUM) return ~mask_true();
    const vec half_largest = 0.5 * vec_max(vec_load(around->u), vec_load(around->u + around->stride[d]));
    return least_density(around, d) < vec_min(vec_of(along->thin), half_largest);
}

INLINE vec guard_limiter(const neighbourhood *around, const guard_tolerances *along, int d) {
    vec phi = vec_of(1);
    EACH(v, LAW_VARS) {
        const double noise = GUARD_LIMITER_FLOOR * GUARD_LIMITER_FLOOR * along->delta[v] * along->delta[v];
        const vec jump = jump_at(around, d, v, 0);
        const vec agreement = vec_min(jump_at(around, d, v, -1) * jump, jump_at(around, d, v, 1) * jump);
        phi = vec_min((GUARD_LIMITER_SLOPE * agreement + noise) / (jump * jump + noise), phi);
    }
    return clip_to_unit(phi);
}

/* The choice for the faces after nodes x, x + 1, ... of row y. The top order passed only in `decided`. */
INLINE vec guard_lower_choice(const cb_job *job, const guard_tolerances *along, ptrdiff_t x, ptrdiff_t y, int d,
                              mask decided) {
    const cb_pass *pass = job->pass;
    const neighbourhood around = {pass->from[0] + offset_of(job, y) + x, pass->grid.plane, {1, pass->grid.pitch}};
    const vec place = d ? vec_of((double)y) : (double)(job->segment.x + x) + vec_lane_numbers();
    mask eligible = (place >= GUARD_REACH - 1) & (place < (double)(pass->grid.n[d] - GUARD_REACH));
    if (pass->grid.reach >= GUARD_REACH) eligible = mask_true();
    if (HAS_MOMENTUM) eligible &= least_density(&around, d) > along->thin;
    const int top = pass->scheme.half_width, second_chance = top < GUARD_REACH ? top : GUARD_REACH - 1;
    vec choice = vec_of(top);
    EACH(below, CATBENCH_MAX_HALF) {
        const int p = CATBENCH_MAX_HALF - below;
        if (p > top || mask_all(decided)) continue;
        choice = vec_select(decided, choice, vec_of(p));
        if (p < top && p > 1) decided |= guard_smooth(&around, along, p, d);
        if (p < GUARD_REACH && p == second_chance && mask_any(eligible & ~decided))
            decided |= eligible & guard_resolved(&around, along, p, d);
    }
    if (!mask_all(decided)) choice = vec_select(decided, choice, guard_limiter(&around, along, d));
    return vec_select(guard_at_front(&around, along, d), vec_of(0), choice);
}

OUT_OF_LINE vec guard_lower_choice_along(const cb_job *job, const guard_tolerances *along, ptrdiff_t x, ptrdiff_t y,
                                         int d, mask decided) {
    return LAW_DIM == 2 && d ? guard_lower_choice(job, along, x, y, 1, decided)
                             : guard_lower_choice(job, along, x, y, 0, decided);
}

/* Was this node, or the one that this ghost copies, flagged in an earlier round of this step? */
static inline bool is_flagged(const cb_pass *pass, ptrdiff_t i, ptrdiff_t j) {
    const ptrdiff_t node = cb_grid_source(&pass->grid, 1, j) * pass->grid.pitch + cb_grid_source(&pass->grid, 0, i);
    const uint32_t round = atomic_load_explicit(&pass->flagged_in[node], memory_order_relaxed);
    return round >= pass->first_round && round < pass->round;
}

OUT_OF_LINE void force_first_order(const cb_job *job, ptrdiff_t y, choice_row *out) {
    for (ptrdiff_t x = -1; x < job->segment.count; x++) {
        const ptrdiff_t i = job->segment.x + x;
        const bool own = is_flagged(job->pass, i, y);
        EACH(d, LAW_DIM) {
            double *choice = AT(out->half_width[d], x);
            if (*choice >= 0 && (own || is_flagged(job->pass, i + 1 - d, y + d))) {
                *choice = LAST_RESORT;
                out->all_top = false;
            }
        }
    }
}

/* Chooses for the faces after the nodes of row y, in the directions from `first_direction` on. */
INLINE void guard_choose_row(int top, const cb_job *job, ptrdiff_t y, int first_direction, choice_row *out) {
    const cb_pass *pass = job->pass;
    const double *row = pass->from[0] + offset_of(job, y);
    const ptrdiff_t count = job->segment.count;
    bool all_top = true;
    if (first_direction) choose_nothing(job, out);
    EACH(d, LAW_DIM)
        if (d >= first_direction) {
            const guard_tolerances along = tolerances_along(pass, d), shared = along;
            neighbourhood around = {row, pass->grid.plane, {1, pass->grid.pitch}};
            for (ptrdiff_t x = d - 1; x < count; x += LANES) {
                around.u = row + x;
                double *to = AT(out->half_width[d], x);
                const mask smooth = top > 1 ? guard_smooth(&around, &along, top, d) : ~mask_true();
                if (__builtin_expect(mask_all(smooth & ~guard_at_front(&around, &along, d)), top > 1))
                    vec_store(to, vec_of(top));
                else
                    all_top &=
                        store_choices(to, guard_lower_choice_along(job, &shared, x, y, d, smooth), count - x, top);
            }
            if (d) *AT(out->half_width[d], -1) = NO_CHOICE;
            vec_store(AT(out->half_width[d], count), vec_of(NO_CHOICE));
        }
    out->all_top = all_top;
    if (pass->round > pass->first_round) force_first_order(job, y, out);
}

OUT_OF_LINE void gcat_choose(const cb_job *job, ptrdiff_t y) {
    EACH(p, CATBENCH_MAX_HALF)
        if (p + 1 == job->pass->scheme.half_width)
            guard_choose_row(p + 1, job, y, y < job->segment.y, choices_of(job, y));
}

static const adaptive_method gcat_method = {.balanced = CONSERVING};

OUT_OF_LINE void gcat_faces(const cb_job *job, ptrdiff_t y) { adaptive_faces(&gcat_method, job, y); }
OUT_OF_LINE void gcat_update(const cb_job *job) { adaptive_update(&gcat_method, job, true); }

static void gcat_sweep(const cb_job *job) { sweep_cat_rows(job, CONSERVING, gcat_choose, gcat_faces, gcat_update); }

static void describe_gcat(cb_scheme *scheme) {
    describe_cat(scheme);
    scheme->periodic_reach = GUARD_REACH;
}

static const cb_family gcat_family = {.name = "gcat",
                                      .summary =
                                          "guarded CAT: adaptive, conservative, keeps depth and pressure positive",
                                      .citation = "ours",
                                      .baseline = "cat",
                                      .marker = 5,
                                      .is_cat = true,
                                      .has_balanced_form = true,
                                      .adapts = true,
                                      .fallback = CB_RUSANOV,
                                      .redoes = true,
                                      .tallies_outflow = true,
                                      .buffer_bytes = sizeof(adaptive_buffers),
                                      .describe = describe_gcat,
                                      .sweep = gcat_sweep};
