/* How a node of adaptive CAT chooses its method, as published by Carrillo, Macca, Pares and Russo. It takes the
   largest p >= 2 whose indicator reaches the threshold on all its faces, or else phi CAT2 + (1 - phi)
   Lax-Friedrichs, where phi is a limiter. */
#pragma once

#include "../cat/rows.h"

/* A choice is the half-width p of a node's method, with 0 for first order. A blend has the weighted
   mean of its parts, so phi CAT2 + (1 - phi) first order has the half-width phi. */
typedef struct {
    _Alignas(64) cb_line half_width;
    bool all_top; /* every choice is the scheme's own order */
} cb_choice_row;

/* Matches no method: it marks positions whose faces nobody reads. */
#define CB_NO_CHOICE __builtin_nan("")

typedef struct {
    cb_stencil_buffers shared;
    cb_face_row spare_faces;
    cb_choice_row choices[2];      /* they alternate with the row's parity */
    _Alignas(64) cb_line y_ratios; /* of order 2: at the faces below the next row */
} cb_adaptive_buffers;

INLINE cb_choice_row *cb_choices_of(const cb_job *job, ptrdiff_t y) {
    return &((cb_adaptive_buffers *)job->buffers)->choices[y & 1];
}

INLINE void cb_close_choices(const cb_job *job, cb_choice_row *row, bool all_top) {
    *CB_AT(row->half_width, -1) = CB_NO_CHOICE;
    vec_store(CB_AT(row->half_width, job->segment.count), vec_of(CB_NO_CHOICE));
    row->all_top = all_top;
}

/* A blend counts as of order 2 from this weight on. */
#define CB_LEAST_SECOND_ORDER 0.5

INLINE void cb_record_orders(const cb_job *job, const double *choices) {
    if (!job->pass->orders) return;
    double *orders = job->pass->orders + cb_offset_of(job, job->segment.y);
    for (ptrdiff_t x = 0; x < job->segment.count; x++)
        orders[x] = choices[x] < CB_LEAST_SECOND_ORDER ? 1 : choices[x] < 1 ? 2 : 2 * choices[x];
}

/* The grid around a vector of nodes. */
typedef struct {
    const double *u;
    ptrdiff_t plane, stride[2];
} cb_neighbourhood;

/* U[j + 1] - U[j] along d. */
INLINE vec cb_jump_at(const cb_neighbourhood *around, int d, int v, int j) {
    const ptrdiff_t stride = d ? around->stride[1] : 1;
    const double *u = around->u + v * around->plane + j * stride;
    return vec_load(u + stride) - vec_load(u);
}

/* psi^p >= threshold at the face after node j. psi = I / (I + tau) and I = I_L I_R / (I_L + I_R), where I_L and I_R
   are epsilon plus the squared jumps on each side, and tau is the squared difference of order 2p - 1. */
INLINE mask cb_smooth_at(const cb_neighbourhood *around, int p, int d, int v, int j, double epsilon,
                         double threshold) {
    vec left = vec_of(epsilon), right = left, difference = vec_of(-0.0);
    EACH(q, 2 * p - 1) {
        const vec jump = cb_jump_at(around, d, v, j + q + 1 - p);
        if (q < p - 1) left += jump * jump;
        if (q > p - 1) right += jump * jump;
        difference += cb_weight_rough[p][q] * jump;
    }
    return (1 - threshold) * left * right >= threshold * difference * difference * (left + right);
}

INLINE mask cb_acat_smooth(const cb_neighbourhood *around, int p, double epsilon, double threshold) {
    mask smooth = mask_true();
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            EACH(face, 2) smooth &= cb_smooth_at(around, p, d, v, face - 1, epsilon, threshold);
    return smooth;
}

/* Of a ratio that is at most 1. */
INLINE vec cb_limit(catbench_limiter limiter, vec ratio) {
    ratio = vec_max(ratio, vec_of(0));
    switch (limiter) {
    case CATBENCH_SUPERBEE: return vec_min(2 * ratio, vec_of(1));
    case CATBENCH_VAN_LEER: return 2 * ratio / (1 + ratio);
    default: return ratio;
    }
}

/* The least of a limiter over the faces of the nodes at u. */
vec cb_acat_limiter(const cb_pass *pass, const double *u) CB_SHARED(cb_acat_limiter);
/* The choices of row y at order 2, which are that limiter. */
void cb_limit_row(const cb_job *job, ptrdiff_t y) CB_SHARED(cb_limit_row);

/* The steps of a sweep. The first makes the choices that the faces of row y need. */
void cb_choose_ahead(const cb_job *job, ptrdiff_t y, cb_row_step *choose_row) CB_SHARED(cb_choose_ahead);
void cb_adaptive_faces(const cb_job *job, ptrdiff_t y) CB_SHARED(cb_adaptive_faces);
void cb_adaptive_update(const cb_job *job) CB_SHARED(cb_adaptive_update);

/* At order 2 every node blends the same two methods, so it may blend their updates and not their faces. A node's
   own stationary solution, and the seal of a mirror, need the faces. */
INLINE bool cb_blends_updates(const cb_pass *pass) {
    return pass->scheme.half_width == 1 && cb_form_of(pass) != CB_BALANCED && !pass->sealed_sides;
}
void cb_blending_sweep(const cb_job *job) CB_SHARED(cb_blending_sweep);
