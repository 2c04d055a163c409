/* The end of a Runge-Kutta stage: its change is blended with the stages before it. */
#pragma once

#include "../source/frozen.h"
#include "accept.h"

typedef struct {
    cb_acceptance row;
    double step[2]; /* the stage's share of dt / h_d */
    double time;
    const double *start, *current, *gradient;
    int count; /* of the earlier stages that have a weight */
    bool is_checked, relaxes;
} cb_stage;

/* Apart from cb_stage, which can then stay in registers. */
typedef struct {
    const double *field;
    double weight;
} cb_blend[CB_MAX_PASSES];

INLINE cb_stage cb_stage_begin(const cb_job *job, cb_blend earlier, bool judged) {
    const cb_pass *pass = job->pass;
    const double *weights = pass->scheme.family->blends[pass->level];
    const ptrdiff_t offset = cb_offset_of(job, job->segment.y);
    cb_stage stage = {.row = cb_acceptance_begin(job, judged),
                      .step = {weights[0] * pass->ratio[0], weights[0] * pass->ratio[1]},
                      .time = CB_REACTS ? cb_stage_time(pass, pass->level) : 0,
                      .start = pass->from[0] + offset,
                      .current = pass->from[pass->level] + offset,
                      .gradient = pass->scaled_gradient ? pass->scaled_gradient + offset : NULL,
                      .is_checked = judged || cb_is_last_pass(pass),
                      .relaxes = judged && cb_is_last_pass(pass) && pass->scheme.family->relaxes};
    EACH(d, LAW_DIM) stage.row.ratio[d] = stage.step[d];
    for (int j = 1; j <= pass->level; j++)
        if (weights[j] != 0) {
            earlier[stage.count].field = pass->from[j] + offset;
            earlier[stage.count++].weight = weights[j];
        }
    return stage;
}

/* `change` is what the fluxes do to the nodes at x. A stage `is_plain` if it has no source, no blend and no check.
 */
INLINE void cb_stage_nodes(cb_stage *stage, cb_blend earlier, bool is_plain, ptrdiff_t x, vec *change) {
    const ptrdiff_t plane = stage->row.plane;
    vec u[CB_STATE], other[CB_STATE];
    cb_load_field(stage->start + x, plane, u);
    if (!is_plain && stage->gradient) {
        cb_load_field(stage->current + x, plane, other);
        if (stage->row.settles) cb_make_sound(other);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                if (law_has_source(d, v))
                    change[v] += stage->step[d] * vec_load(stage->gradient + d * plane + x) *
                                 law_source(stage->row.constants.value, d, v, other);
                if (cb_reacts(v))
                    change[v] +=
                        stage->step[d] * cb_scaled_reaction(&stage->row.constants, stage->time, d, v, other);
            }
    }
    for (int j = 0; !is_plain && j < stage->count; j++) {
        cb_load_field(earlier[j].field + x, plane, other);
        EACH(v, LAW_VARS) change[v] += earlier[j].weight * (other[v] - u[v]);
    }
    EACH(v, LAW_VARS) u[v] += change[v];
    if (CB_REACTS && !is_plain && stage->relaxes)
        cb_relax_frozen_nodes(stage->row.job, &stage->row.constants, x, u);
    if (!is_plain && stage->is_checked)
        cb_accept_nodes(&stage->row, x, u);
    else
        cb_store_nodes(&stage->row, x, u);
}

INLINE bool cb_stage_is_plain(const cb_stage *stage) {
    return !stage->gradient && !stage->count && !stage->is_checked;
}

INLINE void cb_stage_end(const cb_stage *stage) {
    if (stage->is_checked) cb_acceptance_end(&stage->row);
}
