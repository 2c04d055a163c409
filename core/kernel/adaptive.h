/* Adaptive faces: choose first, then evaluate each order only for the vectors in which some lane wants it. */
#ifndef CATBENCH_ADAPTIVE_H
#define CATBENCH_ADAPTIVE_H

#include "guard.h"
#include "orders.h"

#include <string.h>

/* The choice that governs each value of a face_view. */
typedef struct {
    const double *choice[SIDES][LAW_DIM];
    bool all_top;
} choice_view;

INLINE choice_view choices_for(const row_job *job, ptrdiff_t y, bool by_node) {
    const bool per_node = job->pass->scheme.family == CB_ACAT;
    /* The far side of a face belongs to the next node; the face before a node belongs to the previous one. */
    const int shift = per_node - by_node;
    const choice_row *own = &job->buffers->choices[y & 1];
    choice_view view = {.all_top = own->all_top};
    EACH(d, LAW_DIM) {
        const choice_row *other = &job->buffers->choices[(y + d * shift) & 1];
        view.choice[BEFORE][d] = AT(own->choice[per_node ? 0 : d], 0);
        view.choice[AFTER][d] = AT(other->choice[per_node ? 0 : d], d ? 0 : shift);
        view.all_top &= other->all_top;
    }
    return view;
}

OUT_OF_LINE void choose_for_nodes(const row_job *job, ptrdiff_t y) {
    choice_row *out = &job->buffers->choices[y & 1];
    if (y >= job->pass->grid.n[1])
        choose_nothing(job, out);
    else
        EACH(p, CATBENCH_MAX_HALF)
            if (p + 1 == job->pass->scheme.half) acat_choose_row(p + 1, job, y, out);
}

OUT_OF_LINE void choose_for_faces(const row_job *job, ptrdiff_t y) {
    EACH(p, CATBENCH_MAX_HALF)
        if (p + 1 == job->pass->scheme.half) {
            guard_choose_row(p + 1, job, y, y < job->segment.y, &job->buffers->choices[y & 1]);
        }
}

INLINE mask uses_half(vec choice, int p) {
    return p > 1    ? choice == (double)p
           : p == 1 ? (choice > 0) & (choice <= 1)
           : p == 0 ? (choice >= 0) & (choice < 1)
                    : choice < 0;
}

/* Takes order 2p from `from` where it was chosen. Order 0, the first-order flux, is blended into CAT2. */
INLINE void merge_faces(int p, const choice_view *choices, const face_view *from, bool from_two_sided,
                        const face_view *to, int sides, ptrdiff_t first, ptrdiff_t end) {
    for (int s = 0; s < sides; s++)
        EACH(d, LAW_DIM) {
            const double *source = from->seen[from_two_sided ? s : BEFORE][d];
            double *target = to->seen[s][d];
            for (ptrdiff_t x = first; x < end; x += LANES) {
                const vec choice = vec_load(choices->choice[s][d] + x);
                const mask used = uses_half(choice, p);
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

INLINE bool is_two_sided(const cb_pass *pass) { return pass->rise || pass->scheme.family == CB_ACAT; }

/* The top order writes in place. A kernel without a source fills one side, and acat reads both. */
INLINE void top_faces(const row_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end) {
    kernels_by_half[job->pass->scheme.half].faces[form_of(job->pass)](job, view, first, end);
    if (job->pass->rise || !is_two_sided(job->pass)) return;
    EACH(d, LAW_DIM)
        for (ptrdiff_t x = first; x < end; x += LANES)
            EACH(v, LAW_VARS) {
                vec_store(view->seen[AFTER][d] + v * PITCH + x, vec_load(view->seen[BEFORE][d] + v * PITCH + x));
            }
}

OUT_OF_LINE void mixed_faces(const row_job *job, const choice_view *choices, const face_view *view,
                             ptrdiff_t first) {
    const cb_pass *pass = job->pass;
    const form kind = form_of(pass);
    const int sides = is_two_sided(pass) ? SIDES : 1;
    const ptrdiff_t vectors = round_to_vectors(job->segment.count - first) / LANES;
    const face_view spare = stencil_view(&job->buffers->spare_faces);
    uint8_t users[STRIP_VECTORS + 1], unbalanced[STRIP_VECTORS] = {0};
    for (int p = pass->scheme.half; p >= LAST_RESORT; p--) {
        const form own_kind = p == LAST_RESORT && kind != PLAIN ? SOURCED : kind;
        for (ptrdiff_t k = 0; k < vectors; k++) {
            mask used = ~mask_true();
            EACH(s, SIDES)
                EACH(d, LAW_DIM) used |= uses_half(vec_load(choices->choice[s][d] + first + k * LANES), p);
            users[k] = (uint8_t)mask_bits(used);
        }
        users[vectors] = 0;
        for (ptrdiff_t begin = 0, end = 0; begin < vectors; begin = ++end) {
            while (users[end]) end++;
            if (end == begin) continue;
            const ptrdiff_t run_first = first + begin * LANES, run_end = first + end * LANES;
            if (p == pass->scheme.half) {
                top_faces(job, view, run_first, run_end);
            } else {
                kernels_by_half[p > 0 ? p : 0].faces[own_kind](job, &spare, run_first, run_end);
                merge_faces(p, choices, &spare, kind != PLAIN, view, sides, run_first, run_end);
            }
            if (own_kind >= BALANCED)
                for (ptrdiff_t k = begin; k < end; k++) unbalanced[k] |= job->buffers->unbalanced[k] & users[k];
        }
    }
    memcpy(job->buffers->unbalanced, unbalanced, sizeof unbalanced);
}

/* A node's order is the least among its faces; a blend counts as first order when that has over half the weight. */
OUT_OF_LINE void count_mixed_orders(const row_job *job, const choice_view *choices) {
    const cb_pass *pass = job->pass;
    uint64_t at_least = (uint64_t)job->segment.count;
    _Alignas(64) line least;
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        vec choice = vec_of(pass->scheme.half);
        EACH(s, SIDES)
            EACH(d, LAW_DIM) choice = vec_min(vec_load(choices->choice[s][d] + x), choice);
        vec_store(least + x, choice);
    }
    for (int p = 0; p <= pass->scheme.half; p++) {
        uint64_t above = 0;
        for (ptrdiff_t x = 0; x < job->segment.count; x += LANES)
            above += (uint64_t)__builtin_popcount(mask_bits(vec_load(least + x) >= p + 0.5) &
                                                  live_lanes(x, job->segment.count));
        job->summary->counts.at_half[p] += at_least - above;
        at_least = above;
    }
    if (!pass->orders) return;
    double *orders = pass->orders + offset_of(job, job->segment.y);
    for (ptrdiff_t x = 0; x < job->segment.count; x++)
        orders[x] = least[x] < 0.5 ? 1 : least[x] < 1 ? 2 : 2 * least[x];
}

#endif
