/* The faces that the guard takes from a method of lower order, and the nodes that have such faces. */
#pragma once

#include "footing.h"

#include <string.h>

/* The bits of element k, seen from the position after each, and from the one before. */
INLINE unsigned cb_bits_after(const uint8_t *bits, ptrdiff_t k) {
    return (bits[k] >> 1 | (unsigned)bits[k + 1] << (LANES - 1)) & ALL_LANES;
}
INLINE unsigned cb_bits_before(const uint8_t *bits, ptrdiff_t k) {
    return ((unsigned)bits[k] << 1 | (k ? bits[k - 1] >> (LANES - 1) : 0U)) & ALL_LANES;
}

/* The lanes of element k that are nodes of the segment. */
INLINE unsigned cb_own_lanes(const cb_job *job, ptrdiff_t k) {
    return cb_live_lanes(k * LANES - 1, job->segment.count) & (k ? ~0U : ~1U);
}
INLINE ptrdiff_t cb_element_count(const cb_job *job) { return job->segment.count / LANES + 1; }

/* First order adds energy to a fluid that sways in a bowl, so a wide stencil must not widen its band. */
INLINE bool cb_narrows(const cb_job *job) { return job->guard->narrow_faces && cb_is_last_pass(job->pass); }

/* Returns whether a face of row y may have an unfit stencil. */
INLINE bool cb_find_unfit_stencils(const cb_job *job, ptrdiff_t y) {
    cb_guard_buffers *buffers = job->guard->buffers;
    uint8_t *whole = buffers->unfit[CB_WHOLE][y & 1], *narrow = buffers->unfit[CB_NARROW][y & 1];
    const size_t elements = (size_t)cb_element_count(job);
    if (!cb_may_lack_footing(job->pass)) return false;
    const bool any = buffers->any_unfit[y & 1] = cb_mark_unfit(job, job->pass->scheme.half_width, whole);
    if (!any) memset(whole, 0, elements);
    if (!any || !cb_narrows(job))
        memcpy(narrow, whole, elements);
    else if (!cb_mark_unfit(job, 2, narrow))
        memset(narrow, 0, elements);
    return any || (LAW_DIM == 2 && y >= job->segment.y && buffers->any_unfit[(y - 1) & 1]);
}

/* In 2D a face has a stencil at each end. */
INLINE unsigned cb_unfit_faces(const cb_job *job, cb_stencil_width width, ptrdiff_t y, int d, ptrdiff_t k) {
    const uint8_t *own = job->guard->buffers->unfit[width][y & 1],
                  *below = job->guard->buffers->unfit[width][(y - (LAW_DIM - 1)) & 1];
    return (own[k] | (d ? cb_bits_before(own, k) : below[k])) & cb_live_lanes(k * LANES - 1, job->segment.count);
}

/* The narrow faces of row y, in buffers of their own. In 2D the row below gives half of those along x. */
OUT_OF_LINE const cb_face_row *cb_narrow_row(const cb_job *job, ptrdiff_t y) {
    cb_summary summary = {0};
    cb_job inner = *job;
    inner.buffers = job->guard->narrow_buffers;
    inner.summary = &summary;
    for (int back = LAW_DIM - 1; back >= 0; back--) {
        EACH(j, LAW_DIM) inner.buffers->window[CB_MAX_REACH + j] = job->buffers->window[CB_MAX_REACH + j - back];
        job->guard->narrow_faces(&inner, y - back, NULL);
    }
    job->summary->counts.flux_evaluations += summary.counts.flux_evaluations;
    return &inner.buffers->faces[y & 1];
}

/* Such a face adds back F* at the node itself, and so has no curvature. */
OUT_OF_LINE void cb_take_narrow_faces(const cb_job *job, ptrdiff_t y) {
    const cb_face_row *narrow = NULL;
    const cb_form kind = cb_form_of(job->pass);
    for (int d = y < job->segment.y; d < LAW_DIM; d++)
        for (ptrdiff_t k = 0, x = -1; k < cb_element_count(job); k++, x += LANES) {
            const mask wanted =
                mask_of_bits(cb_unfit_faces(job, CB_WHOLE, y, d, k) & ~cb_unfit_faces(job, CB_NARROW, y, d, k));
            if (!mask_any(wanted)) continue;
            if (!narrow) narrow = cb_narrow_row(job, y);
            for (int s = 0; s < (kind == CB_PLAIN ? 1 : CB_SIDES); s++)
                EACH(v, LAW_VARS) {
                    double *face = CB_AT(job->buffers->faces[y & 1].seen[s][d][v], x),
                           *curvature = CB_AT(job->guard->buffers->curvatures[y & 1].seen[s][d][v], x);
                    vec_store(face, vec_select(wanted, vec_load(CB_AT(narrow->seen[s][d][v], x)), vec_load(face)));
                    if (kind == CB_BALANCED)
                        vec_store(curvature, vec_select(wanted, vec_of(0), vec_load(curvature)));
                }
        }
}

OUT_OF_LINE void cb_take_low_faces(const cb_job *job, ptrdiff_t y, int d) {
    enum { STIFF, FIRST_ORDER, SAFE, RUNGS };
    const cb_ladder ladder = {{job->guard->stiff_faces, cb_first_order_rung, cb_safe_rung}, RUNGS};
    cb_guard_buffers *buffers = job->guard->buffers;
    for (ptrdiff_t k = 0, x = -1; k < cb_element_count(job); k++, x += LANES) {
        unsigned on[RUNGS] = {[STIFF] = cb_unfit_faces(job, CB_NARROW, y, d, k)};
        if (on[STIFF] || cb_is_redoing(job->rounds)) cb_descend(job, &ladder, (cb_face_place){y, (int)x, d}, on);
        const unsigned first_order = on[FIRST_ORDER] | on[SAFE];
        buffers->first_order[y & 1][d][k] = (uint8_t)first_order;
        buffers->low_order[y & 1][d][k] =
            (uint8_t)(first_order | on[STIFF] | cb_unfit_faces(job, CB_WHOLE, y, d, k));
    }
}

/* A face of low order adds back F* at the node itself. The node's other face along d must then do the same, or
   matter would not stay at rest there. */
INLINE void cb_drop_curvature(const cb_job *job, ptrdiff_t x, int d, int s, unsigned lanes) {
    const ptrdiff_t parity = (job->segment.y - d * s) & 1, at = x - (1 - d) * s;
    EACH(v, LAW_VARS)
        if (cb_stationary_flux_varies(d, v)) {
            double *face = CB_AT(job->buffers->faces[parity].seen[s][d][v], at);
            const vec curvature = vec_load(CB_AT(job->guard->buffers->curvatures[parity].seen[s][d][v], at));
            vec_store(face, vec_load(face) - vec_select(mask_of_bits(lanes), curvature, vec_of(0)));
        }
}

/* The nodes of element k that are on side s of one of some faces along d. */
INLINE unsigned cb_nodes_beside(const cb_job *job, cb_lane_bits faces[2][LAW_DIM], int d, int s, ptrdiff_t k) {
    const uint8_t *row = faces[(job->segment.y - d * s) & 1][d];
    return (s == CB_AFTER && !d ? cb_bits_before(row, k) : row[k]) & cb_own_lanes(job, k);
}

INLINE void cb_lower_order(const cb_job *job, ptrdiff_t k, unsigned nodes, int order) {
    uint64_t *counts = job->summary->counts.by_order;
    counts[order] += (uint64_t)__builtin_popcount(nodes);
    counts[job->pass->scheme.order] -= (uint64_t)__builtin_popcount(nodes);
    for (; job->pass->orders && nodes; nodes &= nodes - 1)
        job->pass->orders[cb_offset_of(job, job->segment.y) + k * LANES - 1 + __builtin_ctz(nodes)] = order;
}

OUT_OF_LINE void cb_settle_low_order_nodes(const cb_job *job) {
    cb_guard_buffers *buffers = job->guard->buffers;
    for (ptrdiff_t k = 0; k < cb_element_count(job); k++) {
        unsigned low = 0, first = 0;
        EACH(d, LAW_DIM) {
            const unsigned sides[CB_SIDES] = {cb_nodes_beside(job, buffers->low_order, d, CB_BEFORE, k),
                                              cb_nodes_beside(job, buffers->low_order, d, CB_AFTER, k)};
            if (!(sides[CB_BEFORE] | sides[CB_AFTER])) continue;
            EACH(s, CB_SIDES) {
                low |= sides[s];
                first |= cb_nodes_beside(job, buffers->first_order, d, s, k);
                if (sides[CB_BEFORE] != sides[CB_AFTER] && cb_form_of(job->pass) == CB_BALANCED)
                    cb_drop_curvature(job, k * LANES - 1, d, s, sides[1 - s] & ~sides[s]);
            }
        }
        if (!low) continue;
        job->summary->largest.fell_back = true;
        cb_lower_order(job, k, first, 1);
        cb_lower_order(job, k, low & ~first, 2);
    }
}
