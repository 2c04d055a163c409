/* A scheme's fallbacks, from the best to the safest. A face starts on a rung if the scheme knows beforehand that it
   cannot make it. The faces of a node that fails go to the first of the family's `redo_rungs`, which are the last
   of the ladder, and one rung lower with each further failure. */
#pragma once

#include "../sweep/rows.h"
#include "ledger.h"

/* A vector of faces: those along d after the nodes x, x + 1, ... of row y. It fits in two registers. */
typedef struct {
    ptrdiff_t y;
    int x, d;
} cb_face_place;

/* Makes the `asked` faces in the job's buffers, with a bit for each lane. Returns those that it cannot make. */
typedef unsigned cb_rung(const cb_job *job, cb_face_place place, unsigned asked);

typedef struct {
    cb_rung *rungs[CB_LEDGER_RADIX - 1]; /* one that is NULL makes nothing; the last makes all */
    int count;
} cb_ladder;

/* Adds each face to the element for the failures of the worse of its nodes, counted from 1. */
void cb_find_failed_faces(const cb_job *job, cb_face_place place, unsigned *by_failures)
    CB_SHARED(cb_find_failed_faces);

/* `on` has the faces that start on each rung, and then those that each has made. */
INLINE void cb_descend(const cb_job *job, const cb_ladder *ladder, cb_face_place place, unsigned *on) {
    /* 1. The faces of nodes that have failed join them. */
    if (cb_is_redoing(job->rounds))
        cb_find_failed_faces(job, place, on + ladder->count - job->pass->scheme.family->redo_rungs);
    /* 2. Of several rungs a face takes the lowest. */
    unsigned lower = 0, falling = 0;
    EACH(above_last, ladder->count) lower |= on[ladder->count - 1 - above_last] &= ~lower;
    /* 3. What a rung cannot make falls to the next. */
    EACH(rung, ladder->count) {
        const unsigned asked = on[rung] | falling;
        falling = asked && ladder->rungs[rung] ? ladder->rungs[rung](job, place, asked) : asked;
        on[rung] = asked & ~falling;
    }
}

/* The two lowest rungs: see first_order.h. The second gives up steady flows, and surely keeps the amount positive.
 */
cb_rung cb_first_order_rung CB_SHARED(cb_first_order_rung);
cb_rung cb_safe_rung CB_SHARED(cb_safe_rung);
