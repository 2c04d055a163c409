/* The non-compact approximate Taylor method (Zorio, Baeza and Mulet 2017). It has CAT's levels, but each is one
   field over the grid. Pass k makes level k of F and s from K[0 .. k], and then, with the centred differences c of
   order 2P, K[k + 1] = dt sum_d (s_d[k] - c F_d[k] / h_d). The last pass adds all the levels to U.

   The stage r = 0 is U at every level, so its part in K[k + 1] is T[k][0] K[1]. It is evaluated only once. */
#pragma once

#include "../kernel/accept.h"
#include "../kernel/edges.h"
#include "../kernel/sweep.h"
#include "../kernel/taylor.h"

#include <string.h>

/* The flux along y is only read whole vectors at a time, so its variables lie side by side. */
typedef struct {
    _Alignas(64) line x_flux[LAW_VARS];
    line local[LAW_VARS]; /* with a source: the part of the next level that needs no neighbour */
    double y_flux[LAW_DIM == 2 ? PITCH * LAW_VARS : 1];
} lat_row;

INLINE ptrdiff_t y_flux_index(ptrdiff_t x, int v) { return (CB_HALO + x) * LAW_VARS + v * LANES; }

/* A walk that goes right round a periodic grid ends on the 2P rows that it began with, so those are kept. */
typedef struct {
    cb_buffers shared;
    ptrdiff_t loaded;                          /* rows, since the walk began */
    lat_row rows[2 * MAX_REACH + WINDOW_ROWS]; /* the kept ones, then a ring */
} lat_buffers;

/* Where the registers cannot hold K[0 .. k] beside a stage, each pair of stages reads them again. The compiler
   would rather copy them to the stack, and spill much else. */
INLINE void lat_level_terms(int p, int k, const double *c, bool sourced, const double *const *from, ptrdiff_t plane,
                            ptrdiff_t x, terms *level) {
    vec taylor[2 * CATBENCH_MAX_HALF][LAW_VARS], later[LAW_VARS], earlier[LAW_VARS];
    if (!k) {
        load_field(from[0] + x, plane, taylor[0]);
        evaluate_terms(c, sourced, taylor[0], level);
        return;
    }
    clear_terms(level);
    EACH(before_r, stage_pairs(p, k)) {
        if ((k + 1) * LAW_VARS >= VECTOR_REGISTERS / 2 && p > 2) forget_memory();
        EACH(v, LAW_VARS) {
            EACH(m, k + 1) taylor[m][v] = vec_load(from[m] + v * plane + x);
            sum_stage_pair(p, k, before_r + 1, taylor, v, later, earlier);
        }
        add_stage_pair(p, k, before_r + 1, c, sourced, later, earlier, level);
    }
    vec without_centre[LAW_VARS];
    EACH(v, LAW_VARS) without_centre[v] = taylor[k][v] - (k + 1) * centre_weight(p, k) * taylor[0][v];
    end_level(p, k, c, sourced, without_centre, level);
}

INLINE void lat_load_level(int p, int k, bool sourced, const cb_job *job, ptrdiff_t y, bool with_ends,
                           lat_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = offset_of(job, y), plane = pass->grid.plane;
    const bool fetches = pass->fetches;
    const ptrdiff_t first = with_ends ? -round_to_vectors(p) : 0, end = job->segment.count + (with_ends ? p : 0);
    const double ratio[2] = {pass->ratio[0] * level_unit(p, k), pass->ratio[1] * level_unit(p, k)};
    const double *from[2 * CATBENCH_MAX_HALF], *gradient = sourced ? pass->scaled_gradient + offset : NULL;
    EACH(m, k + 1) from[m] = pass->from[m] + offset;
    /* The update only moves data, so the row that it stores is fetched during this arithmetic. */
    const double *target = pass->streams ? from[k] : pass->to + offset_of(job, job->segment.y);
    for (ptrdiff_t x = first; x < end; x += LANES) {
        terms level;
        if (fetches)
            EACH(m, k + 1) fetch_ahead(from[m] + x, plane);
        fetch_field(target + x, plane);
        lat_level_terms(p, k, constants.value, sourced, from, plane, x, &level);
        EACH(v, LAW_VARS) {
            vec local = k ? centre_weight(p, k) * vec_load(from[k > 0] + v * plane + x) : empty_sum();
            EACH(d, LAW_DIM)
                if (sourced_in(sourced, d, v))
                    local += ratio[d] * vec_load(gradient + d * plane + x) * level.source[d][v];
            vec_store(AT(row->x_flux[v], x), level.flux[0][v]);
            if (LAW_DIM == 2) vec_store(row->y_flux + y_flux_index(x, v), level.flux[LAW_DIM - 1][v]);
            if (sourced) vec_store(AT(row->local[v], x), local);
        }
    }
    count_evaluations(job, first, end, k ? stage_count(p, k) : 1);
}

INLINE void lat_load_known(int p, int k, const cb_job *job, ptrdiff_t y, bool with_ends, lat_row *row) {
    if (job->pass->scaled_gradient)
        lat_load_level(p, k, true, job, y, with_ends, row);
    else
        lat_load_level(p, k, false, job, y, with_ends, row);
}

/* On a periodic grid a row beyond the box is one within it, and the ends of a whole row are copied. */
INLINE void lat_load(int p, const cb_job *job, ptrdiff_t y, lat_row *row) {
    const cb_grid *grid = &job->pass->grid;
    const ptrdiff_t count = job->segment.count, rows = grid->n[1];
    if (LAW_DIM == 2 && cb_is_periodic(grid, 1)) y += y < 0 ? rows : y < rows ? 0 : -rows;
    const bool copies_ends = cb_is_periodic(grid, 0) && count == grid->n[0],
               with_ends = !copies_ends && y >= 0 && y < rows;
#define LAT_LEVEL(k)                                                                                               \
    if ((k) < 2 * CATBENCH_MAX_HALF && (k) < 2 * p && (k) == job->pass->level)                                     \
        lat_load_known(p, k, job, y, with_ends, row);
    EACH_LEVEL(LAT_LEVEL)
    if (copies_ends)
        EACH(v, LAW_VARS) {
            double *flux = AT(row->x_flux[v], 0);
            memcpy(flux - p, flux + count - p, (size_t)p * sizeof *flux);
            memcpy(flux + count, flux, (size_t)p * sizeof *flux);
        }
}

/* Puts row y on top of the window, in a buffer of its own choice. */
INLINE void lat_enter_row(int p, const cb_job *job, ptrdiff_t y) {
    lat_buffers *buffers = (lat_buffers *)job->buffers;
    const int reach = p * (LAW_DIM - 1), kept = 2 * reach;
    const ptrdiff_t index = buffers->loaded++, rows = job->pass->grid.n[1];
    const bool seen = LAW_DIM == 2 && index >= rows && cb_is_periodic(&job->pass->grid, 1);
    lat_row *row = buffers->rows + (seen ? index - rows : index < kept ? index : kept + index % (kept + 1));
    buffers->shared.window[MAX_REACH + reach] = (node_row *)row;
    if (!seen) lat_load(p, job, y, row);
}

/* F_d of the nodes that are `steps` along d from those at x. `rows` points to their own. */
INLINE vec lat_flux(const lat_row *const *rows, int d, int v, ptrdiff_t x, int steps) {
    return vec_load(d ? rows[steps]->y_flux + y_flux_index(x, v) : AT(rows[0]->x_flux[v], x + steps));
}

INLINE void lat_update(int p, bool last, const cb_job *job) {
    const cb_pass *pass = job->pass;
    const bool sourced = pass->scaled_gradient;
    const ptrdiff_t offset = offset_of(job, job->segment.y);
    const lat_row *rows[2 * CATBENCH_MAX_HALF + 1];
    EACH(j, 2 * p + 1) rows[j] = (const lat_row *)window_of(job)[(j - p) * (LAW_DIM - 1)];
    const double unit = level_unit(p, pass->level);
    const double *from[2 * CATBENCH_MAX_HALF];
    EACH(m, 2 * p) from[m] = pass->from[m] + offset;
    acceptance row = acceptance_begin(job, false);
    /* Without a source the local part is T[k][0] K[1], and 0 at level 0. */
    const double *local = sourced ? AT(rows[p]->local[0], 0) : pass->from[pass->level > 0] + offset;
    const double local_weight = sourced ? 1 : pass->level ? centre_weight(p, pass->level) : 0;
    const ptrdiff_t local_stride = sourced ? PITCH : row.plane;
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS];
        EACH(v, LAW_VARS) u[v] = local_weight * vec_load(local + v * local_stride + x);
        EACH(d, LAW_DIM)
            EACH(near, p)
                EACH(v, LAW_VARS) {
                    const int m = near + 1;
                    const vec after = lat_flux(rows + p, d, v, x, m), before = lat_flux(rows + p, d, v, x, -m);
                    u[v] += unit * row.ratio[d] * weight_centred[p][m] * (before - after);
                }
        if (!last) {
            store_nodes(&row, x, u);
            continue;
        }
        EACH(m, 2 * p)
            EACH(v, LAW_VARS) u[v] += vec_load(from[2 * p - 1 - m] + v * row.plane + x);
        accept_nodes(&row, x, u);
    }
    if (last) acceptance_end(&row);
    finish_edges(job, NULL);
}

#define LAT_KERNELS(p)                                                                                             \
    OUT_OF_LINE void lat_load_##p(const cb_job *job, ptrdiff_t y, node_row *free_row) {                            \
        (void)free_row;                                                                                            \
        lat_enter_row(p, job, y);                                                                                  \
    }                                                                                                              \
    OUT_OF_LINE void lat_update_##p(const cb_job *job) {                                                           \
        if (job->pass->level == 2 * p - 1)                                                                         \
            lat_update(p, true, job);                                                                              \
        else                                                                                                       \
            lat_update(p, false, job);                                                                             \
    }
EACH_HALF_WIDTH(LAT_KERNELS)

static void lat_sweep(const cb_job *job) {
    if (!job->segment.follows) ((lat_buffers *)job->buffers)->loaded = 0;
#define LAT_SWEEP(p)                                                                                               \
    if (job->pass->scheme.half_width == p)                                                                         \
        sweep_segment(job, (row_steps){ROWS_IN(((lat_buffers *)job->buffers)->rows), p, p, NULL, lat_load_##p,     \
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
                                     .fuses = true,
                                     .buffer_bytes = sizeof(lat_buffers),
                                     .describe = describe_lat,
                                     .sweep = lat_sweep};
