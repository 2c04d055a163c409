/* What changes a face in half a step, other than the waves that cross it: the source, and the flux along it. */
#pragma once

#include "rough_face.h"

/* The trapezoid rule for h (s - s*), over the face after node x of the row that is j above. */
INLINE vec cb_residual_source(const cb_clip_job *clip, int j, ptrdiff_t x, int d, int v) {
    vec sum = vec_of(0);
    if (!clip->sourced || !law_has_source(d, v)) return sum;
    EACH(s, CB_SIDES) {
        const cb_node_row *row = clip->rows[j + d * s];
        vec u[CB_STATE];
        cb_load_state(row, x + (1 - d) * s, u);
        sum += vec_load(CB_AT(row->scaled_gradient[d], x + (1 - d) * s)) * law_source(clip->c->value, d, v, u);
    }
    if (!clip->balanced || !cb_stationary_flux_varies(d, v)) return 0.5 * sum;
    return 0.5 * sum - vec_load(CB_AT(clip->jumps.rows[CB_ROUGHNESS_REACH + j]->stationary_source[d][v], x));
}

/* R's part in h s at one node of that face. */
INLINE vec cb_node_reaction(const cb_clip_job *clip, int j, ptrdiff_t x, int d, int s, int v) {
    vec u[CB_STATE];
    cb_load_state(clip->rows[j + d * s], x + (1 - d) * s, u);
    return cb_scaled_reaction(clip->c, 0, d, v, u);
}

INLINE vec cb_stationary_flux_jump(const cb_clip_job *clip, int j, ptrdiff_t x, int d, int v) {
    if (!clip->balanced || !cb_stationary_flux_varies(d, v)) return vec_of(0);
    return vec_load(CB_AT(clip->jumps.rows[CB_ROUGHNESS_REACH + j]->stationary_flux[d][v], x));
}

/* What the source and the flux across change at the face in half a step. */
INLINE vec cb_half_step_change(const cb_clip_job *clip, ptrdiff_t x, int d, int v) {
    const int e = 1 - d;
    vec sideways = vec_of(0);
    EACH(s, CB_SIDES * (LAW_DIM - 1)) {
        const int j = d * s;
        const ptrdiff_t i = x + e * s;
        sideways += cb_load_flux(clip->rows[j + e], i + d, e, v) - cb_load_flux(clip->rows[j - e], i - d, e, v);
        if (clip->sourced)
            EACH(back, 2)
                sideways -= cb_residual_source(clip, j - e * back, i - d * back, e, v) +
                            cb_stationary_flux_jump(clip, j - e * back, i - d * back, e, v);
    }
    vec change = 0.5 * clip->ratio[d] * cb_residual_source(clip, 0, x, d, v) - 0.125 * clip->ratio[e] * sideways;
    EACH(s, CB_SIDES * cb_reacts(v))
        change += 0.25 * LAW_DIM * clip->ratio[d] * cb_node_reaction(clip, 0, x, d, s, v);
    return change;
}

/* What `change` does to the flux of each wave or component. */
INLINE void cb_find_drift(const cb_clip_job *clip, int d, const cb_face_waves *waves, const cb_rough_face *face,
                          vec *drift) {
    const cb_constants *c = clip->c;
    if (!CB_BY_COMPONENTS) {
        /* A solution at rest is not stationary for the waves of a moving state: they see A J*, and not the jump of
         * F*. */
        const bool at_rest = clip->balanced && CB_HAS_MOMENTUM && !CB_HAS_CRITICAL_FLOW;
        vec change[LAW_VARS], steady_jump[LAW_VARS], steady_waves[LAW_VARS];
        EACH(v, LAW_VARS) {
            change[v] =
                at_rest ? face->change[v] + 0.5 * clip->ratio[d] * cb_stationary_flux_jump(clip, 0, face->x, d, v)
                        : face->change[v];
            if (at_rest)
                steady_jump[v] = cb_jump_between(c, face->u[CB_BEFORE], face->u[CB_AFTER], v) -
                                 cb_face_jump(&clip->jumps, face->x, d, v, 0);
        }
        law_to_waves(c->value, d, waves->state, change, drift);
        if (at_rest) law_to_waves(c->value, d, waves->state, steady_jump, steady_waves);
        EACH(m, LAW_VARS)
            drift[m] = waves->speed[m] *
                       (at_rest ? drift[m] - 0.5 * clip->ratio[d] * waves->speed[m] * steady_waves[m] : drift[m]);
        return;
    }
    vec u[CB_STATE], flux[LAW_VARS], later[CB_STATE];
    EACH(v, LAW_VARS) u[v] = waves->state[v] + face->change[v];
    cb_copy_carried(waves->state, u);
    law_flux(c->value, d, waves->state, flux);
    law_flux(c->value, d, u, later);
    EACH(v, LAW_VARS) later[v] -= flux[v];
    law_to_waves(c->value, d, waves->state, later, drift);
}

/* The source between the two nodes, which is the difference of what they see. On smooth data it differs from the
   trapezoid rule by what half a step changes, and by its curvature, so it is clipped to those two. */
INLINE vec cb_clip_split(const cb_clip_job *clip, int d, const cb_rough_face *face, int v) {
    const ptrdiff_t x = face->x;
    if (!cb_sourced_in(clip->sourced, d, v) && !(clip->balanced && cb_stationary_flux_varies(d, v)))
        return vec_of(0);
    const vec residual = cb_residual_source(clip, 0, x, d, v),
              trapezoid = residual + cb_stationary_flux_jump(clip, 0, x, d, v);
    vec drift = vec_of(0), room = vec_of(0);
    if (cb_sourced_in(clip->sourced, d, v)) {
        vec now[CB_STATE], later[CB_STATE], gradient = vec_of(0);
        EACH(w, LAW_VARS) {
            const vec rise = cb_load_flux(clip->rows[d], x + 1 - d, d, w) - cb_load_flux(clip->rows[0], x, d, w);
            now[w] = 0.5 * (face->u[CB_BEFORE][w] + face->u[CB_AFTER][w]);
            later[w] = now[w] + face->change[w] -
                       0.5 * clip->ratio[d] * (rise - cb_stationary_flux_jump(clip, 0, x, d, w));
        }
        EACH(s, CB_SIDES) {
            gradient += 0.5 * vec_load(CB_AT(clip->rows[d * s]->scaled_gradient[d], x + (1 - d) * s));
            room += CB_SOURCE_ROOM *
                    vec_abs(cb_residual_source(clip, d * (2 * s - 1), x + (1 - d) * (2 * s - 1), d, v) - residual);
        }
        cb_average_carried(face->u[CB_BEFORE], face->u[CB_AFTER], now);
        cb_copy_carried(now, later);
        if (law_has_source(d, v))
            drift = gradient * (law_source(clip->c->value, d, v, later) - law_source(clip->c->value, d, v, now));
        if (cb_reacts(v))
            drift += vec_select(cb_is_frozen(face->u[CB_BEFORE]) | cb_is_frozen(face->u[CB_AFTER]), vec_of(0),
                                cb_scaled_reaction(clip->c, 0.5, d, v, later) -
                                    cb_scaled_reaction(clip->c, 0, d, v, now));
    }
    const vec own = face->seen[CB_AFTER][v] - face->seen[CB_BEFORE][v] - trapezoid;
    /* In this order a NaN becomes the bound. */
    return trapezoid +
           face->keep * vec_max(vec_min(own, vec_max(drift, vec_of(0)) + room), vec_min(drift, vec_of(0)) - room);
}
