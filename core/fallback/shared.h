/* Defines what ladder.h declares. */
#pragma once

#include "first_order.h"

/* A ghost has the failures of the node that it copies. */
INLINE int cb_failures_at(const cb_grid *grid, const cb_rounds *rounds, ptrdiff_t i, ptrdiff_t j) {
    const ptrdiff_t at[2] = {i, j};
    return cb_failures_of(rounds, (LAW_DIM == 2 ? cb_grid_source(grid, 1, at) * grid->pitch : 0) +
                                      cb_grid_source(grid, 0, at));
}

/* Most vectors lie inside the box, and have no entry from this pass. */
INLINE bool cb_may_have_failed(const cb_job *job, cb_face_place place) {
    const cb_grid *grid = &job->pass->grid;
    const ptrdiff_t i = job->segment.x + place.x, stride = place.d ? grid->pitch : 1;
    if (i < 0 || i + LANES >= grid->n[0] || place.y < 0 || place.y + place.d >= grid->n[1]) return true;
    _Atomic uint32_t *entries = job->rounds->ledger + place.y * grid->pitch + i;
    uint32_t latest = 0;
    EACH(lane, LANES)
        EACH(s, CB_SIDES) {
            const uint32_t entry = atomic_load_explicit(&entries[lane + s * stride], memory_order_relaxed);
            latest = entry > latest ? entry : latest;
        }
    return latest / CB_LEDGER_RADIX >= job->rounds->first;
}

void cb_find_failed_faces(const cb_job *job, cb_face_place place, unsigned *by_failures) {
    const cb_rounds rounds = *job->rounds;
    if (!cb_may_have_failed(job, place)) return;
    for (int lane = 0; lane < LANES && place.x + lane < job->segment.count; lane++) {
        const ptrdiff_t i = job->segment.x + place.x + lane;
        const int before = cb_failures_at(&job->pass->grid, &rounds, i, place.y),
                  after = cb_failures_at(&job->pass->grid, &rounds, i + 1 - place.d, place.y + place.d);
        if (before | after) by_failures[(before > after ? before : after) - 1] |= 1U << lane;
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
