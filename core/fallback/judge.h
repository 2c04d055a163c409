/* Judges a node's new state. One that fails is redone on a lower rung: see ladder.h. */
#pragma once

#include "../sweep/rows.h"
#include "ledger.h"

/* Of the state before the step. */
typedef struct {
    double largest, fastest;
} cb_judge;

INLINE cb_judge cb_judge_of(const cb_pass *pass) {
    return (cb_judge){pass->largest.value, cb_fastest_wave(pass) * (CB_MAY_BE_EMPTY ? 1 : CB_THIN_MARGIN)};
}

/* An admissible node still fails if its new waves are far too fast for the step just taken, or if it is thin and
   outruns the grid's fastest wave. */
INLINE mask cb_is_plausible(const cb_judge *judge, const double *ratio, const vec *u, const vec *speed) {
    vec courant = ratio[0] * speed[0];
    EACH(d, LAW_DIM - 1) courant += ratio[d + 1] * speed[d + 1];
    const mask slow = courant < CB_COURANT_LIMIT;
    if (!CB_HAS_MOMENTUM) return slow;
    return slow &
           ((u[0] > CB_THIN_SHARE * judge->largest) | (vec_max(speed[0], speed[LAW_DIM - 1]) <= judge->fastest));
}

/* For the nodes from x on. A `faulty` one ends the run, unless a later round mends it. */
OUT_OF_LINE void cb_note_verdicts(const cb_job *job, ptrdiff_t x, unsigned faulty, unsigned failed) {
    for (int lane = 0; lane < LANES && x + lane < job->segment.count; lane++) {
        const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x + lane;
        if (faulty >> lane & 1 && node >= job->summary->fault) job->summary->fault = node + 1;
        if (failed >> lane & 1 && job->rounds->ledger)
            job->summary->failed += cb_note_failure(job->rounds, node, job->pass->scheme.family->redo_rungs);
    }
}
