/* The guard's sweep: the steps of guard.h, for a row. */
#pragma once

#include "../sweep/sweep.h"
#include "../update/update.h"
#include "clip.h"
#include "low_order.h"

/* The faces along d that have a rough node. False if there is none. */
INLINE bool cb_find_rough_faces(const cb_job *job, ptrdiff_t y, int d, uint8_t *rough) {
    const uint8_t *nodes = job->guard->buffers->rough[y & 1], *above = job->guard->buffers->rough[(y + 1) & 1];
    const ptrdiff_t elements = cb_element_count(job);
    unsigned any = 0;
    for (ptrdiff_t k = 0; k < elements; k++)
        rough[k] = (uint8_t)(nodes[k] | (d ? above[k] : cb_bits_after(nodes, k)));
    if (CB_HAS_MOMENTUM && cb_has_many_levels(job->pass)) cb_mark_wild_faces(job, y, d, rough);
    for (ptrdiff_t k = 0; k < elements; k++) any |= rough[k];
    return any;
}

static void cb_guarded_faces(const cb_job *job, ptrdiff_t y) {
    cb_guard_buffers *buffers = job->guard->buffers;
    const bool priming = y < job->segment.y;
    const ptrdiff_t elements = cb_element_count(job);
    job->guard->faces(job, y, &buffers->curvatures[y & 1]);
    const bool unfit = cb_find_unfit_stencils(job, y);
    if (unfit && cb_narrows(job)) cb_take_narrow_faces(job, y);
    buffers->any_low_order[y & 1] = unfit || cb_is_redoing(job->rounds);
    for (int d = priming; d < LAW_DIM; d++) {
        cb_lane_bits rough;
        const bool clips = cb_is_last_pass(job->pass) && cb_find_rough_faces(job, y, d, rough);
        if (clips) cb_clip_rough_faces(job, y, d, rough);
        if (buffers->any_low_order[y & 1]) {
            cb_take_low_faces(job, y, d);
        } else {
            memset(buffers->first_order[y & 1][d], 0, (size_t)elements);
            memset(buffers->low_order[y & 1][d], 0, (size_t)elements);
        }
        for (ptrdiff_t k = 0; clips && !priming && k < elements; k++)
            job->summary->counts.clipped_faces +=
                (uint64_t)__builtin_popcount(rough[k] & ~buffers->first_order[y & 1][d][k] & cb_own_lanes(job, k));
    }
}

OUT_OF_LINE void cb_guarded_update(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const bool *any = job->guard->buffers->any_low_order;
    cb_counts *counts = &job->summary->counts;
    for (ptrdiff_t x = 0; pass->orders && x < job->segment.count; x++)
        pass->orders[cb_offset_of(job, job->segment.y) + x] = pass->scheme.order;
    counts->by_order[pass->scheme.order] += (uint64_t)job->segment.count;
    counts->faces += LAW_DIM * (uint64_t)job->segment.count;
    if (any[0] || any[1]) cb_settle_low_order_nodes(job);
    cb_update_judged_row(job, pass->scaled_gradient);
}

void cb_guarded_sweep(const cb_job *job, const cb_guard *guard) {
    const int above = job->pass->scheme.least_reach;
    cb_job guarded = *job;
    guarded.guard = guard;
    cb_sweep_segment(&guarded, (cb_row_steps){CB_ROWS_IN(guard->rows), above - 1, above,
                                              cb_is_last_pass(job->pass) ? cb_choose_rough : NULL,
                                              cb_load_with_footing, cb_guarded_faces, cb_guarded_update});
}

void cb_guarded_stage(const cb_job *job, const cb_guard *guard) {
    const cb_largest before = job->summary->largest;
    cb_largest *found = &job->summary->largest;
    cb_pass euler = *job->pass;
    euler.from[0] = euler.from[euler.level];
    euler.constants.lead += cb_stage_time(&euler, euler.level) * euler.constants.pace;
    euler.constants.pace = 0;
    euler.level = 0, euler.scheme.passes = euler.scheme.order_in_time = 1;
    cb_job step = *job;
    step.pass = &euler;
    cb_guarded_sweep(&step, guard);
    EACH(d, LAW_DIM) found->speed[d] = before.speed[d];
    found->value = before.value, found->negated = before.negated;
    cb_blend_euler_step(job);
    vec_leave();
}
