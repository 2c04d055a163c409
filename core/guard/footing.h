/* Which stencils are unfit for CAT: those that hold a cliff, a bend in H that is too sharp for the matter on it, a
   node where R is stiff, or in some models a large contrast in the amount. */
#pragma once

#include "guard.h"

INLINE cb_footing *cb_footing_of(const cb_job *job, const cb_node_row *row) {
    return &job->guard->buffers->footings[row - job->guard->rows];
}

INLINE bool cb_is_fit(double least, double largest) {
    return least > CB_LEAST_CONTRAST * largest + CB_LEAST_AMOUNT;
}

INLINE mask cb_is_too_bent_at(const cb_constants *c, const cb_node_row *row, ptrdiff_t x, const vec *u, vec bend) {
    vec momentum_flux[LAW_DIM];
    EACH(d, LAW_DIM) {
        vec flux[LAW_VARS];
        EACH(v, LAW_VARS) flux[v] = cb_load_flux(row, x, d, v);
        momentum_flux[d] = cb_momentum_along(d, flux);
    }
    return cb_is_too_bent(c, u, momentum_flux, bend);
}

OUT_OF_LINE void cb_load_with_footing(const cb_job *job, ptrdiff_t y, cb_node_row *row) {
    cb_load_stage_row(job, y, 0, row);
    if (job->guard->also_load) job->guard->also_load(job, y, row);
    if (!cb_may_lack_footing(job->pass)) return;
    const cb_constants constants = job->pass->constants;
    const double *bends = cb_bends_of(job->pass) ? cb_bends_of(job->pass) + cb_offset_of(job, y) : NULL;
    const ptrdiff_t p = job->pass->scheme.half_width, end = job->segment.count + p;
    cb_footing *footing = cb_footing_of(job, row);
    vec least = vec_of(INFINITY), largest = vec_of(0);
    for (ptrdiff_t x = -cb_round_to_vectors(p); x < end; x += LANES) {
        vec u[CB_STATE];
        cb_load_state(row, x, u);
        vec amount = CB_FEARS_CONTRAST ? u[0] : vec_of(1);
        if (bends)
            amount = vec_select(cb_is_too_bent_at(&constants, row, x, u, vec_load(bends + x)), vec_of(0), amount);
        if (CB_REACTS) amount = vec_select(cb_is_stiff(u, job->pass->largest.value), vec_of(0), amount);
        vec_store(CB_AT(footing->amount, x), amount);
        least = vec_min(amount, least);
        largest = vec_max(amount, largest);
    }
    footing->least = -vec_largest(-least);
    footing->largest = vec_largest(largest);
}

/* Marks the stencils of half-width p of the window's row. False if there is none to mark. */
OUT_OF_LINE bool cb_mark_unfit(const cb_job *job, int p, uint8_t *unfit) {
    cb_guard_buffers *buffers = job->guard->buffers;
    const int lines = LAW_DIM == 2 ? 2 * p : 1;
    const ptrdiff_t count = job->segment.count;
    const cb_footing *rows[2 * CB_MAX_HALF_WIDTH];
    double row_least = INFINITY, row_largest = 0;
    for (int j = 0; j < lines; j++) {
        rows[j] = cb_footing_of(job, cb_window_of(job)[j - (LAW_DIM - 1) * (p - 1)]);
        row_least = rows[j]->least < row_least ? rows[j]->least : row_least;
        row_largest = rows[j]->largest > row_largest ? rows[j]->largest : row_largest;
    }
    if (cb_is_fit(row_least, row_largest)) return false;
    for (ptrdiff_t x = -cb_round_to_vectors(p); x < count + p; x += LANES) {
        vec least = vec_of(INFINITY), largest = vec_of(0);
        for (int j = 0; j < lines; j++) {
            least = vec_min(vec_load(CB_AT(rows[j]->amount, x)), least);
            largest = vec_max(vec_load(CB_AT(rows[j]->amount, x)), largest);
        }
        vec_store(CB_AT(buffers->least, x), least);
        vec_store(CB_AT(buffers->largest, x), largest);
    }
    for (ptrdiff_t x = -1; x < count; x += LANES) {
        vec least = vec_of(INFINITY), largest = vec_of(0);
        for (int i = 1 - p; i <= p; i++) {
            least = vec_min(vec_load(CB_AT(buffers->least, x + i)), least);
            largest = vec_max(vec_load(CB_AT(buffers->largest, x + i)), largest);
        }
        *unfit++ = (uint8_t)mask_bits(least <= CB_LEAST_CONTRAST * largest + CB_LEAST_AMOUNT);
    }
    return true;
}
