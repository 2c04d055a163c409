/* The faces of adaptive CAT. Each node has chosen its method; this evaluates each order only for the vectors in
   which some lane wants it. */
#pragma once

#include "../kernel/cat_rows.h"

#include <string.h>

/* A choice is the half-width p of a node's method, with 0 for first order. A blend has the weighted
   mean of its parts, so phi CAT2 + (1 - phi) first order has the half-width phi. */
typedef struct {
    _Alignas(64) line half_width;
    bool all_top; /* every choice is the scheme's own order */
} choice_row;

/* Matches no method: it marks positions whose faces nobody reads. */
#define NO_CHOICE __builtin_nan("")

typedef struct {
    plain_buffers shared;
    face_row spare_faces;
    choice_row choices[2]; /* they alternate with the row's parity */
} adaptive_buffers;

/* The choice that governs each value of a face_view. */
typedef struct {
    const double *choice[SIDES][LAW_DIM];
    bool all_top;
} choice_view;

INLINE choice_row *choices_of(const cb_job *job, ptrdiff_t y) {
    return &((adaptive_buffers *)job->buffers)->choices[y & 1];
}

/* Stores the choices of a vector whose lanes from `live` on are not wanted; true if the others are all `top`. */
INLINE bool store_choices(double *to, vec choice, ptrdiff_t live, int top) {
    const mask wanted = vec_lane_numbers() < (double)live;
    vec_store(to, vec_select(wanted, choice, vec_of(NO_CHOICE)));
    return !mask_any(wanted & (choice != (double)top));
}

/* The row before the first, and the one after the last, have faces but no nodes to choose for. */
static void choose_nothing(const cb_job *job, choice_row *out) {
    for (ptrdiff_t x = -LANES; x < job->segment.count + LANES; x += LANES)
        vec_store(AT(out->half_width, x), vec_of(NO_CHOICE));
    out->all_top = true;
}

INLINE choice_view choices_for(const cb_job *job, ptrdiff_t y, bool by_node) {
    /* The far side of a face belongs to the next node, unless the kernel works by node. */
    const int shift = !by_node;
    const choice_row *own = choices_of(job, y);
    choice_view view = {.all_top = own->all_top};
    EACH(d, LAW_DIM) {
        const choice_row *other = choices_of(job, y + d * shift);
        view.choice[BEFORE][d] = AT(own->half_width, 0);
        view.choice[AFTER][d] = AT(other->half_width, d ? 0 : shift);
        view.all_top &= other->all_top;
    }
    return view;
}

INLINE mask uses_half_width(vec choice, int p) {
    return p > 1 ? choice == (double)p : p == 1 ? (choice > 0) & (choice <= 1) : choice < 1;
}

/* Takes order 2p from `from` where it was chosen. Order 0, the first-order flux, is blended into CAT2. */
INLINE void merge_faces(int p, const choice_view *choices, const face_view *from, bool from_two_sided,
                        const face_view *to, ptrdiff_t first, ptrdiff_t end) {
    for (int s = 0; s < SIDES; s++)
        EACH(d, LAW_DIM) {
            const double *source = from->seen[from_two_sided ? s : BEFORE][d];
            double *target = to->seen[s][d];
            for (ptrdiff_t x = first; x < end; x += LANES) {
                const vec choice = vec_load(choices->choice[s][d] + x);
                const mask used = uses_half_width(choice, p);
                EACH(v, LAW_VARS) {
                    const vec old = vec_load(target + v * PITCH + x);
                    vec value = vec_load(source + v * PITCH + x);
                    /* A select, since a CAT2 face with no weight may be NaN. */
                    if (p == 0) value = vec_select(choice > 0, value + choice * (old - value), value);
                    vec_store(target + v * PITCH + x, vec_select(used, value, old));
                }
            }
        }
}

/* The top order writes in place. A kernel without a source fills one side, but two nodes may choose differently. */
INLINE void top_faces(const cb_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end) {
    cat_face_kernels[job->pass->scheme.half_width][form_of(job->pass)](job, view, first, end);
    if (job->pass->scaled_gradient) return;
    EACH(d, LAW_DIM)
        for (ptrdiff_t x = first; x < end; x += LANES)
            EACH(v, LAW_VARS) {
                vec_store(view->seen[AFTER][d] + v * PITCH + x, vec_load(view->seen[BEFORE][d] + v * PITCH + x));
            }
}

INLINE void mixed_faces(const cb_job *job, const choice_view *choices, const face_view *view, ptrdiff_t first) {
    const cb_pass *pass = job->pass;
    const form kind = form_of(pass);
    const ptrdiff_t vectors = round_to_vectors(job->segment.count - first) / LANES;
    const face_view spare = stencil_view(&((adaptive_buffers *)job->buffers)->spare_faces);
    uint8_t users[STRIP_VECTORS + 1], unbalanced[STRIP_VECTORS] = {0};
    for (int p = pass->scheme.half_width; p >= 0; p--) {
        for (ptrdiff_t k = 0; k < vectors; k++) {
            mask used = ~mask_true();
            EACH(s, SIDES)
                EACH(d, LAW_DIM) used |= uses_half_width(vec_load(choices->choice[s][d] + first + k * LANES), p);
            users[k] = (uint8_t)mask_bits(used);
        }
        users[vectors] = 0;
        for (ptrdiff_t begin = 0, end = 0; begin < vectors; begin = ++end) {
            while (users[end]) end++;
            if (end == begin) continue;
            const ptrdiff_t run_first = first + begin * LANES, run_end = first + end * LANES;
            if (p == pass->scheme.half_width) {
                top_faces(job, view, run_first, run_end);
            } else {
                cat_face_kernels[p][kind](job, &spare, run_first, run_end);
                merge_faces(p, choices, &spare, kind != PLAIN, view, run_first, run_end);
            }
            if (kind == BALANCED)
                for (ptrdiff_t k = begin; k < end; k++) unbalanced[k] |= job->buffers->unbalanced[k] & users[k];
        }
    }
    memcpy(job->buffers->unbalanced, unbalanced, sizeof unbalanced);
}

OUT_OF_LINE void adaptive_faces(const cb_job *job, ptrdiff_t y) {
    const form kind = form_of(job->pass);
    if (kind == BALANCED && y < job->segment.y) return;
    const face_view view = view_for(job, y, kind);
    const choice_view choices = choices_for(job, y, kind == BALANCED);
    if (choices.all_top)
        top_faces(job, &view, first_face(kind), job->segment.count);
    else
        mixed_faces(job, &choices, &view, first_face(kind));
}

/* A node's order is the least among its faces; a blend counts as first order when that has over half the weight. */
OUT_OF_LINE void count_mixed_orders(const cb_job *job, const choice_view *choices) {
    const cb_pass *pass = job->pass;
    uint64_t at_least = (uint64_t)job->segment.count;
    _Alignas(64) line least;
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        vec choice = vec_of(pass->scheme.half_width);
        EACH(s, SIDES)
            EACH(d, LAW_DIM) choice = vec_min(vec_load(choices->choice[s][d] + x), choice);
        vec_store(least + x, choice);
    }
    for (int p = 0; p <= pass->scheme.half_width; p++) {
        uint64_t above = 0;
        for (ptrdiff_t x = 0; x < job->segment.count; x += LANES)
            above += (uint64_t)__builtin_popcount(mask_bits(vec_load(least + x) >= p + 0.5) &
                                                  live_lanes(x, job->segment.count));
        job->summary->counts.by_half_width[p] += at_least - above;
        at_least = above;
    }
    if (!pass->orders) return;
    double *orders = pass->orders + offset_of(job, job->segment.y);
    for (ptrdiff_t x = 0; x < job->segment.count; x++)
        orders[x] = least[x] < 0.5 ? 1 : least[x] < 1 ? 2 : 2 * least[x];
}

OUT_OF_LINE void adaptive_update(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const choice_view choices = choices_for(job, job->segment.y, true);
    count_unbalanced(job, form_of(pass));
    if (choices.all_top && !pass->orders)
        job->summary->counts.by_half_width[pass->scheme.half_width] += (uint64_t)job->segment.count;
    else
        count_mixed_orders(job, &choices);
    update_from_faces(job, true, false);
}
