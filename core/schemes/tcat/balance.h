/* The buffers of the tapered stencil, and the one stationary solution U* that its well-balanced form subtracts. */
#pragma once

#include "../cat/rows.h"
#include "../cat/shape.h"

typedef struct {
    cb_stencil_buffers shared;
    cb_face_row upper_halves,
        upper_curvatures; /* in 2D: what the last row's stencils gave the x faces of this one */
    cb_line column_shares[LAW_DIM == 2 ? 2 * CATBENCH_MAX_HALF * LAW_VARS : 1];
    cb_line centres[LAW_VARS], has_centre; /* of each stencil: U* at its centre, and 1 if there is one */
    cb_line criticality;                   /* of each node of the row: |u| - c, times the density */
} cb_tapered_buffers;

INLINE const double *cb_centre_grounds_of(const cb_job *job, ptrdiff_t y) {
    return job->pass->derived[0].values + cb_offset_of(job, y);
}

CB_EACH_HALF_WIDTH(CB_DECLARE_FACES, cb_row_kernel, tcat_faces)

/* The y share of K[1] in a column is the same for the 2P stencils of a row that hold it, so it is computed once. */
INLINE bool cb_shares_columns(int p, bool balanced) { return LAW_DIM == 2 && p > 1 && !balanced; }

/* Moves each central node along its stationary solution to their mean H, and averages them. */
INLINE mask cb_central_state(const double *c, const cb_node_row *const *rows, ptrdiff_t x, vec centre_ground,
                             vec *mean) {
    vec moved[LAW_DIM][2][LAW_VARS];
    mask found = mask_true();
    EACH(j, LAW_DIM)
        EACH(i, 2) {
            vec u[LAW_VARS];
            cb_load_state(rows[j], x + i, u);
            found &= law_stationary(c, u, vec_load(CB_AT(rows[j]->ground, x + i)), centre_ground, moved[j][i]);
        }
    EACH(v, LAW_VARS) {
        mean[v] = moved[0][0][v] + moved[LAW_DIM - 1][1][v];
        if (LAW_DIM == 2) mean[v] += moved[0][1][v] + moved[LAW_DIM - 1][0][v];
        mean[v] *= 0.5 / LAW_DIM;
    }
    return found;
}

INLINE mask cb_on_one_branch(int p, const double *criticality) {
    vec low = vec_load(criticality), high = low;
    for (int q = 1 - p; q <= p; q++) {
        low = vec_min(vec_load(criticality + q), low);
        high = vec_max(vec_load(criticality + q), high);
    }
    return (high < 0) | (low >= 0);
}

/* In a loop of its own, since a stencil could not start until the divisions here had finished. */
INLINE void cb_find_centres(int p, const cb_job *job, ptrdiff_t y, ptrdiff_t end) {
    cb_tapered_buffers *buffers = (cb_tapered_buffers *)job->buffers;
    const cb_constants constants = job->pass->constants;
    const double *centre_grounds = cb_centre_grounds_of(job, y);
    const cb_node_row *rows[LAW_DIM];
    EACH(j, LAW_DIM) rows[j] = cb_window_of(job)[j];
    for (ptrdiff_t x = -cb_round_to_vectors(p); CB_HAS_CRITICAL_FLOW && x < job->segment.count + p; x += LANES) {
        vec u[LAW_VARS];
        cb_load_state(rows[0], x, u);
        vec_store(CB_AT(buffers->criticality, x),
                  2 * vec_abs(u[CB_HAS_MOMENTUM]) - u[0] * law_speed(constants.value, 0, u));
    }
    for (ptrdiff_t x = -1; x < end; x += LANES) {
        vec centre[LAW_VARS];
        mask found = cb_central_state(constants.value, rows, x, vec_load(centre_grounds + x), centre);
        if (CB_HAS_CRITICAL_FLOW) found &= cb_on_one_branch(p, CB_AT(buffers->criticality, x));
        EACH(v, LAW_VARS) vec_store(CB_AT(buffers->centres[v], x + 1), centre[v]);
        vec_store(CB_AT(buffers->has_centre, x + 1), vec_select(found, vec_of(1), vec_of(0)));
    }
}

static __attribute__((noinline, cold)) void cb_count_unbalanced_stencils(const cb_job *job, ptrdiff_t y,
                                                                         ptrdiff_t x, unsigned lanes) {
    if (y < job->segment.y || x >= job->segment.count) return;
    job->summary->counts.unbalanced +=
        (uint64_t)__builtin_popcount(lanes & (x < 0 ? ~1U : ~0U) & cb_live_lanes(x, job->segment.count));
}

/* Where there is no U*, nothing is subtracted and nothing is added back. */
INLINE void cb_forget_stationary(mask found, cb_terms *at) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (cb_stationary_flux_varies(d, v)) {
                at->flux[d][v] = vec_select(found, at->flux[d][v], vec_of(0));
                if (law_has_source(d, v)) at->source[d][v] = vec_select(found, at->source[d][v], vec_of(0));
            }
}

/* sum_{j <= 0} w_j F*_j + sum_{j >= 1} w_j F*_{j - 1} about node 0, which `at` points to. A node gets this same
   mean on both its faces, so they cancel on a stationary solution. */
INLINE vec cb_centred_stationary_flux(int p, const cb_terms *at, int stride, int d, int v, double scale) {
    vec mean = 2 * scale * cb_weight_face[p][p] * at->flux[d][v];
    EACH(m, p - 1)
        mean += scale * cb_weight_face[p][p + 1 + m] *
                (at[(m + 1) * stride].flux[d][v] + at[-(m + 1) * stride].flux[d][v]);
    return mean;
}

typedef struct {
    cb_face_row *row, *upper;
    cb_face_values before; /* the last vector's upper line */
} cb_face_store;

/* A face is the sum of the halves from the stencils at its ends. */
INLINE void cb_store_tapered_faces(const cb_face_values *lines, bool curvature, bool sourced, ptrdiff_t x,
                                   cb_face_store *to) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            if (curvature && !cb_stationary_flux_varies(d, v)) continue;
            const bool two_sided = cb_sourced_in(sourced, d, v) || (sourced && cb_stationary_flux_varies(d, v));
            vec face[CB_SIDES];
            EACH(s, 1 + two_sided) {
                const vec next = lines[LAW_DIM - 1].seen[s][d][v];
                face[s] = lines[0].seen[s][d][v];
                if (LAW_DIM == 2 && d == 0) {
                    face[s] += vec_load(CB_AT(to->upper->seen[s][d][v], x + 1));
                    vec_store(CB_AT(to->upper->seen[s][d][v], x + 1), next);
                } else if (LAW_DIM == 2) {
                    face[s] += vec_shift_in(to->before.seen[s][d][v], next);
                    to->before.seen[s][d][v] = next;
                }
            }
            EACH(s, 1 + sourced) vec_store(CB_AT(to->row->seen[s][d][v], x), face[s && two_sided]);
        }
}
