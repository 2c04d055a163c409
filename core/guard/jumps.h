/* J, the jump across a face. The well-balanced form first subtracts that of the stationary solution. */
#pragma once

#include "guard.h"

INLINE cb_jump_row *cb_jumps_of(const cb_job *job, ptrdiff_t y) {
    return &job->guard->buffers->jumps[y & (CB_JUMP_ROWS - 1)];
}

/* Where to find J about row y. */
typedef struct {
    bool balanced;
    const cb_constants *c;
    const double *state;
    ptrdiff_t plane, pitch;
    const cb_jump_row *rows[2 * CB_ROUGHNESS_REACH];
} cb_jump_source;

INLINE cb_jump_source cb_jumps_about(const cb_job *job, ptrdiff_t y, bool balanced) {
    cb_jump_source source = {balanced,
                             &job->pass->constants,
                             job->pass->from[0] + cb_offset_of(job, y),
                             job->pass->grid.plane,
                             job->pass->grid.pitch,
                             {0}};
    EACH(j, 2 * CB_ROUGHNESS_REACH) source.rows[j] = cb_jumps_of(job, y + j - CB_ROUGHNESS_REACH);
    return source;
}

/* J at the face that is q faces along d from the one after node x. */
INLINE vec cb_face_jump(const cb_jump_source *source, ptrdiff_t x, int d, int v, int q) {
    if (source->balanced)
        return vec_load(CB_AT(source->rows[CB_ROUGHNESS_REACH + d * q]->jump[d][v], x + (1 - d) * q));
    const ptrdiff_t stride = d ? source->pitch : 1;
    if (CB_JUMPS_BY_PRIMITIVES) {
        vec ends[CB_SIDES][CB_STATE];
        EACH(s, CB_SIDES) {
            cb_load_sound(source->state + x + (q + s) * stride, source->plane, ends[s]);
        }
        return cb_jump_between(source->c, ends[CB_BEFORE], ends[CB_AFTER], v);
    }
    const double *u = source->state + v * source->plane + x + q * stride;
    return vec_load(u + stride) - vec_load(u);
}

/* A face's U* is the mean of the stationary solutions through its two nodes. It has none if either does not reach
   the other node, or if they lie on both sides of critical flow. */
INLINE void cb_find_face_jumps(const cb_pass *pass, const cb_constants *c, ptrdiff_t node, int d, ptrdiff_t x,
                               cb_jump_row *out) {
    vec u[CB_SIDES][CB_STATE], gradient[CB_SIDES], jump[LAW_VARS] = {{0}}, flux[LAW_VARS] = {{0}},
                                                   source[LAW_VARS] = {{0}};
    cb_ground ground[CB_SIDES];
    mask found = mask_true(), subcritical[CB_SIDES];
    EACH(s, CB_SIDES) {
        const ptrdiff_t at = node + s * (d ? pass->grid.pitch : 1);
        cb_load_sound(pass->from[0] + at, pass->grid.plane, u[s]);
        ground[s] = cb_ground_at(pass, c, at);
        gradient[s] = vec_load(pass->scaled_gradient + d * pass->grid.plane + at);
        subcritical[s] = 2 * vec_abs(cb_momentum_along(d, u[s])) < u[s][0] * law_speed(c->value, d, u[s]);
    }
    if (CB_HAS_CRITICAL_FLOW) found &= subcritical[CB_BEFORE] == subcritical[CB_AFTER];
    EACH(through, CB_SIDES)
        EACH(s, CB_SIDES) {
            vec steady[CB_STATE], steady_flux[LAW_VARS];
            EACH(v, CB_STATE) steady[v] = u[s][v];
            if (s != through || LAW_DIM == 2 || CB_STATIONARY_AT_REST)
                found &= cb_stationary(c, u[through], ground[through].part[0], ground[s], steady);
            law_flux(c->value, d, steady, steady_flux);
            vec level[CB_STATE]; /* at the face's fields */
            cb_average_carried(u[CB_BEFORE], u[CB_AFTER], level);
            if (CB_JUMPS_BY_PRIMITIVES) cb_move_to_fields(c, steady, level);
            EACH(v, LAW_VARS) {
                jump[v] += (s - 0.5) * (CB_JUMPS_BY_PRIMITIVES ? level[v] : steady[v]);
                flux[v] += (s - 0.5) * steady_flux[v];
                if (law_has_source(d, v)) source[v] += 0.25 * gradient[s] * law_source(c->value, d, v, steady);
            }
        }
    if (CB_HAS_CRITICAL_FLOW) vec_store(CB_AT(out->lacks_stationary, x), vec_select(found, vec_of(0), vec_of(1)));
    EACH(v, LAW_VARS) {
        vec_store(CB_AT(out->jump[d][v], x),
                  cb_jump_between(c, u[CB_BEFORE], u[CB_AFTER], v) - vec_select(found, jump[v], vec_of(0)));
        if (!cb_stationary_flux_varies(d, v)) continue;
        vec_store(CB_AT(out->stationary_flux[d][v], x), vec_select(found, flux[v], vec_of(0)));
        vec_store(CB_AT(out->stationary_source[d][v], x), vec_select(found, source[v], vec_of(0)));
    }
}

OUT_OF_LINE void cb_find_jumps(const cb_job *job, ptrdiff_t y) {
    const cb_constants constants = job->pass->constants;
    EACH(d, LAW_DIM * CB_CAN_BALANCE)
        for (ptrdiff_t x = -cb_round_to_vectors(CB_ROUGHNESS_REACH + 1);
             x < job->segment.count + CB_ROUGHNESS_REACH; x += LANES)
            cb_find_face_jumps(job->pass, &constants, cb_offset_of(job, y) + x, d, x, cb_jumps_of(job, y));
}
