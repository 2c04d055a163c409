/* A scheme's fallbacks, from the best to the safest. A face starts on a rung if the scheme knows beforehand that it
   cannot make it. The faces of a node that fails go to the first of the family's `redo_rungs`, which are the last
   of the ladder, and one rung lower with each further failure. */
#pragma once

#include "../sweep/rows.h"
#include "ledger.h"

/* A vector of faces: those along d after the nodes x, x + 1, ... of row y. */
typedef struct {
    ptrdiff_t x, y;
    int d;
} cb_face_place;

/* Makes the `asked` faces in the job's buffers, with a bit for each lane. Returns those that it cannot make. */
typedef unsigned cb_rung(const cb_job *job, cb_face_place place, unsigned asked);

typedef struct {
    cb_rung *rungs[CB_LEDGER_RADIX - 1]; /* one that is NULL makes nothing; the last makes all */
    int count;
} cb_ladder;

/* `on` has the faces that start on each rung, and then those that each has made. */
void cb_descend(const cb_job *job, const cb_ladder *ladder, cb_face_place place, unsigned *on)
    CB_SHARED(cb_descend);

/* The two lowest rungs: see first_order.h. The second gives up steady flows, and surely keeps the amount positive.
 */
cb_rung cb_first_order_rung CB_SHARED(cb_first_order_rung);
cb_rung cb_safe_rung CB_SHARED(cb_safe_rung);
