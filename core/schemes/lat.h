/* The non-compact approximate Taylor method (Zorio, Baeza and Mulet 2017). It has CAT's levels, but each is one
   field over the grid. Pass k makes level k of F and s from K[0 .. k], and then, with the centred differences c of
   order 2P, K[k + 1] = dt sum_d (s_d[k] - c F_d[k] / h_d). The last pass adds all the levels to U. */
#pragma once

#include "../kernel/accept.h"
#include "../kernel/edges.h"
#include "../kernel/sweep.h"
#include "../kernel/taylor.h"

/* Leaves the flux of level k in the row, and dt times its source in the lines of u. */
INLINE void lat_load_level(int p, int k, bool sourced, const cb_job *job, ptrdiff_t y, node_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = offset_of(job, y), plane = pass->grid.plane;
    const bool streams = pass->streams, interior = y >= 0 && y < pass->grid.n[1];
    const ptrdiff_t first = interior ? -round_to_vectors(p) : 0, end = job->segment.count + (interior ? p : 0);
    const double ratio[2] = {pass->ratio[0] * level_unit(p, k), pass->ratio[1] * level_unit(p, k)};
    const double *from[2 * CATBENCH_MAX_HALF];
    EACH(m, k + 1) from[m] = pass->from[m] + offset;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec taylor[2 * CATBENCH_MAX_HALF][LAW_VARS];
        terms now, level;
        EACH(m, k + 1) load_field(from[m] + x, plane, taylor[m]);
        if (streams)
            EACH(m, k + 1) fetch_ahead(from[m] + x, plane);
        evaluate_terms(constants.value, sourced, taylor[0], k ? &now : &level);
        if (k) differentiate_in_time(p, k, false, constants.value, sourced, taylor, &now, &level);
        EACH(v, LAW_VARS) {
            vec source = empty_sum();
            EACH(d, LAW_DIM) {
                vec_store(AT(row->flux[d][v], x), level.flux[d][v]);
                if (sourced_in(sourced, d, v))
                    source +=
                        ratio[d] * vec_load(pass->scaled_gradient + d * plane + offset + x) * level.source[d][v];
            }
            if (sourced) vec_store(AT(row->u[v], x), source);
        }
    }
    count_evaluations(job, first, end, 1 + (k ? stage_count(p, k) : 0));
}

INLINE void lat_load_known(int p, int k, const cb_job *job, ptrdiff_t y, node_row *row) {
    if (job->pass->scaled_gradient)
        lat_load_level(p, k, true, job, y, row);
    else
        lat_load_level(p, k, false, job, y, row);
}

INLINE void lat_load(int p, const cb_job *job, ptrdiff_t y, node_row *row) {
#define LAT_LEVEL(k)                                                                                               \
    if ((k) < 2 * CATBENCH_MAX_HALF && (k) < 2 * p && (k) == job->pass->level) lat_load_known(p, k, job, y, row);
    EACH_LEVEL(LAT_LEVEL)
}

INLINE void lat_update(int p, const cb_job *job) {
    const cb_pass *pass = job->pass;
    const bool last = pass->level == 2 * p - 1, sourced = pass->scaled_gradient;
    const ptrdiff_t offset = offset_of(job, job->segment.y);
    const node_row *rows[2 * CATBENCH_MAX_HALF + 1];
    EACH(j, 2 * p + 1) rows[j] = window_of(job)[(j - p) * (LAW_DIM - 1)];
    const double unit = level_unit(p, pass->level);
    acceptance row = acceptance_begin(job, false);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS];
        EACH(v, LAW_VARS) u[v] = sourced ? vec_load(AT(rows[p]->u[v], x)) : vec_of(0);
        EACH(d, LAW_DIM)
            EACH(near, p)
                EACH(v, LAW_VARS) {
                    const int m = near + 1, up = d * m, right = m - up;
                    const vec after = vec_load(AT(rows[p + up]->flux[d][v], x + right));
                    const vec before = vec_load(AT(rows[p - up]->flux[d][v], x - right));
                    u[v] += unit * row.ratio[d] * weight_centred[p][m] * (before - after);
                }
        if (!last) {
            store_nodes(&row, x, u);
            continue;
        }
        EACH(m, 2 * p)
            EACH(v, LAW_VARS) u[v] += vec_load(pass->from[2 * p - 1 - m] + offset + v * row.plane + x);
        accept_nodes(&row, x, u);
    }
    if (last) acceptance_end(&row);
    finish_edges(job, NULL);
}

#define LAT_KERNELS(p)                                                                                             \
    OUT_OF_LINE void lat_load_##p(const cb_job *job, ptrdiff_t y, node_row *row) { lat_load(p, job, y, row); }     \
    OUT_OF_LINE void lat_update_##p(const cb_job *job) { lat_update(p, job); }
EACH_HALF_WIDTH(LAT_KERNELS)

static void lat_sweep(const cb_job *job) {
#define LAT_SWEEP(p)                                                                                               \
    if (job->pass->scheme.half_width == p)                                                                         \
        sweep_segment(job, (row_steps){ROWS_IN(((plain_buffers *)job->buffers)->rows), p, p, NULL, lat_load_##p,   \
                                       NULL, lat_update_##p});
    EACH_HALF_WIDTH(LAT_SWEEP)
}

static void describe_lat(cb_scheme *scheme) {
    static const double limits[CB_MAX_HALF_WIDTH + 1] = {0, 0.3, 2.06, 0.8, 1.96, 1.5, 1.76, 1.6, 1.72};
    static const double defaults[CB_MAX_HALF_WIDTH + 1] = {0, 0.2, 1.8, 0.6, 1.7, 1.1, 1.5, 1.3, 1.4};
    const int p = scheme->half_width;
    scheme->order = scheme->passes = 2 * p;
    scheme->reach = p;
    scheme->fields_moved = p * (2 * p + 3); /* pass k reads k + 1 fields, and writes one */
    scheme->stable_cfl = limits[p];
    scheme->default_cfl = defaults[p];
    scheme->rough_cost = 0.8 * LAW_DIM * p * p * STATE_COST;
}

static const cb_family lat_family = {.name = "lat",
                                     .summary = "baseline: non-compact approximate Taylor",
                                     .citation = "Zor\u00EDo, Baeza and Mulet",
                                     .for_shocks = "gcat",
                                     .boundary_warning =
                                         "has no dissipation, so what a boundary that is not periodic reflects can "
                                         "grow: a long run may lose its order or diverge",
                                     .marker = 13,
                                     .buffer_bytes = sizeof(plain_buffers),
                                     .describe = describe_lat,
                                     .sweep = lat_sweep};
