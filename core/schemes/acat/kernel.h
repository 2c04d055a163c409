/* Adaptive CAT of order 2P: the choices of a row. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#include "choice.h"

INLINE double cbu_epsilon(const cb_pass *pass) {
    return pass->adaptivity.epsilon > 0 ? pass->adaptivity.epsilon : CB_DEFAULT_EPSILON;
}

/* The choice of the nodes that failed the top order's test. */
OUT_OF_LINE vec cbu_lower_choice(const cb_pass *pass, const double *u, mask decided) {
    const cb_neighbourhood around = {u, pass->grid.plane, {1, pass->grid.pitch}};
    vec choice = vec_of(CB_HALF_WIDTH);
    EACH(below, CB_HALF_WIDTH - 2) {
        const int p = CB_HALF_WIDTH - 1 - below;
        choice = vec_select(decided, choice, vec_of(p));
        decided |= cb_acat_smooth(&around, p, cbu_epsilon(pass), pass->adaptivity.threshold);
        if (mask_all(decided)) return choice;
    }
    return vec_select(decided, choice, cb_acat_limiter(pass, u));
}

OUT_OF_LINE void cbu_choose_row(const cb_job *job, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    const double epsilon = cbu_epsilon(pass), threshold = pass->adaptivity.threshold;
    const double *row = pass->from[0] + cb_offset_of(job, y);
    const ptrdiff_t count = job->segment.count;
    cb_choice_row *out = cb_choices_of(job, y);
    cb_neighbourhood around = {row, pass->grid.plane, {1, pass->grid.pitch}};
    bool all_top = true;
    for (ptrdiff_t x = 0; x < count; x += LANES) {
        around.u = row + x;
        const mask smooth = cb_acat_smooth(&around, CB_HALF_WIDTH, epsilon, threshold);
        if (__builtin_expect(mask_all(smooth), true)) {
            vec_store(CB_AT(out->half_width, x), vec_of(CB_HALF_WIDTH));
            continue;
        }
        const vec choice = cbu_lower_choice(pass, row + x, smooth);
        const mask live = vec_lane_numbers() < (double)(count - x);
        vec_store(CB_AT(out->half_width, x), vec_select(live, choice, vec_of(CB_NO_CHOICE)));
        all_top &= !mask_any(live & (choice != (double)CB_HALF_WIDTH));
    }
    cb_close_choices(job, out, all_top);
}

static void cbu_choose(const cb_job *job, ptrdiff_t y) {
    cb_choose_ahead(job, y, CB_HALF_WIDTH > 1 ? cbu_choose_row : cb_limit_row);
}

static void cbu_sweep(const cb_job *job) {
    if (CB_HALF_WIDTH == 1 && cb_blends_updates(job->pass))
        cb_blending_sweep(job);
    else
        cb_sweep_cat_rows(job, cbu_choose, cb_adaptive_faces, cb_adaptive_update);
}

CB_REGISTER(acat, cb_adaptive_buffers, cbu_sweep);
