/* What the steps of the clip share. */
#pragma once

#include "jumps.h"

typedef struct {
    const cb_constants *c;
    double ratio[2], most_kept;
    const cb_node_row *const *rows;
    cb_jump_source jumps;
    bool is_long, sourced, balanced, fades, has_many_levels;
} cb_clip_job;

/* The sum of J over the two faces along d of node x, in the row that is j above. */
INLINE vec cb_jump_over_node(const cb_jump_source *source, ptrdiff_t x, int j, int d, int v) {
    if (source->balanced)
        return vec_load(CB_AT(source->rows[CB_ROUGHNESS_REACH + j]->jump[d][v], x)) +
               vec_load(CB_AT(source->rows[CB_ROUGHNESS_REACH + j - d]->jump[d][v], x + d - 1));
    x += j * source->pitch;
    if (CB_JUMPS_BY_PRIMITIVES) return cb_face_jump(source, x, d, v, 0) + cb_face_jump(source, x, d, v, -1);
    const double *u = source->state + v * source->plane + x;
    return vec_load(u + (d ? source->pitch : 1)) - vec_load(u - (d ? source->pitch : 1));
}

/* Their difference. */
INLINE vec cb_bend_at_node(const cb_jump_source *source, ptrdiff_t x, int j, int d, int v) {
    if (source->balanced)
        return vec_load(CB_AT(source->rows[CB_ROUGHNESS_REACH + j]->jump[d][v], x)) -
               vec_load(CB_AT(source->rows[CB_ROUGHNESS_REACH + j - d]->jump[d][v], x + d - 1));
    x += j * source->pitch;
    return cb_face_jump(source, x, d, v, 0) - cb_face_jump(source, x, d, v, -1);
}

/* A vector of faces on its way through the clip. */
typedef struct {
    ptrdiff_t x;
    vec u[CB_SIDES][CB_STATE], sound, squeeze, damping, keep; /* `sound` is the larger c of the two nodes */
    vec seen[CB_SIDES][LAW_VARS],
        added[CB_SIDES]
             [LAW_VARS]; /* what each node sees is their sum; `added` is the curvature, and the node's own R */
    vec mean[LAW_VARS], excess[LAW_VARS]; /* mean F, and what the mean of the two sides adds to it */
    vec change[LAW_VARS];                 /* of U in half a step, other than by the waves along d */
} cb_rough_face;
