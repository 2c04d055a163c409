/* The rows and the faces of a scheme that is given by its flux. */
#include "buffers.h"

OUT_OF_LINE void cbu_keep(const cb_job *job, ptrdiff_t y, cb_node_row *row) {
    const cb_constants constants = job->pass->constants;
    const ptrdiff_t first = -cb_round_to_vectors(SCHEME_REACH), end = job->segment.count + (SCHEME_REACH);
    cb_kept_row *to = cbu_kept_row(job, row);
    catbench_face at = cbu_node_in_row(job, &constants, y);
    if (CB_KEEPS == CB_KEEPS_NOTHING) return;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[CB_STATE], kept[LAW_DIM][CB_KEPT_COUNT][LAW_VARS];
        at.cb_x = x;
        cb_load_field(at.cb_field + x, at.cb_plane, u);
        if (at.cb_takes_empty) cb_make_sound(u);
        EACH(d, LAW_DIM) {
            at.cb_direction = d;
            scheme_keep(&at, u, kept[d]);
        }
        EACH(d, LAW_DIM)
            EACH(which, CB_KEPT_COUNT)
                EACH(v, LAW_VARS) vec_store(CB_AT(to->kept[which][d][v], x), kept[d][which][v]);
    }
    cb_count_evaluations(job, first, end, 1);
}

static void cbu_load(const cb_job *job, ptrdiff_t y, cb_node_row *row) {
    if (CB_CAT_HALF_WIDTH && CB_MAY_BE_EMPTY && CB_TAKES_EMPTY)
        cb_load_stage_row(job, y, 0, row);
    else if (CB_CAT_HALF_WIDTH)
        cb_load_row(job, y, row);
    cbu_keep(job, y, row);
}

/* What each side sees of the scheme's flux, with the source. With one side there is only the first. */
INLINE void cbu_own_face(catbench_face *at, bool two_sided, vec seen[CB_SIDES][LAW_VARS]) {
    vec flux[LAW_VARS], added[CB_SIDES][LAW_VARS], shares[CB_SIDES][LAW_VARS];
    EACH(v, LAW_VARS) flux[v] = vec_of(NAN); /* so that one that is left unset ends the run */
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) added[s][v] = shares[s][v] = cb_empty_sum();
    at->cb_added = added;
    scheme_flux(at, flux);
    at->cb_added = NULL;
    if (two_sided && CB_CAT_HALF_WIDTH && !(SCHEME_OWN_SOURCE))
        cb_source_shares(at, shares);
    else if (two_sided)
        EACH(s, CB_SIDES)
            EACH(v, LAW_VARS) shares[s][v] = cb_node_share(at, s, v, !(SCHEME_OWN_SOURCE));
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS)
            seen[s][v] = flux[v] + (two_sided ? added[s][v] + shares[s][v]
                                              : 0.5 * (added[CB_BEFORE][v] + added[CB_AFTER][v]));
}

/* Makes the faces at `at` on a rung: all of them on the first, and those that are `wanted` on any other. */
INLINE void cbu_store_face(catbench_face *at, int d, int rung, mask wanted, const cb_face_view *view, ptrdiff_t y) {
    const bool two_sided = cbu_has_two_sides(at->cb_job->pass);
    cbu_buffers *buffers = cbu_buffers_of(at->cb_job);
    vec seen[CB_SIDES][LAW_VARS];
    at->cb_direction = d, at->cb_rung = rung;
    at->cb_order = vec_of(cbu_rung_orders[rung]), at->cb_sets_order = rung > 0;
    if (rung < (SCHEME_CAT_RUNGS))
        EACH(s, CB_SIDES)
            EACH(v, LAW_VARS)
                seen[s][v] = two_sided && at->cb_job->pass->scaled_gradient
                                 ? cb_cat_face(at, cbu_rung_orders[rung] / 2, CB_SOURCED, s, v)
                                 : cb_cat_face(at, cbu_rung_orders[rung] / 2, CB_PLAIN, CB_BEFORE, v);
    else
        cbu_own_face(at, two_sided, seen);
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) {
            double *to = view->seen[s][d] + v * CB_PITCH + at->cb_x;
            if (s == CB_BEFORE || two_sided)
                vec_store(to, rung ? vec_select(wanted, seen[s][v], vec_load(to)) : seen[s][v]);
        }
    if (!at->cb_sets_order || (SCHEME_GUARDED) || !(rung || mask_any(at->cb_order < (double)(SCHEME_ORDER))))
        return;
    double *lost = CB_AT(buffers->lost_order[y & 1][d], at->cb_x);
    vec_store(lost, vec_select(wanted, (SCHEME_ORDER) + 0.5 * (rung > 0) - at->cb_order, vec_load(lost)));
    buffers->lost_among[y & 1] = at->cb_job->segment.count;
}

#define CB_ROW_OF_CAT(q, form)                                                                                     \
    if ((q) <= CATBENCH_MAX_HALF && (q) == CB_CAT_HALF_WIDTH) CB_OF_ORDER(cat_faces, q)[form](job, &view, -1, end);

/* The faces of the first rung. The row before the first has those along y alone. The directions share one loop only
   where they share CAT's stencil: apart, those along y are aligned. */
OUT_OF_LINE void cbu_first_faces(const cb_job *job, ptrdiff_t y, cb_face_row *curvatures) {
    const cb_constants constants = job->pass->constants;
    const cb_face_view view = cb_stencil_view(&job->buffers->faces[y & 1]);
    const ptrdiff_t end = job->segment.count;
    const bool has_nodes = y == job->segment.y;
    if (CB_STARTS_WITH_CAT) {
        CB_EACH_HALF_WIDTH(CB_ROW_OF_CAT, job->pass->scaled_gradient ? CB_SOURCED : CB_PLAIN)
        return;
    }
    const cb_kept_row *rows[2 * CB_ROW_REACH];
    cb_cat_faces cat;
    catbench_face at = cbu_face_in_row(job, &constants, y, rows, &cat);
    EACH(loop, 1 + (LAW_DIM == 2 && !CB_CAT_HALF_WIDTH))
        for (ptrdiff_t x = loop - 1; x < end; x += LANES) {
            at.cb_x = x;
            cat.evaluated = 0;
            EACH(d, LAW_DIM)
                if ((CB_CAT_HALF_WIDTH || d == loop) && (d || has_nodes))
                    cbu_store_face(&at, d, 0, mask_true(), &view, y);
        }
}
