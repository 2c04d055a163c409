/* The non-compact approximate Taylor baseline (Zorio, Baeza, Mulet 2017). It has CAT's levels, but each is one
   field over the grid: pass k turns K[0 .. k] into the terms of level k, and their centred differences into K[k +
   1]. */
#ifndef CATBENCH_LAT_H
#define CATBENCH_LAT_H

#include "accept.h"
#include "edges.h"
#include "taylor.h"

/* Leaves the flux of level k in the row, and dt times its source in the lines of u. */
INLINE void lat_load_level(int half, int k, bool sourced, const row_job *job, ptrdiff_t y, node_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = offset_of(job, y), plane = pass->grid.plane;
    const bool streams = pass->streams, interior = y >= 0 && y < pass->grid.n[1];
    const ptrdiff_t first = interior ? -round_to_vectors(half) : 0,
                    end = job->segment.count + (interior ? half : 0);
    const double ratio[2] = {pass->ratio[0] * level_unit(half, k), pass->ratio[1] * level_unit(half, k)};
    const double *from[2 * CATBENCH_MAX_HALF];
    EACH(m, k + 1) from[m] = pass->from[m] + offset;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec taylor[2 * CATBENCH_MAX_HALF][LAW_VARS];
        terms now, level;
        EACH(m, k + 1) load_field(from[m] + x, plane, taylor[m]);
        if (streams)
            EACH(m, k + 1) fetch_ahead(from[m] + x, plane);
        evaluate_terms(constants.value, sourced, taylor[0], k ? &now : &level);
        if (k) differentiate_in_time(half, k, constants.value, sourced, taylor, &now, &level);
        EACH(v, LAW_VARS) {
            vec source = empty_sum();
            EACH(d, LAW_DIM) {
                vec_store(AT(row->flux[d][v], x), level.flux[d][v]);
                if (sourced_in(sourced, d, v))
                    source += ratio[d] * vec_load(pass->rise + d * plane + offset + x) * level.source[d][v];
            }
            if (sourced) vec_store(AT(row->u[v], x), source);
        }
    }
    count_evaluations(job, first, end, 1 + (k ? stage_count(half, k) : 0));
}

INLINE void lat_load(int half, const row_job *job, ptrdiff_t y, node_row *row) {
    EACH(k, 2 * half)
        if (k == job->pass->level) {
            if (job->pass->rise)
                lat_load_level(half, k, true, job, y, row);
            else
                lat_load_level(half, k, false, job, y, row);
        }
}

INLINE void lat_update(int half, const row_job *job) {
    const cb_pass *pass = job->pass;
    const bool last = pass->level == 2 * half - 1, sourced = pass->rise;
    const ptrdiff_t offset = offset_of(job, job->segment.y);
    const node_row *rows[2 * CATBENCH_MAX_HALF + 1];
    EACH(j, 2 * half + 1) rows[j] = window_of(job)[(j - half) * (LAW_DIM - 1)];
    const double unit = level_unit(half, pass->level);
    acceptance row = acceptance_begin(job, false);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS];
        EACH(v, LAW_VARS) u[v] = sourced ? vec_load(AT(rows[half]->u[v], x)) : vec_of(0);
        EACH(d, LAW_DIM)
            EACH(near, half)
                EACH(v, LAW_VARS) {
                    const int m = near + 1, up = d * m, right = m - up;
                    const vec after = vec_load(AT(rows[half + up]->flux[d][v], x + right));
                    const vec before = vec_load(AT(rows[half - up]->flux[d][v], x - right));
                    u[v] += unit * row.ratio[d] * weight_centred[half][m] * (before - after);
                }
        if (!last) {
            store_nodes(&row, x, u);
            continue;
        }
        EACH(m, 2 * half)
            EACH(v, LAW_VARS) u[v] += vec_load(pass->from[2 * half - 1 - m] + offset + v * row.plane + x);
        accept_nodes(&row, x, u);
    }
    if (last) acceptance_end(&row);
    finish_edges(job, NULL);
}

#endif
