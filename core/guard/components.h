/* The clip of a system that has no waves. A component may move at any speed up to the bound s. So its flux is split
   as by Lax and Friedrichs: (F + s U) / 2 comes from the left, and (F - s U) / 2 from the right. */
#pragma once

#include "drift.h"
#include "interval.h"

/* At the node that is q along d from the one before the face. The rows hold the nearest four. */
INLINE void cb_flux_along(const cb_clip_job *clip, ptrdiff_t x, int d, int q, vec *flux) {
    if (q >= -1 && q <= 2) {
        EACH(v, LAW_VARS) flux[v] = cb_load_flux(clip->rows[d * q], x + (1 - d) * q, d, v);
        return;
    }
    vec u[CB_STATE];
    cb_load_along(&clip->jumps, x, d, q, u);
    law_flux(clip->c->value, d, u, flux);
}

/* The jumps of F - F* over the five faces. */
INLINE void cb_find_flux_jumps(const cb_clip_job *clip, int d, const cb_face_waves *waves, ptrdiff_t x,
                               vec jumps[LAW_VARS][CB_CLIP_JUMPS]) {
    vec before[LAW_VARS];
    cb_flux_along(clip, x, d, -CB_OWN_JUMP, before);
    EACH(q, CB_CLIP_JUMPS) {
        const int away = q - CB_OWN_JUMP;
        vec after[LAW_VARS], jump[LAW_VARS], strengths[LAW_VARS];
        cb_flux_along(clip, x, d, away + 1, after);
        EACH(v, LAW_VARS) {
            jump[v] = after[v] - before[v] - cb_stationary_flux_jump(clip, d * away, x + (1 - d) * away, d, v);
            before[v] = after[v];
        }
        cb_to_waves(clip->c, d, waves->state, jump, strengths);
        EACH(m, LAW_VARS) jumps[m][q] = strengths[m];
    }
}

/* A component that stands still needs half of each part's jump on a straight slope. So its room is at least
   a half. The waves that cross the face may undo the drift, so that only widens it. */
INLINE void cb_component_interval(const vec *j, const vec *flux_jumps, vec drift, vec bound, vec courant, vec *low,
                                  vec *high) {
    *low = vec_min(drift, vec_of(0));
    *high = vec_max(drift, vec_of(0));
    EACH(s, CB_SIDES) {
        vec part[CB_CLIP_JUMPS];
        EACH(q, CB_CLIP_JUMPS) part[q] = 0.5 * bound * j[q] + (0.5 - s) * flux_jumps[q];
        cb_add_interval(part, s, vec_of(1), vec_max(cb_room_at(courant), vec_of(0.5)),
                        cb_curvature_about_face(part), low, high);
    }
}
