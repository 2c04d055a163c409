/* How the guard clips a rough face: wave by wave, into a monotonicity-preserving interval (Suresh and Huynh 1997;
   Daru and Tenaud 2004). With a wave's speed a, a bound s on it, its eigenvectors l and r, and its jump j = l J:

       flux = mean F + sum_waves r (keep clip(l (CAT flux - mean F) + s j / 2, low, high) - s j / 2)
       keep = 1 - squeeze / (3 (the larger speed of sound) + 0.1 (the grid's fastest wave))

   `keep` falls to 0 where the flow is squeezed hard, which keeps strong shocks free of carbuncles. Its last term
   spares cold matter that converges smoothly. Order 2 goes without it: its error would swamp that matter's heat. */
#pragma once

#include "roughness.h"

enum { CB_CLIP_JUMPS = 5, CB_OWN_JUMP = 2 };

/* minmod(4p - q, 4q - p, p, q): the curvature that two second differences agree on. */
INLINE vec cb_agreed_curvature(vec p, vec q) {
    const vec low = vec_min(p, q), high = vec_max(p, q);
    return vec_max(vec_min(vec_max(4 * high - low, high), vec_of(0)), vec_min(4 * low - high, low));
}

/* The interval for one wave, from its five jumps and its Courant number. Each side counts by the share of the wave
   that comes from it, which keeps mirror symmetry where a is 0. */
INLINE void cb_preserving_interval(const vec *j, vec speed, vec bound, vec courant, vec *low, vec *high) {
    const vec own = j[CB_OWN_JUMP], zero = vec_of(0),
              beta = vec_max(1 - courant, zero) / vec_max(courant, vec_of(0.5));
    const vec room = vec_select(courant < 0.5, vec_of(1), beta),
              curvature = cb_agreed_curvature(own - j[1], j[3] - own);
    EACH(s, CB_SIDES) {
        const vec share = 0.5 * (s == CB_BEFORE ? bound + speed : bound - speed), near = j[1 + 2 * s],
                  far = j[4 * s];
        const vec middle = 0.5 * (s == CB_BEFORE ? own - curvature : own + curvature);
        const vec upper = room * near, bent = 0.5 * room * (near + cb_agreed_curvature(near - far, own - near));
        *low += share * vec_min(vec_max(vec_min(own, middle), vec_min(upper, bent)), zero);
        *high += share * vec_max(vec_min(vec_max(own, middle), vec_max(upper, bent)), zero);
    }
}

typedef struct {
    const cb_constants *c;
    double ratio[2], cold_squeeze, most_kept;
    const cb_node_row *const *rows;
    cb_jump_source jumps;
    bool sourced, balanced, has_many_levels;
} cb_clip_job;

INLINE vec cb_node_velocity(const cb_node_row *row, ptrdiff_t x, int d) {
    vec u[CB_STATE];
    cb_load_state(row, x, u);
    return cb_velocity_along(d, u);
}

/* sum_d (u_d before the node - u_d after it), less what is harmless, and at least 0. */
INLINE vec cb_squeeze_at(const cb_node_row *const *rows, ptrdiff_t x, vec sound) {
    vec converging = cb_node_velocity(rows[0], x - 1, 0) - cb_node_velocity(rows[0], x + 1, 0);
    if (LAW_DIM == 2)
        converging += cb_node_velocity(rows[-1], x, LAW_DIM - 1) - cb_node_velocity(rows[1], x, LAW_DIM - 1);
    return vec_max(converging - CB_HARMLESS_SQUEEZE * sound, vec_of(0));
}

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

/* A vector of faces on its way through the clip. */
typedef struct {
    ptrdiff_t x;
    vec u[CB_SIDES][CB_STATE], squeeze, keep;
    vec seen[CB_SIDES][LAW_VARS],
        added[CB_SIDES]
             [LAW_VARS]; /* what each node sees is their sum; `added` is the curvature, and the node's own R */
    vec mean[LAW_VARS], excess[LAW_VARS]; /* mean F, and what the mean of the two sides adds to it */
    vec change[LAW_VARS];                 /* of U in half a step, other than by the waves along d */
} cb_rough_face;

INLINE void cb_find_squeeze(const cb_clip_job *clip, int d, cb_rough_face *face) {
    const vec sound[CB_SIDES] = {cb_sound_speed_of(clip->c, face->u[CB_BEFORE]),
                                 cb_sound_speed_of(clip->c, face->u[CB_AFTER])};
    face->squeeze = vec_max(cb_squeeze_at(clip->rows, face->x, sound[CB_BEFORE]),
                            cb_squeeze_at(clip->rows + d, face->x + 1 - d, sound[CB_AFTER]));
    const vec full = CB_FULL_SQUEEZE * vec_max(sound[CB_BEFORE], sound[CB_AFTER]) + clip->cold_squeeze;
    face->keep = vec_max(1 - face->squeeze / full, vec_of(0));
}

/* Returns where the family's flux is finite. */
INLINE mask cb_read_face(const cb_clip_job *clip, int d, const cb_face_row *faces, const cb_face_row *curvatures,
                         cb_rough_face *face) {
    const ptrdiff_t x = face->x;
    vec total = vec_of(0);
    EACH(v, LAW_VARS) {
        EACH(s, CB_SIDES) {
            const bool curved = clip->balanced && cb_stationary_flux_varies(d, v);
            face->added[s][v] = curved ? vec_load(CB_AT(curvatures->seen[s][d][v], x)) : vec_of(0);
            if (cb_reacts(v)) face->added[s][v] += (s - 0.5) * cb_node_reaction(clip, 0, x, d, s, v);
            face->seen[s][v] =
                vec_load(CB_AT(faces->seen[clip->sourced ? s : CB_BEFORE][d][v], x)) - face->added[s][v];
        }
        const vec flux =
            clip->sourced ? 0.5 * (face->seen[CB_BEFORE][v] + face->seen[CB_AFTER][v]) : face->seen[CB_BEFORE][v];
        face->mean[v] = 0.5 * (cb_load_flux(clip->rows[0], x, d, v) + cb_load_flux(clip->rows[d], x + 1 - d, d, v));
        total += face->excess[v] = flux - face->mean[v];
        face->change[v] = LAW_DIM == 2 || clip->sourced ? cb_half_step_change(clip, x, d, v) : vec_of(0);
    }
    return vec_finite(total);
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

/* Many levels can turn a jump into a flux of any size, and the clip would then always reach an end of its
   interval. On sound data the flux differs from Lax and Wendroff's by less than s times the second differences.
   From there to twice as far it fades into theirs. `steepening` is a^2 dt / h. */
INLINE vec cb_trusted_part(const vec *j, vec wanted, vec drift, vec steepening, vec bound) {
    const vec second_order = drift - 0.5 * steepening * j[CB_OWN_JUMP], rest = wanted - second_order;
    vec bends = vec_of(0);
    EACH(q, CB_CLIP_JUMPS - 1) bends += vec_abs(j[q + 1] - j[q]);
    const vec trusted =
        vec_min(vec_abs(rest), vec_max(2 * CB_TRUSTED_BENDS * bound * bends - vec_abs(rest), vec_of(0)));
    return second_order + vec_select(rest < 0, -trusted, trusted);
}

/* excess = sum_waves r (keep clip(l excess + s j / 2, low, high) - s j / 2) */
INLINE void cb_clip_excess(const cb_clip_job *clip, int d, const cb_face_waves *waves, cb_rough_face *face) {
    const bool drifts = LAW_DIM == 2 || clip->sourced;
    vec jumps[CB_CLIP_JUMPS][LAW_VARS], wanted[LAW_VARS], drift[LAW_VARS], strengths[LAW_VARS];
    EACH(q, CB_CLIP_JUMPS) {
        vec jump[LAW_VARS];
        EACH(v, LAW_VARS) jump[v] = cb_face_jump(&clip->jumps, face->x, d, v, q - CB_OWN_JUMP);
        law_to_waves(clip->c->value, d, waves->state, jump, jumps[q]);
    }
    law_to_waves(clip->c->value, d, waves->state, face->excess, wanted);
    if (drifts) cb_find_drift(clip, d, waves, face, drift);
    EACH(m, LAW_VARS) {
        const vec bound = vec_max(waves->bound[m], face->squeeze), upwinding = 0.5 * bound * jumps[CB_OWN_JUMP][m];
        vec j[CB_CLIP_JUMPS], courant = clip->ratio[d] * bound, low = cb_empty_sum(), high = cb_empty_sum();
        EACH(q, CB_CLIP_JUMPS) j[q] = jumps[q][m];
        if (LAW_DIM == 2) courant += clip->ratio[1 - d] * waves->across[m];
        if (CB_BY_COMPONENTS) courant = vec_min(courant, vec_of(CB_COMPONENT_COURANT));
        if (drifts) {
            low = vec_min(drift[m], vec_of(0));
            high = vec_max(drift[m], vec_of(0));
        }
        cb_preserving_interval(j, waves->speed[m], bound, courant, &low, &high);
        if (clip->has_many_levels)
            wanted[m] = cb_trusted_part(j, wanted[m], drifts ? drift[m] : vec_of(0),
                                        clip->ratio[d] * waves->speed[m] * waves->speed[m], bound);
        /* In this order a NaN becomes `high`, which a `keep` of 0 then removes. */
        strengths[m] = face->keep * vec_max(low, vec_min(wanted[m] + upwinding, high)) - upwinding;
    }
    law_from_waves(clip->c->value, d, waves->state, strengths, face->excess);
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

/* A node sees    mean F + the clipped excess -+ the clipped split / 2 + what was set aside. */
INLINE void cb_clip_faces_at(const cb_clip_job *clip, ptrdiff_t x, int d, mask rough, cb_face_row *faces,
                             const cb_face_row *curvatures) {
    cb_rough_face face;
    cb_face_waves waves;
    face.x = x, face.squeeze = vec_of(0), face.keep = vec_of(1);
    EACH(s, CB_SIDES) cb_load_state(clip->rows[d * s], x + (1 - d) * s, face.u[s]);
    if (CB_HAS_MOMENTUM) cb_find_squeeze(clip, d, &face);
    cb_find_waves(clip->c, d, face.u[CB_BEFORE], face.u[CB_AFTER], &waves);
    /* A flux that is not convex keeps less, and nothing at a face whose two values enclose an inflection. */
    if (CB_MAY_BE_NONCONVEX) face.keep = clip->most_kept * face.keep * waves.convexity;
    face.keep = vec_select(cb_read_face(clip, d, faces, curvatures, &face), face.keep, vec_of(0));
    cb_clip_excess(clip, d, &waves, &face);
    cb_spare_contacts(clip->c, d, face.u[CB_BEFORE], face.u[CB_AFTER], face.mean, face.excess);
    EACH(v, LAW_VARS) {
        const vec split = cb_clip_split(clip, d, &face, v);
        EACH(s, 1 + clip->sourced) {
            double *to = CB_AT(faces->seen[s][d][v], x);
            vec value = face.mean[v] + face.excess[v];
            if (clip->sourced) value += (s - 0.5) * split + face.added[s][v];
            vec_store(to, vec_select(rough, value, vec_load(to)));
        }
    }
}

/* `rough` has the faces after the nodes of row y, along d. */
INLINE void cb_clip_row(const cb_job *job, ptrdiff_t y, int d, cb_form kind, const uint8_t *rough) {
    const cb_constants constants = job->pass->constants;
    const cb_node_row *rows[4];
    EACH(j, 4) rows[j] = cb_window_of(job)[(j - 1) * (LAW_DIM - 1)];
    const cb_clip_job clip = {&constants,
                              {job->pass->ratio[0], job->pass->ratio[1]},
                              job->pass->scheme.half_width > 1 ? CB_COLD_SQUEEZE * cb_fastest_wave(job->pass) : 0,
                              cb_is_convex_on_grid(job->pass, d) ? 1 : CB_NONCONVEX_KEEP,
                              rows + 1,
                              cb_jumps_about(job, y, kind == CB_BALANCED),
                              kind != CB_PLAIN,
                              kind == CB_BALANCED,
                              cb_has_many_levels(job->pass)};
    for (ptrdiff_t x = -1; x < job->segment.count; x += LANES, rough++)
        if (*rough)
            cb_clip_faces_at(&clip, x, d, mask_of_bits(*rough), &job->buffers->faces[y & 1],
                             &job->guard->buffers->curvatures[y & 1]);
}

OUT_OF_LINE void cb_clip_rough_faces(const cb_job *job, ptrdiff_t y, int d, const uint8_t *rough) {
    CB_SWITCH(along, LAW_DIM, d)
        CB_SWITCH(kind, CB_SOURCED + 1 + CB_CAN_BALANCE, cb_form_of(job->pass))
            cb_clip_row(job, y, along, (cb_form)kind, rough);
}
