/* Defines what ladder.h declares. */
#pragma once

#include "first_order.h"

/* A ghost has the failures of the node that it copies. */
static inline int cb_failures_at(const cb_job *job, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &job->pass->grid;
    const ptrdiff_t at[2] = {i, j};
    return cb_failures_of(job->rounds, cb_grid_source(grid, 1, at) * grid->pitch + cb_grid_source(grid, 0, at));
}

void cb_descend(const cb_job *job, const cb_ladder *ladder, cb_face_place place, unsigned *on) {
    /* 1. A face goes as low as the worse of its two nodes has failed. */
    const int above_redo = ladder->count - job->pass->scheme.family->redo_rungs - 1;
    for (int lane = 0; cb_is_redoing(job->rounds) && lane < LANES && place.x + lane < job->segment.count; lane++) {
        const ptrdiff_t i = job->segment.x + place.x + lane;
        const int before = cb_failures_at(job, i, place.y),
                  after = cb_failures_at(job, i + 1 - place.d, place.y + place.d);
        if (before || after) on[above_redo + (before > after ? before : after)] |= 1U << lane;
    }
    /* 2. Of several rungs it takes the lowest. */
    unsigned lower = 0;
    for (int rung = ladder->count; rung-- > 0; lower |= on[rung]) on[rung] &= ~lower;
    /* 3. What a rung cannot make falls to the next. */
    unsigned falling = 0;
    for (int rung = 0; rung < ladder->count; rung++) {
        const unsigned asked = on[rung] | falling;
        falling = asked && ladder->rungs[rung] ? ladder->rungs[rung](job, place, asked) : asked;
        on[rung] = asked & ~falling;
    }
}

OUT_OF_LINE unsigned cb_low_faces(const cb_job *job, cb_face_place place, unsigned asked, unsigned redone) {
    CB_SWITCH(d, LAW_DIM, place.d)
        cb_make_low_faces(job, place.y, place.x, d, mask_of_bits(asked), mask_of_bits(redone));
    return 0;
}

unsigned cb_first_order_rung(const cb_job *job, cb_face_place place, unsigned asked) {
    return cb_low_faces(job, place, asked, 0);
}
unsigned cb_safe_rung(const cb_job *job, cb_face_place place, unsigned asked) {
    return cb_low_faces(job, place, asked, asked);
}
