/* The end of every step: store the new state, check it, and find the wave speeds for the next step. */
#pragma once

#include "../fallback/judge.h"

/* Held in registers along a row. */
typedef struct {
    const cb_job *job;
    cb_constants constants;
    double ratio[2];
    cb_judge judge;
    double *to;
    ptrdiff_t plane, count;
    ptrdiff_t plain_end; /* a vector that starts before this is whole, and is not streamed */
    bool judged;         /* the family has rungs, so that a node may fail and not end the run */
    bool settles;
    vec speed[LAW_DIM], high, low; /* the last two are of the first variable */
} cb_acceptance;

INLINE cb_acceptance cb_acceptance_begin(const cb_job *job, bool judged) {
    const cb_pass *pass = job->pass;
    cb_acceptance row = {.job = job,
                         .constants = pass->constants,
                         .ratio = {pass->ratio[0], pass->ratio[1]},
                         .judge = cb_judge_of(pass),
                         .to = pass->to + cb_offset_of(job, job->segment.y),
                         .plane = pass->grid.plane,
                         .count = job->segment.count,
                         .judged = judged,
                         .settles = CB_MAY_BE_EMPTY && judged && pass->scheme.family->takes_empty_nodes,
                         .plain_end = pass->streams ? 0 : job->segment.count - LANES + 1};
    row.high = vec_of(-INFINITY);
    row.low = vec_of(INFINITY);
    return row;
}

/* Stores a vector of nodes, sparing the ghosts past the row's end. Those lanes of u become copies of the first. */
INLINE void cb_store_nodes(const cb_acceptance *row, ptrdiff_t x, vec *u) {
    if (__builtin_expect(x < row->plain_end, true)) {
        EACH(v, LAW_VARS) vec_store(row->to + v * row->plane + x, u[v]);
        return;
    }
    if (x + LANES <= row->count) {
        EACH(v, LAW_VARS) vec_stream(row->to + v * row->plane + x, u[v]);
        return;
    }
    const mask live = vec_lane_numbers() < (double)(row->count - x);
    EACH(v, LAW_VARS) {
        double *to = row->to + v * row->plane + x;
        vec_store(to, vec_select(live, u[v], vec_load(to)));
        u[v] = vec_select(live, u[v], vec_of(u[v][0]));
    }
    EACH(k, CB_CARRIED) u[LAW_VARS + k] = vec_select(live, u[LAW_VARS + k], vec_of(u[LAW_VARS + k][0]));
}

INLINE bool cb_needs_range(const cb_acceptance *row) {
    return CB_MAY_BE_NONCONVEX || (CB_HAS_MOMENTUM && row->judged);
}

INLINE void cb_accept_nodes(cb_acceptance *row, ptrdiff_t x, vec *u) {
    if (row->settles) cb_settle(u, row->judge.largest);
    cb_store_nodes(row, x, u);
    if (row->settles) cb_stand_in_for_empty(u);
    vec speed[LAW_DIM];
    const mask sound = cb_examine(&row->constants, u, speed);
    if (CB_HAS_FIELDS && mask_any(cb_raise_to_node_speeds(&row->constants, &row->job->pass->largest, u, speed)))
        row->job->summary->largest.inflects = true;
    EACH(d, LAW_DIM) row->speed[d] = vec_max(speed[d], row->speed[d]);
    const mask passes = row->judged ? sound & cb_is_plausible(&row->judge, row->ratio, u, speed) : sound;
    if (cb_needs_range(row)) {
        row->high = vec_max(u[0], row->high);
        row->low = vec_min(u[0], row->low);
    }
    if (__builtin_expect(!mask_all(passes), false))
        cb_note_verdicts(row->job, x, mask_bits(~sound), mask_bits(~passes));
}

INLINE void cb_acceptance_end(const cb_acceptance *row) {
    cb_largest *largest = &row->job->summary->largest;
    EACH(d, LAW_DIM) cb_raise_to(&largest->speed[d], row->speed[d]);
    if (!cb_needs_range(row)) return;
    cb_raise_to(&largest->value, row->high);
    cb_raise_to(&largest->negated, -row->low);
}
