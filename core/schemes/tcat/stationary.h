/* The one stationary solution U* that a well-balanced stencil subtracts, and what its faces add back. */
#pragma once

#include "../cat/taylor.h"

/* Element k belongs to the k-th stencil of a row. */
typedef struct {
    _Alignas(64) cb_line state[CB_STATE], found; /* U* at its centre, and 1 if there is one */
    cb_line criticality;                         /* of each node of the row: |u| - c, times the density */
} cb_centres;

/* Stencils about the node at x, whose central nodes are the next ones along some directions. */
typedef struct {
    const cb_node_row *const *rows;
    int directions;        /* a bit for each */
    const double *grounds; /* at their centres */
    ptrdiff_t first, end;
} cb_stencil_run;

/* Moves each central node along its stationary solution to their mean H, and averages them. */
INLINE mask cb_central_state(const cb_constants *c, const cb_stencil_run *run, ptrdiff_t x, vec *mean) {
    const int along = run->directions & 1, up = run->directions >> 1;
    vec moved[2][2][CB_STATE];
    mask found = mask_true();
    EACH(k, CB_CARRIED) {
        mean[LAW_VARS + k] = cb_empty_sum();
        EACH(j, 1 + up)
            EACH(i, 1 + along)
                mean[LAW_VARS + k] += 0.5 / (along + up) * vec_load(CB_AT(run->rows[j]->u[LAW_VARS + k], x + i));
    }
    EACH(j, 1 + up)
        EACH(i, 1 + along) {
            vec u[CB_STATE];
            cb_load_state(run->rows[j], x + i, u);
            cb_copy_carried(mean, moved[j][i]);
            /* A solution through the centre depends only on the first part of its ground. */
            cb_ground centre = cb_load_ground(run->rows[j], x + i);
            const vec own_ground = centre.part[0];
            centre.part[0] = vec_load(run->grounds + x);
            found &= cb_stationary(c, u, own_ground, centre, moved[j][i]);
        }
    EACH(v, LAW_VARS) {
        mean[v] = moved[0][0][v] + moved[up][along][v];
        if (along && up) mean[v] += moved[0][1][v] + moved[1][0][v];
        mean[v] *= 0.5 / (along + up);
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
INLINE void cb_find_centres(int p, const cb_job *job, cb_stencil_run run, cb_centres *out) {
    const cb_constants constants = job->pass->constants;
    for (ptrdiff_t x = -cb_round_to_vectors(p); CB_HAS_CRITICAL_FLOW && x < job->segment.count + p; x += LANES) {
        vec u[CB_STATE];
        cb_load_state(run.rows[0], x, u);
        vec_store(CB_AT(out->criticality, x),
                  2 * vec_abs(cb_momentum_along(0, u)) - u[0] * law_speed(constants.value, 0, u));
    }
    for (ptrdiff_t x = run.first; x < run.end; x += LANES) {
        vec centre[CB_STATE];
        mask found = cb_central_state(&constants, &run, x, centre);
        if (CB_HAS_CRITICAL_FLOW) found &= cb_on_one_branch(p, CB_AT(out->criticality, x));
        EACH(v, CB_STATE) vec_store(out->state[v] + (x - run.first), centre[v]);
        vec_store(out->found + (x - run.first), vec_select(found, vec_of(1), vec_of(0)));
    }
}

INLINE mask cb_load_centre(const cb_centres *centres, ptrdiff_t k, vec *state) {
    EACH(v, CB_STATE) state[v] = vec_load(centres->state[v] + k);
    return vec_load(centres->found + k) > 0;
}

/* Those of F and S at a node that vary, for the U* through `centre`. */
INLINE mask cb_find_stationary_terms(const cb_constants *c, const vec *centre, vec centre_ground,
                                     const cb_node_row *row, ptrdiff_t x, cb_terms *stationary) {
    vec u[CB_STATE];
    cb_terms at;
    cb_load_carried(row, x, u);
    const mask found = cb_stationary(c, centre, centre_ground, cb_load_ground(row, x), u);
    cb_evaluate_terms(c, true, u, &at);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (cb_stationary_flux_varies(d, v)) {
                stationary->flux[d][v] = at.flux[d][v];
                if (law_has_source(d, v)) stationary->source[d][v] = at.source[d][v];
            }
    return found;
}

OUT_OF_LINE void cb_count_unbalanced_stencils(const cb_job *job, ptrdiff_t y, ptrdiff_t x, unsigned lanes) {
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
