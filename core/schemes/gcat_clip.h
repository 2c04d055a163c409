/* How gcat clips a rough face: wave by wave, into a monotonicity-preserving interval (Suresh and Huynh 1997; Daru
   and Tenaud 2004). With a wave's speed a, a bound s on it, its eigenvectors l and r, and its jump j = l J:

       flux = mean F + sum_waves r (keep clip(l (CAT flux - mean F) + s j / 2, low, high) - s j / 2)
       keep = 1 - squeeze / (3 (the larger speed of sound) + 0.1 (the grid's fastest wave))

   `keep` falls to 0 where the flow is squeezed hard, which keeps strong shocks free of carbuncles. Its last term
   spares a cold gas that converges smoothly. Order 2 goes without it: its error would swamp that gas's pressure. */
#pragma once

#include "../kernel/waves.h"
#include "gcat_roughness.h"

enum { CLIP_JUMPS = 5, OWN_JUMP = 2 };
#define HARMLESS_SQUEEZE 0.1 /* in units of the speed of sound */
#define FULL_SQUEEZE 3.0
#define COLD_SQUEEZE 0.1 /* in units of the fastest wave */
/* Under a scalar flux that is not convex, a full correction builds shocks that are too high to be the entropy
   solution. So `keep` is at most this, and 0 at a face whose two values enclose an inflection. */
#define NONCONVEX_KEEP 0.5

/* minmod(4p - q, 4q - p, p, q): the curvature that two second differences agree on. */
INLINE vec agreed_curvature(vec p, vec q) {
    const vec low = vec_min(p, q), high = vec_max(p, q);
    return vec_max(vec_min(vec_max(4 * high - low, high), vec_of(0)), vec_min(4 * low - high, low));
}

/* The interval for one wave, from its five jumps and its Courant number. Each side counts by the share of the wave
   that comes from it, which keeps mirror symmetry where a is 0. */
INLINE void preserving_interval(const vec *j, vec speed, vec bound, vec courant, vec *low, vec *high) {
    const vec own = j[OWN_JUMP], zero = vec_of(0),
              beta = vec_max(1 - courant, zero) / vec_max(courant, vec_of(0.5));
    const vec room = vec_select(courant < 0.5, vec_of(1), beta),
              curvature = agreed_curvature(own - j[1], j[3] - own);
    EACH(s, SIDES) {
        const vec share = 0.5 * (s == BEFORE ? bound + speed : bound - speed), near = j[1 + 2 * s], far = j[4 * s];
        const vec middle = 0.5 * (s == BEFORE ? own - curvature : own + curvature);
        const vec upper = room * near, bent = 0.5 * room * (near + agreed_curvature(near - far, own - near));
        *low += share * vec_min(vec_max(vec_min(own, middle), vec_min(upper, bent)), zero);
        *high += share * vec_max(vec_min(vec_max(own, middle), vec_max(upper, bent)), zero);
    }
}

typedef struct {
    const double *c;
    double ratio[2], cold_squeeze, most_kept;
    const node_row *const *rows;
    jump_source jumps;
    bool sourced, balanced;
} clip_job;

INLINE vec node_velocity(const node_row *row, ptrdiff_t x, int d) {
    vec u[LAW_VARS];
    load_state(row, x, u);
    return velocity_along(d, u);
}

/* sum_d (u_d before the node - u_d after it), less what is harmless, and at least 0. */
INLINE vec squeeze_at(const node_row *const *rows, ptrdiff_t x, vec sound) {
    vec inflow = node_velocity(rows[0], x - 1, 0) - node_velocity(rows[0], x + 1, 0);
    if (LAW_DIM == 2) inflow += node_velocity(rows[-1], x, LAW_DIM - 1) - node_velocity(rows[1], x, LAW_DIM - 1);
    return vec_max(inflow - HARMLESS_SQUEEZE * sound, vec_of(0));
}

/* The trapezoid rule for h (s - s*), over the face after node x of the row that is j above. */
INLINE vec residual_source(const clip_job *clip, int j, ptrdiff_t x, int d, int v) {
    vec sum = vec_of(0);
    if (!sourced_in(clip->sourced, d, v)) return sum;
    EACH(s, SIDES) {
        const node_row *row = clip->rows[j + d * s];
        vec u[LAW_VARS];
        load_state(row, x + (1 - d) * s, u);
        sum += vec_load(AT(row->scaled_gradient[d], x + (1 - d) * s)) * law_source(clip->c, d, v, u);
    }
    if (!clip->balanced || !stationary_flux_varies(d, v)) return 0.5 * sum;
    return 0.5 * sum - vec_load(AT(clip->jumps.rows[ROUGHNESS_REACH + j]->stationary_source[d][v], x));
}

INLINE vec stationary_flux_jump(const clip_job *clip, int j, ptrdiff_t x, int d, int v) {
    if (!clip->balanced || !stationary_flux_varies(d, v)) return vec_of(0);
    return vec_load(AT(clip->jumps.rows[ROUGHNESS_REACH + j]->stationary_flux[d][v], x));
}

/* What the source and the flux across change at the face in half a step. */
INLINE vec half_step_change(const clip_job *clip, ptrdiff_t x, int d, int v) {
    const int e = 1 - d;
    vec sideways = vec_of(0);
    EACH(s, SIDES * (LAW_DIM - 1)) {
        const int j = d * s;
        const ptrdiff_t i = x + e * s;
        sideways += load_flux(clip->rows[j + e], i + d, e, v) - load_flux(clip->rows[j - e], i - d, e, v);
        if (clip->sourced)
            EACH(back, 2)
                sideways -= residual_source(clip, j - e * back, i - d * back, e, v) +
                            stationary_flux_jump(clip, j - e * back, i - d * back, e, v);
    }
    return 0.5 * clip->ratio[d] * residual_source(clip, 0, x, d, v) - 0.125 * clip->ratio[e] * sideways;
}

/* With a source, the mean of a face's two values is clipped. Their difference is blended with the trapezoid's. */
INLINE void clip_faces_at(const clip_job *clip, ptrdiff_t x, int d, mask rough, face_row *faces,
                          const face_row *curvatures) {
    const double *c = clip->c;
    vec u[SIDES][LAW_VARS], squeeze = vec_of(0), keep = vec_of(1);
    EACH(s, SIDES) load_state(clip->rows[d * s], x + (1 - d) * s, u[s]);
    if (HAS_MOMENTUM) {
        const vec sound[SIDES] = {sound_speed_of(c, u[BEFORE]), sound_speed_of(c, u[AFTER])};
        squeeze =
            vec_max(squeeze_at(clip->rows, x, sound[BEFORE]), squeeze_at(clip->rows + d, x + 1 - d, sound[AFTER]));
        keep = vec_max(1 - squeeze / (FULL_SQUEEZE * vec_max(sound[BEFORE], sound[AFTER]) + clip->cold_squeeze),
                       vec_of(0));
    }
    face_waves waves;
    find_waves(c, d, u[BEFORE], u[AFTER], &waves);
    vec seen[SIDES][LAW_VARS], added[SIDES][LAW_VARS], mean[LAW_VARS], excess[LAW_VARS], change[LAW_VARS],
        total = vec_of(0);
    EACH(v, LAW_VARS) {
        EACH(s, SIDES) {
            added[s][v] = clip->balanced && stationary_flux_varies(d, v)
                              ? vec_load(AT(curvatures->seen[s][d][v], x))
                              : vec_of(0);
            seen[s][v] = vec_load(AT(faces->seen[clip->sourced ? s : BEFORE][d][v], x)) - added[s][v];
        }
        mean[v] = 0.5 * (load_flux(clip->rows[0], x, d, v) + load_flux(clip->rows[d], x + 1 - d, d, v));
        excess[v] = (clip->sourced ? 0.5 * (seen[BEFORE][v] + seen[AFTER][v]) : seen[BEFORE][v]) - mean[v];
        total += excess[v];
        if (LAW_DIM == 2 || clip->sourced) change[v] = half_step_change(clip, x, d, v);
    }
    keep = vec_select(vec_finite(total), MAY_BE_NONCONVEX ? clip->most_kept * keep * waves.convexity : keep,
                      vec_of(0));
    vec jumps[CLIP_JUMPS][LAW_VARS], wanted[LAW_VARS], drift[LAW_VARS], strengths[LAW_VARS], clipped[LAW_VARS];
    EACH(q, CLIP_JUMPS) {
        vec jump[LAW_VARS];
        EACH(v, LAW_VARS) jump[v] = face_jump(&clip->jumps, x, d, v, q - OWN_JUMP);
        law_to_waves(c, d, waves.state, jump, jumps[q]);
    }
    law_to_waves(c, d, waves.state, excess, wanted);
    if (LAW_DIM == 2 || clip->sourced) law_to_waves(c, d, waves.state, change, drift);
    EACH(m, LAW_VARS) {
        const vec bound = vec_max(waves.bound[m], squeeze), upwinding = 0.5 * bound * jumps[OWN_JUMP][m];
        vec j[CLIP_JUMPS], courant = clip->ratio[d] * bound, low = empty_sum(), high = empty_sum();
        EACH(q, CLIP_JUMPS) j[q] = jumps[q][m];
        if (LAW_DIM == 2) courant += clip->ratio[1 - d] * waves.across[m];
        if (LAW_DIM == 2 || clip->sourced) {
            low = vec_min(waves.speed[m] * drift[m], vec_of(0));
            high = vec_max(waves.speed[m] * drift[m], vec_of(0));
        }
        preserving_interval(j, waves.speed[m], bound, courant, &low, &high);
        /* In this order a NaN becomes `high`, which a `keep` of 0 then removes. */
        strengths[m] = keep * vec_max(low, vec_min(wanted[m] + upwinding, high)) - upwinding;
    }
    law_from_waves(c, d, waves.state, strengths, clipped);
    EACH(v, LAW_VARS) {
        vec split = vec_of(0);
        if (sourced_in(clip->sourced, d, v) || (clip->balanced && stationary_flux_varies(d, v))) {
            const vec trapezoid = residual_source(clip, 0, x, d, v) + stationary_flux_jump(clip, 0, x, d, v);
            split =
                vec_select(keep > 0, trapezoid + keep * (seen[AFTER][v] - seen[BEFORE][v] - trapezoid), trapezoid);
        }
        EACH(s, 1 + clip->sourced) {
            double *face = AT(faces->seen[s][d][v], x);
            vec value = mean[v] + clipped[v];
            if (clip->sourced) value += (s - 0.5) * split + added[s][v];
            vec_store(face, vec_select(rough, value, vec_load(face)));
        }
    }
}

/* `rough` has the faces after the nodes of row y, along d. */
INLINE void clip_row(const cb_job *job, ptrdiff_t y, int d, form kind, const uint8_t *rough) {
    const cb_constants constants = job->pass->constants;
    const node_row *rows[4];
    EACH(j, 4) rows[j] = window_of(job)[(j - 1) * (LAW_DIM - 1)];
    const clip_job clip = {constants.value,
                           {job->pass->ratio[0], job->pass->ratio[1]},
                           job->pass->scheme.half_width > 1 ? COLD_SQUEEZE * fastest_wave(job->pass) : 0,
                           MAY_BE_NONCONVEX && !is_convex_on_grid(job->pass, d) ? NONCONVEX_KEEP : 1,
                           rows + 1,
                           jumps_about(job, y, kind == BALANCED),
                           kind != PLAIN,
                           kind == BALANCED};
    for (ptrdiff_t x = -1; x < job->segment.count; x += LANES, rough++)
        if (*rough)
            clip_faces_at(&clip, x, d, mask_of_bits(*rough), &job->buffers->faces[y & 1],
                          &gcat_buffers_of(job)->curvatures[y & 1]);
}

OUT_OF_LINE void clip_rough_faces(const cb_job *job, ptrdiff_t y, int d, const uint8_t *rough) {
    EACH(along, LAW_DIM)
        EACH(kind, SOURCED + 1 + CAN_BALANCE)
            if (along == d && (form)kind == form_of(job->pass)) clip_row(job, y, along, (form)kind, rough);
}
