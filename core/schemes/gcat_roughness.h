/* Which nodes gcat finds rough. J is a face's jump, less that of the stationary solution in the well-balanced form.
   A node is rough if, for any variable and direction, over the six faces about it,

       |fifth difference of J| > 0.1 sum |J| + noise size
       noise = 1e-12 + 1e-3 max_v (largest |J_v| / largest size_v) */
#pragma once

#include "../kernel/cat_rows.h"

enum { ROUGHNESS_REACH = 3, JUMP_ROWS = LAW_DIM == 2 ? 8 : 1 };
#define ROUND_OFF_NOISE 1e-12
#define RELATIVE_NOISE 1e-3

/* At the faces after the nodes of a row: J, and the jump of F* and the mean of h s*. */
typedef struct {
    _Alignas(64) line jump[LAW_DIM][LAW_VARS], stationary_flux[LAW_DIM][LAW_VARS],
        stationary_source[LAW_DIM][LAW_VARS];
} jump_row;

/* Element k has a bit for each of the positions from k LANES - 1 on. */
typedef uint8_t lane_bits[STRIP_VECTORS + 1];

typedef struct {
    tapered_buffers shared;
    node_row rows[WINDOW_ROWS];
    jump_row jumps[JUMP_ROWS]; /* only in the well-balanced form */
    face_row curvatures[2];    /* these alternate with the row's parity */
    lane_bits rough[2], first_order[2][LAW_DIM], shores[2];
    bool any_shore[2], any_first_order[2];
    line least, largest; /* of the density in each column of the stencils */
} gcat_buffers;

INLINE gcat_buffers *gcat_buffers_of(const cb_job *job) { return (gcat_buffers *)job->buffers; }
INLINE jump_row *jumps_of(const cb_job *job, ptrdiff_t y) {
    return &gcat_buffers_of(job)->jumps[y & (JUMP_ROWS - 1)];
}

/* Where to find J about row y. */
typedef struct {
    bool balanced;
    const double *state;
    ptrdiff_t plane, pitch;
    const jump_row *rows[2 * ROUGHNESS_REACH];
} jump_source;

INLINE jump_source jumps_about(const cb_job *job, ptrdiff_t y, bool balanced) {
    jump_source source = {
        balanced, job->pass->from[0] + offset_of(job, y), job->pass->grid.plane, job->pass->grid.pitch, {0}};
    EACH(j, 2 * ROUGHNESS_REACH) source.rows[j] = jumps_of(job, y + j - ROUGHNESS_REACH);
    return source;
}

/* J at the face that is q faces along d from the one after node x. */
INLINE vec face_jump(const jump_source *source, ptrdiff_t x, int d, int v, int q) {
    if (source->balanced) return vec_load(AT(source->rows[ROUGHNESS_REACH + d * q]->jump[d][v], x + (1 - d) * q));
    const ptrdiff_t stride = d ? source->pitch : 1;
    const double *u = source->state + v * source->plane + x + q * stride;
    return vec_load(u + stride) - vec_load(u);
}

/* A face's U* is the mean of the stationary solutions through its two nodes. It has none if either does not reach
   the other node, or if they lie on both sides of critical flow. */
INLINE void find_face_jumps(const cb_pass *pass, const double *c, ptrdiff_t node, int d, ptrdiff_t x,
                            jump_row *out) {
    vec u[SIDES][LAW_VARS], term[SIDES], gradient[SIDES], jump[LAW_VARS] = {{0}}, flux[LAW_VARS] = {{0}},
                                                          source[LAW_VARS] = {{0}};
    mask found = mask_true(), subcritical[SIDES];
    EACH(s, SIDES) {
        const ptrdiff_t at = node + s * (d ? pass->grid.pitch : 1);
        load_field(pass->from[0] + at, pass->grid.plane, u[s]);
        wet_if_dry(u[s]);
        term[s] = vec_load(pass->potential_term + at);
        gradient[s] = vec_load(pass->scaled_gradient + d * pass->grid.plane + at);
        subcritical[s] = 2 * vec_abs(momentum_along(d, u[s])) < u[s][0] * law_speed(c, d, u[s]);
    }
    if (HAS_CRITICAL_FLOW) found &= subcritical[BEFORE] == subcritical[AFTER];
    EACH(through, SIDES)
        EACH(s, SIDES) {
            vec steady[LAW_VARS], steady_flux[LAW_VARS];
            EACH(v, LAW_VARS) steady[v] = u[s][v];
            if (s != through || LAW_DIM == 2 || STATIONARY_AT_REST)
                found &= law_stationary(c, u[through], term[through], term[s], steady);
            law_flux(c, d, steady, steady_flux);
            EACH(v, LAW_VARS) {
                jump[v] += (s - 0.5) * steady[v];
                flux[v] += (s - 0.5) * steady_flux[v];
                if (law_has_source(d, v)) source[v] += 0.25 * gradient[s] * law_source(c, d, v, steady);
            }
        }
    EACH(v, LAW_VARS) {
        vec_store(AT(out->jump[d][v], x), u[AFTER][v] - u[BEFORE][v] - vec_select(found, jump[v], vec_of(0)));
        if (!stationary_flux_varies(d, v)) continue;
        vec_store(AT(out->stationary_flux[d][v], x), vec_select(found, flux[v], vec_of(0)));
        vec_store(AT(out->stationary_source[d][v], x), vec_select(found, source[v], vec_of(0)));
    }
}

OUT_OF_LINE void find_jumps(const cb_job *job, ptrdiff_t y) {
    const cb_constants constants = job->pass->constants;
    EACH(d, LAW_DIM * CAN_BALANCE)
        for (ptrdiff_t x = -round_to_vectors(ROUGHNESS_REACH + 1); x < job->segment.count + ROUGHNESS_REACH;
             x += LANES)
            find_face_jumps(job->pass, constants.value, offset_of(job, y) + x, d, x, jumps_of(job, y));
}

INLINE double noise_level(const cb_largest *largest) {
    double relative = 0;
    EACH(v, LAW_VARS)
        if (largest->jump[v] > relative * largest->size[v] && largest->size[v] > 0)
            relative = largest->jump[v] / largest->size[v];
    return ROUND_OFF_NOISE + RELATIVE_NOISE * relative;
}

/* Near a sloped wall the normal momentum is only of second order, which must not look rough. A shock shows in the
   other variables too. */
INLINE mask is_near_sloped_wall(const cb_job *job, ptrdiff_t x, ptrdiff_t y, int d) {
    const unsigned walls = job->pass->sloped_walls >> 2 * d;
    const vec node = d ? vec_of((double)y) : vec_lane_numbers() + (double)(job->segment.x + x);
    return (node < (walls & 1 ? 2 * ROUGHNESS_REACH : -INFINITY)) |
           ((double)(job->pass->grid.n[d] - 1) - node < (walls & 2 ? 2 * ROUGHNESS_REACH : -INFINITY));
}

/* Also gathers the largest sizes and jumps, for the next step's noise.  */
INLINE void mark_rough_nodes(const cb_job *job, ptrdiff_t y, bool balanced) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const jump_source source = jumps_about(job, y, balanced);
    const double noise = noise_level(&pass->largest), threshold = pass->adaptivity.threshold;
    const double tolerance = 0.9 * (1 - threshold) / (threshold + 1e-100); /* 0.1 at the default */
    const ptrdiff_t end = job->segment.count + 1;
    const bool sloped_walls = pass->sloped_walls;
    uint8_t *restrict rough = gcat_buffers_of(job)->rough[y & 1];
    vec largest_size[LAW_VARS] = {{0}}, largest_jump[LAW_VARS] = {{0}};
    for (ptrdiff_t x = -1; x < end; x += LANES) {
        const mask live = vec_lane_numbers() < (double)(end - x);
        vec u[LAW_VARS], excess = vec_of(0);
        load_field(source.state + x, source.plane, u);
        wet_if_dry(u);
        EACH(v, LAW_VARS) {
            const vec size = size_of_variable(constants.value, v, u);
            largest_size[v] = vec_max(vec_select(live, size, vec_of(0)), largest_size[v]);
            EACH(d, LAW_DIM) {
                vec j[2 * ROUGHNESS_REACH];
                EACH(q, 2 * ROUGHNESS_REACH) j[q] = face_jump(&source, x, d, v, q - ROUGHNESS_REACH);
                const vec fifth = (j[5] - j[0]) - 5 * (j[4] - j[1]) + 10 * (j[3] - j[2]);
                const vec variation = (vec_abs(j[0]) + vec_abs(j[5])) + (vec_abs(j[1]) + vec_abs(j[4])) +
                                      (vec_abs(j[2]) + vec_abs(j[3]));
                vec own_excess = vec_abs(fifth) - tolerance * variation - noise * size;
                if (HAS_MOMENTUM && v == 1 + d && sloped_walls)
                    own_excess = vec_select(is_near_sloped_wall(job, x, y, d), vec_of(0), own_excess);
                excess = vec_max(own_excess, excess);
                largest_jump[v] = vec_max(vec_select(live, vec_abs(j[3]), vec_of(0)), largest_jump[v]);
            }
        }
        *rough++ = (uint8_t)mask_bits(live & (excess > 0));
    }
    *rough = 0;
    EACH(v, LAW_VARS) {
        raise_to(&job->summary->largest.size[v], largest_size[v]);
        raise_to(&job->summary->largest.jump[v], largest_jump[v]);
    }
}

/* The faces of row y need the marks of that row and of the next, so the marks run one row ahead. */
OUT_OF_LINE void gcat_choose(const cb_job *job, ptrdiff_t y) {
    const bool balanced = form_of(job->pass) == BALANCED, priming = y < job->segment.y;
    const ptrdiff_t ahead = y + (LAW_DIM - 1) * ROUGHNESS_REACH;
    for (ptrdiff_t row = priming ? y - ROUGHNESS_REACH : ahead; balanced && row <= ahead; row++)
        find_jumps(job, row);
    for (ptrdiff_t row = y + LAW_DIM - 1 - priming; row < y + LAW_DIM; row++) {
        if (balanced)
            mark_rough_nodes(job, row, true);
        else
            mark_rough_nodes(job, row, false);
    }
}
