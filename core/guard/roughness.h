/* Which nodes the guard finds rough. A node is rough if, for any variable and direction, over the six faces about
   it,

       |fifth difference of J| > 0.1 sum |J| + noise size
       noise = 1e-12 + 1e-3 max_v (largest |J_v| / largest size_v) */
#pragma once

#include "../limiters.h"
#include "jumps.h"

/* A variable may be nothing but the error of a large flux, as one that cleans a divergence is. So in a system
   without waves, what the fastest wave would need to carry that flux counts in its size. With waves the clip does
   such a variable no harm. */
INLINE vec cb_size_for_noise(const cb_pass *pass, const cb_constants *c, int v, const vec *u) {
    vec size = cb_size_of_variable(c, v, u);
    if (!cb_is_by_components(c)) return size;
    EACH(d, LAW_DIM) {
        vec flux[LAW_VARS];
        law_flux(c->value, d, u, flux);
        size = vec_max(vec_abs(flux[v]) * (pass->largest.speed[d] > 0 ? 1 / pass->largest.speed[d] : 0), size);
    }
    return size;
}

/* Near a sealed mirror the odd variables are only of second order, which must not look rough. A shock shows in the
   other variables too. */
INLINE mask cb_is_near_sealed_side(const cb_job *job, ptrdiff_t x, ptrdiff_t y, int d) {
    const unsigned sealed = job->pass->sealed_sides >> 2 * d;
    const vec node = d ? vec_of((double)y) : vec_lane_numbers() + (double)(job->segment.x + x);
    return (node < (sealed & 1 ? 2 * CB_ROUGHNESS_REACH : -INFINITY)) |
           ((double)(job->pass->grid.n[d] - 1) - node < (sealed & 2 ? 2 * CB_ROUGHNESS_REACH : -INFINITY));
}

/* By how much the fifth difference exceeds what is allowed, in units of variable v. */
INLINE vec cb_roughness_of(const cb_jump_source *source, ptrdiff_t x, int d, int v, double tolerance, vec floor) {
    vec j[2 * CB_ROUGHNESS_REACH];
    EACH(q, 2 * CB_ROUGHNESS_REACH) j[q] = cb_face_jump(source, x, d, v, q - CB_ROUGHNESS_REACH);
    const vec fifth = cb_fifth_difference(j);
    const vec variation =
        (vec_abs(j[0]) + vec_abs(j[5])) + (vec_abs(j[1]) + vec_abs(j[4])) + (vec_abs(j[2]) + vec_abs(j[3]));
    return vec_abs(fifth) - tolerance * variation - floor;
}

/* Near critical flow some faces have no U*. Balanced and plain jumps side by side would look rough, so there a node
   is smooth if its plain jumps are. */
INLINE mask cb_is_smooth_near_critical(const cb_job *job, ptrdiff_t x, const vec *u, double tolerance, vec noise) {
    const cb_jump_source plain = cb_jumps_about(job, 0, false);
    vec lacking = vec_of(0);
    EACH(q, 2 * CB_ROUGHNESS_REACH)
        lacking += vec_load(CB_AT(cb_jumps_of(job, 0)->lacks_stationary, x + q - CB_ROUGHNESS_REACH));
    mask smooth = lacking > 0;
    if (mask_any(smooth))
        EACH(v, LAW_VARS)
            smooth &= cb_roughness_of(&plain, x, 0, v, tolerance,
                                      noise * cb_size_of_variable(&job->pass->constants, v, u)) <= 0;
    return smooth;
}

/* Also gathers the largest sizes and jumps, for the next step's noise.  */
INLINE void cb_mark_rough_nodes(const cb_job *job, ptrdiff_t y, bool balanced) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const cb_jump_source source = cb_jumps_about(job, y, balanced);
    const double grid_noise = CB_ROUND_OFF + CB_RELATIVE_NOISE * pass->relative_jump,
                 threshold = pass->adaptivity.threshold;
    const double tolerance = 9 * CB_ROUGH_SHARE * (1 - threshold) / (threshold + 1e-100); /* the default is 0.9 */
    const ptrdiff_t end = job->segment.count + 1;
    const bool sealed_sides = pass->sealed_sides;
    uint8_t *restrict rough = job->guard->buffers->rough[y & 1];
    vec largest_size[LAW_VARS] = {{0}}, largest_jump[LAW_VARS] = {{0}};
    for (ptrdiff_t x = -1; x < end; x += LANES) {
        const mask live = vec_lane_numbers() < (double)(end - x);
        vec u[CB_STATE], excess = vec_of(0);
        cb_load_sound(source.state + x, source.plane, u);
        /* A stationary solution may come to exist everywhere at once, and the step before knew nothing of it. */
        vec noise = vec_of(grid_noise);
        EACH(d, LAW_DIM * CB_HAS_MOMENTUM)
            if (balanced)
                noise = vec_max(CB_RELATIVE_NOISE *
                                    vec_min(vec_abs(cb_face_jump(&source, x, d, 0, 0)) * (1 / u[0]), vec_of(1)),
                                noise);
        EACH(v, LAW_VARS) {
            const vec size = cb_size_for_noise(pass, &constants, v, u);
            largest_size[v] = vec_max(vec_select(live, size, vec_of(0)), largest_size[v]);
            EACH(d, LAW_DIM) {
                vec own_excess = cb_roughness_of(&source, x, d, v, tolerance, noise * size);
                if (cb_is_odd(d, v) && sealed_sides)
                    own_excess = vec_select(cb_is_near_sealed_side(job, x, y, d), vec_of(0), own_excess);
                excess = vec_max(own_excess, excess);
                largest_jump[v] = vec_max(vec_select(live, vec_abs(cb_face_jump(&source, x, d, v, 0)), vec_of(0)),
                                          largest_jump[v]);
            }
        }
        mask found = live & (excess > 0);
        if (CB_HAS_CRITICAL_FLOW && balanced && mask_any(found))
            found &= ~cb_is_smooth_near_critical(job, x, u, tolerance, noise);
        *rough++ = (uint8_t)mask_bits(found);
    }
    *rough = 0;
    EACH(v, LAW_VARS) {
        cb_raise_to(&job->summary->largest.size[v], largest_size[v]);
        cb_raise_to(&job->summary->largest.jump[v], largest_jump[v]);
    }
}

/* The faces of row y need the marks of that row and of the next, so the marks run one row ahead. */
OUT_OF_LINE void cb_choose_rough(const cb_job *job, ptrdiff_t y) {
    const bool balanced = cb_form_of(job->pass) == CB_BALANCED, priming = y < job->segment.y;
    const ptrdiff_t ahead = y + (LAW_DIM - 1) * CB_ROUGHNESS_REACH;
    for (ptrdiff_t row = priming ? y - CB_ROUGHNESS_REACH : ahead; balanced && row <= ahead; row++)
        cb_find_jumps(job, row);
    for (ptrdiff_t row = y + LAW_DIM - 1 - priming; row < y + LAW_DIM; row++)
        CB_SWITCH(known, 1 + CB_CAN_BALANCE, balanced) cb_mark_rough_nodes(job, row, known);
}

/* A scheme of one step has levels beyond Lax and Wendroff's. */
INLINE bool cb_has_higher_levels(const cb_pass *pass) {
    return pass->scheme.passes == 1 && pass->scheme.order_in_time > 2;
}
INLINE bool cb_has_many_levels(const cb_pass *pass) { return pass->scheme.order_in_time >= CB_MANY_LEVELS; }

/* Adds the faces along d whose flux is then wild: far beyond those of their two nodes. */
OUT_OF_LINE void cb_mark_wild_faces(const cb_job *job, ptrdiff_t y, int d, uint8_t *rough) {
    const cb_constants constants = job->pass->constants;
    const cb_node_row *const *rows = cb_window_of(job);
    CB_SWITCH(along, LAW_DIM, d)
        for (ptrdiff_t x = -1; x < job->segment.count; x += LANES) {
            vec u[CB_STATE];
            mask tame = mask_true();
            cb_load_state(rows[0], x, u);
            EACH(v, LAW_VARS) {
                const vec before = cb_load_flux(rows[0], x, along, v),
                          after = cb_load_flux(rows[along], x + 1 - along, along, v),
                          face = vec_load(CB_AT(job->buffers->faces[y & 1].seen[CB_BEFORE][along][v], x));
                tame &= vec_abs(face - before) <=
                        vec_abs(after - before) + CB_WILD_FLUX * law_speed(constants.value, along, u) *
                                                      cb_size_of_variable(&constants, v, u);
            }
            *rough++ |= (uint8_t)(mask_bits(~tame) & cb_live_lanes(x, job->segment.count));
        }
}
