/* CAT for a scheme of one step: its faces and its indicator, and the source that such a scheme gets from it. */
#pragma once

#include "../acat/choice.h"
#include "matter.h"

/* One stencil gives the faces of both directions, so it is evaluated once, when it is first asked for. */
typedef struct cb_cat_faces {
    cb_face_row (*rows)[2]; /* by half-width less 1, and then plain or sourced */
    unsigned evaluated;
} cb_cat_faces;

CB_MISTAKE(cb_no_such_cat, "CAT's order must be an even constant up to SCHEME_ORDER, in a scheme of one step");

#define CB_EVALUATE_CAT(q, form)                                                                                   \
    if ((q) <= CATBENCH_MAX_HALF && p == (q) && (q) <= at->cb_cat_half_width)                                      \
        CB_OF_ORDER(cat_faces, q)[form](at->cb_job, &view, at->cb_x, at->cb_x + LANES);

INLINE vec cb_cat_face(const catbench_face *at, int p, cb_form form, int side, int v) {
    const cb_face_view view = cb_stencil_view(&at->cb_cat->rows[p - 1][form]);
    const unsigned bit = 1U << (2 * (p - 1) + (int)form);
    if (!(at->cb_cat->evaluated & bit)) {
        CB_EACH_HALF_WIDTH(CB_EVALUATE_CAT, form)
    }
    at->cb_cat->evaluated |= bit;
    return vec_load(view.seen[side][at->cb_direction] + v * CB_PITCH + at->cb_x);
}

/* CAT's flux over the step, for the law without its source. */
INLINE void face_cat(const catbench_face *at, int order, vec *flux) {
    const bool is_order = order % 2 == 0 && order > 0, exists = is_order && order <= 2 * at->cb_cat_half_width;
    if (!is_order || (!exists && __builtin_constant_p(at->cb_cat_half_width))) cb_no_such_cat();
    EACH(v, LAW_VARS) flux[v] = exists ? cb_cat_face(at, order / 2, CB_PLAIN, CB_BEFORE, v) : vec_of(NAN);
}

/* Whether ACAT's indicator of an order from 4 up passes, for every variable. */
INLINE mask face_is_smooth(const catbench_face *at, int order) {
    const cb_neighbourhood around = {at->cb_field + at->cb_x, at->cb_plane, {1, at->cb_pitch}};
    mask smooth = mask_true();
    if (order % 2 || order < 4 || order > 2 * CB_FACE_MAX_REACH) cb_no_such_cat();
    if (!cb_face_reaches(at, order / 2, 0)) return ~smooth;
    EACH(v, LAW_VARS)
        smooth &= cb_smooth_at(&around, order / 2, at->cb_direction, v, 0, face_epsilon(at, CB_DEFAULT_EPSILON),
                               at->cb_adaptivity.threshold);
    return smooth;
}

/* The limiter that the user chose, of a ratio of jumps. It lies from 0 to 1. */
INLINE vec face_limiter(const catbench_face *at, vec ratio) {
    return cb_limit(at->cb_adaptivity.limiter, vec_min(vec_max(ratio, vec_of(0)), vec_of(1)));
}

/* Says which order each face took, for the record, and so that its source takes no higher one. */
INLINE void face_set_order(catbench_face *at, vec order) { at->cb_order = order, at->cb_sets_order = true; }

/* What the source adds to each side of a face. It is what it adds to CAT's face of that order, so the sum has the
   lower order of the two schemes. At first order each face carries half of its node's source. */
INLINE void cb_source_shares(const catbench_face *at, vec shares[CB_SIDES][LAW_VARS]) {
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) shares[s][v] = cb_node_share(at, s, v, true);
    mask served = at->cb_order <= 1;
    EACH(below, at->cb_cat_half_width) {
        const int p = below + 1;
        const mask wanted = p == at->cb_cat_half_width ? ~served : ~served & (at->cb_order <= 2.0 * p);
        served |= wanted;
        if (!mask_any(wanted)) continue;
        EACH(s, CB_SIDES)
            EACH(v, LAW_VARS) {
                const vec added = cb_cat_face(at, p, CB_SOURCED, s, v) - cb_cat_face(at, p, CB_PLAIN, CB_BEFORE, v);
                shares[s][v] = vec_select(wanted, added, shares[s][v]);
            }
    }
}
