/* What the clip does about a fluid's sound: it damps a shock where a carbuncle would grow, and it spares the sound
   waves of slow flow. */
#pragma once

#include "interval.h"
#include "rough_face.h"

INLINE bool cb_is_outer_wave(int m) { return m * (LAW_VARS - 1 - m) == 0; }
INLINE bool cb_is_sound_wave(const cb_constants *c, int m) {
    return CB_HAS_MOMENTUM && cb_has_waves(c) && cb_is_outer_wave(m);
}

/* u_e before a node less u_e after it, along e. */
INLINE vec cb_fall_along(const cb_node_row *const *rows, ptrdiff_t x, int e) {
    vec u[CB_SIDES][CB_STATE];
    EACH(s, CB_SIDES) cb_load_state(rows[e * (2 * s - 1)], x + (1 - e) * (2 * s - 1), u[s]);
    return cb_velocity_along(e, u[CB_BEFORE]) - cb_velocity_along(e, u[CB_AFTER]);
}

/* With the larger of each over the face's two nodes,

       squeeze = sum_e (the fall of u_e along e) - harmless c, and at least 0
       damping = the fall of the other velocity along the face, and at most the squeeze
       keep    = 1 - damping / (full c)

   A carbuncle grows sideways, so the faces that a shock crosses need no damping. */
INLINE void cb_find_damping(const cb_clip_job *clip, int d, cb_rough_face *face) {
    vec sound[CB_SIDES], aside = vec_of(0);
    EACH(s, CB_SIDES) {
        const cb_node_row *const *rows = clip->rows + d * s;
        const ptrdiff_t x = face->x + (1 - d) * s;
        const vec across = LAW_DIM == 2 ? cb_fall_along(rows, x, 1 - d) : cb_empty_sum();
        sound[s] = cb_sound_speed_of(clip->c, face->u[s]);
        face->squeeze = vec_max(cb_fall_along(rows, x, d) + across - CB_HARMLESS_SQUEEZE * sound[s], face->squeeze);
        aside = vec_max(across, aside);
    }
    face->sound = vec_max(sound[CB_BEFORE], sound[CB_AFTER]);
    if (LAW_DIM == 1) return;
    face->damping = vec_min(face->squeeze, aside);
    face->keep = vec_max(1 - face->damping / (CB_FULL_SQUEEZE * face->sound), vec_of(0));
}

/* In slow flow the sound waves carry the jumps of velocity, and clipping them would damp at the speed of sound. So
   the clip acts on them by the share

       min(1, (P / V)^2 + V / rho + Mach^2 + squeeze / (harmless c))

   V is sum |rho du| / c over the five jumps. P is sum |dp| / c^2 over them, and across the face's two nodes.
   Without the squeeze a carbuncle starts, and without the jumps across, a plane shock loses its symmetry. What the
   scheme `wanted` counts as one more jump, that which would carry it: ahead of a wave the five are only round-off.
 */
INLINE vec cb_share_of_sound(const cb_clip_job *clip, int d, const cb_face_waves *waves, const cb_rough_face *face,
                             vec jumps[CB_CLIP_JUMPS][LAW_VARS], const vec *wanted) {
    enum { LAST = LAW_VARS - 1 };
    const cb_constants *c = clip->c;
    const vec slowness = 2 / (waves->speed[LAST] - waves->speed[0]);
    vec squared_speed = cb_empty_sum();
    EACH(e, LAW_DIM) squared_speed += cb_velocity_along(e, waves->state) * cb_velocity_along(e, waves->state);
    const vec rest = (squared_speed * slowness + (1 / CB_HARMLESS_SQUEEZE) * face->squeeze) * slowness;
    if (mask_all(rest >= 1)) return vec_of(1);
    vec masses[2][LAW_VARS]; /* their first is the density that a unit of each sound wave has */
    EACH(k, 2) {
        vec unit[LAW_VARS];
        EACH(m, LAW_VARS) unit[m] = vec_of(m == k * LAST);
        cb_from_waves(c, d, waves->state, unit, masses[k]);
    }
    const vec density = 0.5 * (face->u[CB_BEFORE][0] + face->u[CB_AFTER][0]);
    vec compression = CB_ROUND_OFF * density, motion = compression;
    EACH(q, CB_CLIP_JUMPS + 1) {
        const vec slow = masses[0][0] * (q < CB_CLIP_JUMPS ? jumps[q][0] : -slowness * wanted[0]),
                  fast = masses[1][0] * (q < CB_CLIP_JUMPS ? jumps[q][LAST] : slowness * wanted[LAST]);
        compression += vec_abs(fast + slow);
        motion += vec_abs(fast - slow);
    }
    EACH(s, CB_SIDES * (LAW_DIM - 1)) {
        vec jump[LAW_VARS], strengths[LAW_VARS];
        EACH(v, LAW_VARS) jump[v] = cb_jumps_of_node(&clip->jumps, face->x + (1 - d) * s, d * s, 1 - d, v, 1);
        cb_to_waves(c, d, waves->state, jump, strengths);
        compression += vec_abs(masses[0][0] * strengths[0] + masses[1][0] * strengths[LAST]);
    }
    const vec ratio = compression / motion;
    return vec_min(ratio * ratio + motion / density + rest, vec_of(1));
}
