/* The limiter that blends CAT2 with Lax-Friedrichs. */
#pragma once

#include "choice.h"

/* The least ratio of neighbouring jumps at the face after node j. */
INLINE vec cb_acat_ratio(const cb_constants *c, bool upwind, const cb_neighbourhood *around, int d, int j) {
    vec left[CB_STATE];
    cb_load_field(around->u + j * (d ? around->stride[1] : 1), around->plane, left);
    vec size = vec_abs(left[0]), least = vec_of(1);
    EACH(v, LAW_VARS - 1) size = vec_max(size, vec_abs(left[v + 1]));
    EACH(v, LAW_VARS) {
        const vec jump = cb_jump_at(around, d, v, j), inverse = 1 / jump;
        const vec before = cb_jump_at(around, d, v, j - 1) * inverse,
                  after = cb_jump_at(around, d, v, j + 1) * inverse;
        vec ratio = vec_min(before, after);
        if (LAW_VARS == 1 && upwind) {
            vec right[CB_STATE], left_flux[LAW_VARS], right_flux[LAW_VARS];
            cb_load_field(around->u + (j + 1) * around->stride[d], around->plane, right);
            law_flux(c->value, d, left, left_flux);
            law_flux(c->value, d, right, right_flux);
            ratio = vec_select((right_flux[0] - left_flux[0]) * inverse > 0, before, after); /* Roe's speed */
        }
        /* A jump of round-off size gets a ratio of NaN, which the minimum passes over. */
        least = vec_min((vec)((mask)ratio | (vec_abs(jump) <= 1e-14 * size)), least);
    }
    return least;
}

/* Cut to [0, 1], every limiter rises with its ratio, so the least ratio gives the least limiter. */
vec cb_acat_limiter(const cb_pass *pass, const double *u) {
    const cb_neighbourhood around = {u, pass->grid.plane, {1, pass->grid.pitch}};
    vec ratio = vec_of(1);
    EACH(d, LAW_DIM)
        EACH(face, 2)
            ratio = vec_min(cb_acat_ratio(&pass->constants, pass->adaptivity.upwind, &around, d, face - 1), ratio);
    return cb_limit(pass->adaptivity.limiter, ratio);
}

/* The same for a whole row, in which each face's ratio is found once. */
INLINE void cb_limit_nodes(const cb_job *job, ptrdiff_t y, catbench_limiter limiter, bool upwind) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const double *row = pass->from[0] + cb_offset_of(job, y);
    const ptrdiff_t count = job->segment.count;
    double *below = ((cb_adaptive_buffers *)job->buffers)->y_ratios,
           *choices = CB_AT(cb_choices_of(job, y)->half_width, 0);
    cb_neighbourhood around = {row, pass->grid.plane, {1, pass->grid.pitch}};
    vec before = vec_of(cb_acat_ratio(&constants, upwind, &around, 0, -1)[0]);
    for (ptrdiff_t x = 0; x < count; x += LANES) {
        around.u = row + x;
        const vec after = cb_acat_ratio(&constants, upwind, &around, 0, 0);
        vec ratio = vec_min(vec_shift_in(before, after), after);
        before = after;
        if (LAW_DIM == 2) {
            const vec above = cb_acat_ratio(&constants, upwind, &around, 1, 0);
            ratio = vec_min(ratio, vec_min(vec_load(below + x), above));
            vec_store(below + x, above);
        }
        vec_store(choices + x, cb_limit(limiter, ratio));
    }
}

void cb_limit_row(const cb_job *job, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    const catbench_adaptivity *wanted = &pass->adaptivity;
    for (ptrdiff_t x = 0; LAW_DIM == 2 && y == job->segment.y && !job->segment.follows && x < job->segment.count;
         x += LANES) {
        const cb_neighbourhood around = {
            pass->from[0] + cb_offset_of(job, y) + x, pass->grid.plane, {1, pass->grid.pitch}};
        vec_store(((cb_adaptive_buffers *)job->buffers)->y_ratios + x,
                  cb_acat_ratio(&pass->constants, wanted->upwind, &around, 1, -1));
    }
    if (wanted->limiter == CATBENCH_MINMOD && !wanted->upwind)
        cb_limit_nodes(job, y, CATBENCH_MINMOD, false);
    else
        cb_limit_nodes(job, y, wanted->limiter, wanted->upwind);
    cb_choice_row *out = cb_choices_of(job, y);
    ptrdiff_t x = 0;
    while (x < job->segment.count &&
           !(mask_bits(vec_load(CB_AT(out->half_width, x)) < 1) & cb_live_lanes(x, job->segment.count)))
        x += LANES;
    cb_close_choices(job, out, x >= job->segment.count);
}
