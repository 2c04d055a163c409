/* The faces of adaptive CAT. Each node has chosen its method; this evaluates each order only for the vectors in
   which some lane wants it. */
#pragma once

#include "blend.h"
#include "limiter.h"

#include <string.h>

static cb_face_kernel *const cb_first_order_kernels[CB_FORMS] = {cb_first_order_plain, cb_first_order_sourced,
                                                                 cb_first_order_balanced};
#define CB_FACES_OF(p, name) (p) <= CATBENCH_MAX_HALF ? CB_OF_ORDER(name, p) : NULL,
static cb_face_kernel *const *const cb_cat_face_kernels[] = {cb_first_order_kernels,
                                                             CB_EACH_HALF_WIDTH(CB_FACES_OF, cat_faces)};

/* The choice that governs each value of a cb_face_view. */
typedef struct {
    const double *choice[CB_SIDES][LAW_DIM];
    bool all_top;
} cb_choice_view;

/* The row before the first, and the one after the last, have faces but no nodes to choose for. */
static void cb_choose_nothing(const cb_job *job, cb_choice_row *out) {
    for (ptrdiff_t x = -LANES; x < job->segment.count + LANES; x += LANES)
        vec_store(CB_AT(out->half_width, x), vec_of(CB_NO_CHOICE));
    out->all_top = true;
}

/* A stencil's faces belong to the row above too, so unless the kernel works by node, choices run one row ahead. */
void cb_choose_ahead(const cb_job *job, ptrdiff_t y, cb_row_step *choose_row) {
    const bool priming = y < job->segment.y, ahead = LAW_DIM == 2 && cb_form_of(job->pass) != CB_BALANCED;
    if (priming && !ahead) return;
    if (priming) cb_choose_nothing(job, cb_choices_of(job, y));
    if (y + ahead >= job->pass->grid.n[1])
        cb_choose_nothing(job, cb_choices_of(job, y + ahead));
    else
        choose_row(job, y + ahead);
}

INLINE cb_choice_view cb_choices_for(const cb_job *job, ptrdiff_t y, bool by_node) {
    /* The far side of a face belongs to the next node, unless the kernel works by node. */
    const int shift = !by_node;
    const cb_choice_row *own = cb_choices_of(job, y);
    cb_choice_view view = {.all_top = own->all_top};
    EACH(d, LAW_DIM) {
        const cb_choice_row *other = cb_choices_of(job, y + d * shift);
        view.choice[CB_BEFORE][d] = CB_AT(own->half_width, 0);
        view.choice[CB_AFTER][d] = CB_AT(other->half_width, d ? 0 : shift);
        view.all_top &= other->all_top;
    }
    return view;
}

INLINE mask cb_uses_half_width(vec choice, int p) {
    return p > 1 ? choice == (double)p : p == 1 ? (choice > 0) & (choice <= 1) : choice < 1;
}

/* Takes order 2p from `from` where it was chosen. Order 0, the first-order flux, is blended into CAT2. */
INLINE void cb_merge_faces(int p, const cb_choice_view *choices, const cb_face_view *from, bool from_two_sided,
                           const cb_face_view *to, ptrdiff_t first, ptrdiff_t end) {
    for (int s = 0; s < CB_SIDES; s++)
        EACH(d, LAW_DIM) {
            const double *source = from->seen[from_two_sided ? s : CB_BEFORE][d];
            double *target = to->seen[s][d];
            for (ptrdiff_t x = first; x < end; x += LANES) {
                const vec choice = vec_load(choices->choice[s][d] + x);
                const mask used = cb_uses_half_width(choice, p);
                EACH(v, LAW_VARS) {
                    const vec old = vec_load(target + v * CB_PITCH + x);
                    vec value = vec_load(source + v * CB_PITCH + x);
                    if (p == 0) value = cb_blend_orders(choice, value, old);
                    vec_store(target + v * CB_PITCH + x, vec_select(used, value, old));
                }
            }
        }
}

/* The top order writes in place. A kernel without a source fills one side, but two nodes may choose differently. */
INLINE void cb_top_faces(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end) {
    cb_cat_face_kernels[job->pass->scheme.half_width][cb_form_of(job->pass)](job, view, first, end);
    if (job->pass->scaled_gradient) return;
    EACH(d, LAW_DIM)
        for (ptrdiff_t x = first; x < end; x += LANES)
            EACH(v, LAW_VARS) {
                vec_store(view->seen[CB_AFTER][d] + v * CB_PITCH + x,
                          vec_load(view->seen[CB_BEFORE][d] + v * CB_PITCH + x));
            }
}

INLINE void cb_mixed_faces(const cb_job *job, const cb_choice_view *choices, const cb_face_view *view,
                           ptrdiff_t first) {
    const cb_pass *pass = job->pass;
    const cb_form kind = cb_form_of(pass);
    const ptrdiff_t vectors = cb_round_to_vectors(job->segment.count - first) / LANES;
    const cb_face_view spare = cb_stencil_view(&((cb_adaptive_buffers *)job->buffers)->spare_faces);
    uint8_t users[CB_STRIP_VECTORS + 1], unbalanced[CB_STRIP_VECTORS] = {0};
    for (int p = pass->scheme.half_width; p >= 0; p--) {
        for (ptrdiff_t k = 0; k < vectors; k++) {
            mask used = ~mask_true();
            EACH(s, CB_SIDES)
                EACH(d, LAW_DIM) used |= cb_uses_half_width(vec_load(choices->choice[s][d] + first + k * LANES), p);
            users[k] = (uint8_t)mask_bits(used);
        }
        users[vectors] = 0;
        for (ptrdiff_t begin = 0, end = 0; begin < vectors; begin = ++end) {
            while (users[end]) end++;
            if (end == begin) continue;
            const ptrdiff_t run_first = first + begin * LANES, run_end = first + end * LANES;
            if (p == pass->scheme.half_width) {
                cb_top_faces(job, view, run_first, run_end);
            } else {
                cb_cat_face_kernels[p][kind](job, &spare, run_first, run_end);
                cb_merge_faces(p, choices, &spare, kind != CB_PLAIN, view, run_first, run_end);
            }
            if (kind == CB_BALANCED)
                for (ptrdiff_t k = begin; k < end; k++)
                    unbalanced[k] |= cb_stencil_buffers_of(job)->unbalanced[k] & users[k];
        }
    }
    memcpy(cb_stencil_buffers_of(job)->unbalanced, unbalanced, sizeof unbalanced);
}

void cb_adaptive_faces(const cb_job *job, ptrdiff_t y) {
    const cb_form kind = cb_form_of(job->pass);
    if (kind == CB_BALANCED && y < job->segment.y) return;
    const cb_face_view view = cb_view_for(job, y, kind);
    const cb_choice_view choices = cb_choices_for(job, y, kind == CB_BALANCED);
    if (choices.all_top)
        cb_top_faces(job, &view, cb_first_face(kind), job->segment.count);
    else
        cb_mixed_faces(job, &choices, &view, cb_first_face(kind));
}

/* A node's order is the least among its faces. */
OUT_OF_LINE void cb_count_mixed_orders(const cb_job *job, const cb_choice_view *choices) {
    const cb_pass *pass = job->pass;
    uint64_t at_least = (uint64_t)job->segment.count;
    _Alignas(64) cb_line least;
    for (ptrdiff_t x = 0; x < job->segment.count; x += LANES) {
        vec choice = vec_of(pass->scheme.half_width);
        EACH(s, CB_SIDES)
            EACH(d, LAW_DIM) choice = vec_min(vec_load(choices->choice[s][d] + x), choice);
        vec_store(least + x, choice);
    }
    for (int p = 0; p <= pass->scheme.half_width; p++) {
        uint64_t above = 0;
        for (ptrdiff_t x = 0; x < job->segment.count; x += LANES)
            above += (uint64_t)__builtin_popcount(mask_bits(vec_load(least + x) >= p + CB_LEAST_SECOND_ORDER) &
                                                  cb_live_lanes(x, job->segment.count));
        job->summary->counts.by_order[p ? 2 * p : 1] += at_least - above;
        at_least = above;
    }
    cb_record_orders(job, least);
}

void cb_adaptive_update(const cb_job *job) {
    const cb_pass *pass = job->pass;
    const cb_choice_view choices = cb_choices_for(job, job->segment.y, true);
    cb_count_unbalanced(job);
    if (choices.all_top && !pass->orders)
        job->summary->counts.by_order[pass->scheme.order] += (uint64_t)job->segment.count;
    else
        cb_count_mixed_orders(job, &choices);
    cb_update_row(job, true);
}
