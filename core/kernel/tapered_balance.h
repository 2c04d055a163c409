/* The buffers of the tapered stencil, and the one stationary solution U* that its well-balanced form subtracts. */
#pragma once

#include "balance.h"

typedef struct {
    cb_buffers shared;
    face_row upper_halves, upper_curvatures; /* in 2D: what the last row's stencils gave the x faces of this one */
    line column_shares[LAW_DIM == 2 ? 2 * CATBENCH_MAX_HALF * LAW_VARS : 1];
    line centres[LAW_VARS],
        has_centre;   /* of each stencil of the row: the state of U* at its centre; 1 if there is one */
    line criticality; /* of each node of the row: |u| - c, times the density */
} tapered_buffers;

INLINE const double *centre_terms_of(const cb_job *job, ptrdiff_t y) {
    return job->pass->centre_term + offset_of(job, y);
}

/* Evaluates the faces after the nodes of a row. If balanced, `curvatures` may ask for what each side gets by adding
   back the centred mean of F*, and not F* at its node. */
typedef void tapered_kernel(const cb_job *job, ptrdiff_t y, face_row *faces, face_row *curvatures);

/* A flowing stationary solution has two branches, which meet at critical flow. */
#define HAS_CRITICAL_FLOW (HAS_MOMENTUM && LAW_DIM == 1 && !STATIONARY_AT_REST)

/* If not, subtracting F* and adding it back would change nothing. */
INLINE bool stationary_flux_varies(int d, int v) {
    return STATIONARY_AT_REST ? v == 1 + d : LAW_DIM == 2 || law_has_source(d, v);
}

/* Moves each central node along its stationary solution to their mean H, and averages them. */
INLINE mask central_state(const double *c, const node_row *const *rows, ptrdiff_t x, vec centre_term, vec *mean) {
    vec moved[LAW_DIM][2][LAW_VARS];
    mask found = mask_true();
    EACH(j, LAW_DIM)
        EACH(i, 2) {
            vec u[LAW_VARS];
            load_state(rows[j], x + i, u);
            found &= law_stationary(c, u, vec_load(AT(rows[j]->potential_term, x + i)), centre_term, moved[j][i]);
        }
    EACH(v, LAW_VARS) {
        mean[v] = moved[0][0][v] + moved[LAW_DIM - 1][1][v];
        if (LAW_DIM == 2) mean[v] += moved[0][1][v] + moved[LAW_DIM - 1][0][v];
        mean[v] *= 0.5 / LAW_DIM;
    }
    return found;
}

INLINE mask on_one_branch(int p, const double *criticality) {
    vec low = vec_load(criticality), high = low;
    for (int q = 1 - p; q <= p; q++) {
        low = vec_min(vec_load(criticality + q), low);
        high = vec_max(vec_load(criticality + q), high);
    }
    return (high < 0) | (low >= 0);
}

/* In a loop of its own, since a stencil could not start until the divisions here had finished. */
INLINE void find_centres(int p, const cb_job *job, ptrdiff_t y, ptrdiff_t end) {
    tapered_buffers *buffers = (tapered_buffers *)job->buffers;
    const cb_constants constants = job->pass->constants;
    const double *centre_terms = centre_terms_of(job, y);
    const node_row *rows[LAW_DIM];
    EACH(j, LAW_DIM) rows[j] = window_of(job)[j];
    for (ptrdiff_t x = -round_to_vectors(p); HAS_CRITICAL_FLOW && x < job->segment.count + p; x += LANES) {
        vec u[LAW_VARS];
        load_state(rows[0], x, u);
        vec_store(AT(buffers->criticality, x),
                  2 * vec_abs(u[HAS_MOMENTUM]) - u[0] * law_speed(constants.value, 0, u));
    }
    for (ptrdiff_t x = -1; x < end; x += LANES) {
        vec centre[LAW_VARS];
        mask found = central_state(constants.value, rows, x, vec_load(centre_terms + x), centre);
        if (HAS_CRITICAL_FLOW) found &= on_one_branch(p, AT(buffers->criticality, x));
        EACH(v, LAW_VARS) vec_store(AT(buffers->centres[v], x + 1), centre[v]);
        vec_store(AT(buffers->has_centre, x + 1), vec_select(found, vec_of(1), vec_of(0)));
    }
}

static __attribute__((noinline, cold)) void count_unbalanced_stencils(const cb_job *job, ptrdiff_t y, ptrdiff_t x,
                                                                      unsigned lanes) {
    if (y < job->segment.y || x >= job->segment.count) return;
    job->summary->counts.unbalanced +=
        (uint64_t)__builtin_popcount(lanes & (x < 0 ? ~1U : ~0U) & live_lanes(x, job->segment.count));
}

/* Where there is no U*, nothing is subtracted and nothing is added back. */
INLINE void forget_stationary(mask found, terms *at) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (stationary_flux_varies(d, v)) {
                at->flux[d][v] = vec_select(found, at->flux[d][v], vec_of(0));
                if (law_has_source(d, v)) at->source[d][v] = vec_select(found, at->source[d][v], vec_of(0));
            }
}

/* sum_{j <= 0} w_j F*_j + sum_{j >= 1} w_j F*_{j - 1} about node 0, which `at` points to. A node gets this same
   mean on both its faces, so they cancel on a stationary solution. */
INLINE vec centred_stationary_flux(int p, const terms *at, int stride, int d, int v, double scale) {
    vec mean = 2 * scale * weight_face[p][p] * at->flux[d][v];
    EACH(m, p - 1)
        mean += scale * weight_face[p][p + 1 + m] *
                (at[(m + 1) * stride].flux[d][v] + at[-(m + 1) * stride].flux[d][v]);
    return mean;
}

/* A face is the sum of the halves from the stencils at its ends. `before` holds the last vector's upper line. */
INLINE void store_tapered_faces(const face_values *lines, bool curvature, bool sourced, ptrdiff_t x,
                                face_values *before, face_row *upper, face_row *faces) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS) {
            if (curvature && !stationary_flux_varies(d, v)) continue;
            const bool two_sided = sourced_in(sourced, d, v) || (sourced && stationary_flux_varies(d, v));
            vec face[SIDES];
            EACH(s, 1 + two_sided) {
                const vec next = lines[LAW_DIM - 1].seen[s][d][v];
                face[s] = lines[0].seen[s][d][v];
                if (LAW_DIM == 2 && d == 0) {
                    face[s] += vec_load(AT(upper->seen[s][d][v], x + 1));
                    vec_store(AT(upper->seen[s][d][v], x + 1), next);
                } else if (LAW_DIM == 2) {
                    face[s] += vec_shift_in(before->seen[s][d][v], next);
                    before->seen[s][d][v] = next;
                }
            }
            EACH(s, 1 + sourced) vec_store(AT(faces->seen[s][d][v], x), face[s && two_sided]);
        }
}
