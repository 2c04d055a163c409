/* The non-compact approximate Taylor method (Zorio, Baeza and Mulet 2017). It has CAT's levels, but each is one
   field over the grid. Pass k makes level k of F and s from K[0 .. k], and then, with the centred differences c of
   order 2P, K[k + 1] = dt sum_d (s_d[k] - c F_d[k] / h_d). The last pass adds all the levels to U.

   The stage r = 0 is U at every level, so its part in K[k + 1] is T[k][0] K[1]. It is evaluated only once. */
#include "../../update/accept.h"
#include "../cat/taylor.h"
#include "lines.h"

/* Where the registers cannot hold K[0 .. k] beside a stage, each pair of stages reads them again. The compiler
   would rather copy them to the stack, and spill much else. */
INLINE void cbu_level_terms(int p, int k, const cb_constants *c, bool sourced, const double *const *from,
                            ptrdiff_t plane, ptrdiff_t x, cb_stage_sum *level) {
    vec taylor[2 * CATBENCH_MAX_HALF][CB_STATE], later[CB_STATE], earlier[CB_STATE];
    cb_clear_sum(level);
    if (!k) {
        cb_load_field(from[0] + x, plane, taylor[0]);
        cb_evaluate_terms(c, sourced, taylor[0], &level->terms);
        cb_add_reaction(c, sourced, 1, 0, taylor[0], level);
        return;
    }
    EACH(m, CB_CARRIED)
        later[LAW_VARS + m] = earlier[LAW_VARS + m] = vec_load(from[0] + (LAW_VARS + m) * plane + x);
    EACH(before_r, cb_stage_pairs(p, k)) {
        if ((k + 1) * LAW_VARS >= CB_VECTOR_REGISTERS / 2 && p > 2) cb_forget_memory();
        EACH(v, LAW_VARS) {
            EACH(m, k + 1) taylor[m][v] = vec_load(from[m] + v * plane + x);
            cb_sum_stage_pair(p, k, before_r + 1, taylor, v, later, earlier);
        }
        cb_add_stage_pair(p, k, before_r + 1, c, cb_is_staged(sourced), later, earlier, level);
    }
    vec without_centre[LAW_VARS];
    EACH(v, LAW_VARS) without_centre[v] = taylor[k][v] - (k + 1) * cb_centre_weight(p, k) * taylor[0][v];
    cb_linear_terms(p, k, c, sourced, without_centre, &level->terms);
}

INLINE void cbu_load_level(int p, int k, bool sourced, const cb_job *job, ptrdiff_t y, bool with_ends,
                           cbu_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = cb_offset_of(job, y), plane = pass->grid.plane;
    const bool fetches = pass->fetches;
    const ptrdiff_t first = with_ends ? -cb_round_to_vectors(p) : 0, end = job->segment.count + (with_ends ? p : 0);
    const double ratio[2] = {pass->ratio[0] * cb_level_unit(p, k), pass->ratio[1] * cb_level_unit(p, k)};
    const double *from[2 * CATBENCH_MAX_HALF], *gradient = sourced ? pass->scaled_gradient + offset : NULL;
    EACH(m, k + 1) from[m] = pass->from[m] + offset;
    /* The update only moves data, so the row that it stores is fetched during this arithmetic. */
    const double *target = pass->streams ? from[k] : pass->to + cb_offset_of(job, job->segment.y);
    for (ptrdiff_t x = first; x < end; x += LANES) {
        cb_stage_sum level;
        if (fetches)
            EACH(m, k + 1) cb_fetch_ahead(from[m] + x, plane);
        cb_fetch_field(target + x, plane);
        cbu_level_terms(p, k, &constants, sourced, from, plane, x, &level);
        EACH(v, LAW_VARS) {
            vec local = k ? cb_centre_weight(p, k) * vec_load(from[k > 0] + v * plane + x) : cb_empty_sum();
            EACH(d, LAW_DIM)
                if (sourced && law_has_source(d, v))
                    local += ratio[d] * vec_load(gradient + d * plane + x) * level.terms.source[d][v];
            if (sourced && cb_reacts(v)) local += constants.step * cb_level_unit(p, k) * level.reaction[v];
            vec_store(CB_AT(row->x_flux[v], x), level.terms.flux[0][v]);
            if (LAW_DIM == 2) vec_store(row->y_flux + cbu_y_index(x, v), level.terms.flux[LAW_DIM - 1][v]);
            if (sourced) vec_store(CB_AT(row->local[v], x), local);
        }
    }
    cb_count_evaluations(job, first, end, k ? cb_stage_count(p, k) : 1);
}

#define CB_LAT_LEVEL(k)                                                                                            \
    OUT_OF_LINE void CB_LEVEL_NAME(k)(const cb_job *job, ptrdiff_t y, bool with_ends, cbu_row *row) {              \
        if ((k) < 2 * CB_HALF_WIDTH)                                                                               \
            CB_SWITCH(sourced, 2, job->pass->scaled_gradient != NULL)                                              \
                cbu_load_level(CB_HALF_WIDTH, k, sourced, job, y, with_ends, row);                                 \
    }
CB_EACH_LEVEL(CB_LAT_LEVEL)
static void (*const cbu_levels[])(const cb_job *, ptrdiff_t, bool, cbu_row *) = {CB_EACH_LEVEL(CB_LEVEL_ENTRY)};

INLINE void cbu_evaluate_row(const cb_job *job, ptrdiff_t y, bool with_ends, cbu_row *row) {
    cbu_levels[job->pass->level](job, y, with_ends, row);
}

INLINE void cbu_add_differences(int p, bool last, const cb_job *job) {
    const cb_pass *pass = job->pass;
    const bool sourced = pass->scaled_gradient;
    const ptrdiff_t offset = cb_offset_of(job, job->segment.y);
    const cbu_row *rows[2 * CATBENCH_MAX_HALF + 1];
    EACH(j, 2 * p + 1) rows[j] = (const cbu_row *)cb_window_of(job)[(j - p) * (LAW_DIM - 1)];
    const double unit = cb_level_unit(p, pass->level);
    const double *from[2 * CATBENCH_MAX_HALF];
    EACH(m, 2 * p) from[m] = pass->from[m] + offset;
    cb_acceptance row = cb_acceptance_begin(job, false);
    /* Without a source the local part is T[k][0] K[1], and 0 at level 0. */
    const double *local = sourced ? CB_AT(rows[p]->local[0], 0) : pass->from[pass->level > 0] + offset;
    const double local_weight = sourced ? 1 : pass->level ? cb_centre_weight(p, pass->level) : 0;
    const ptrdiff_t local_stride = sourced ? CB_PITCH : row.plane;
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[CB_STATE] = {{0}};
        EACH(v, LAW_VARS) u[v] = local_weight * vec_load(local + v * local_stride + x);
        EACH(d, LAW_DIM)
            EACH(near, p)
                EACH(v, LAW_VARS) {
                    const int m = near + 1;
                    const vec after = cbu_flux(rows + p, d, v, x, m), before = cbu_flux(rows + p, d, v, x, -m);
                    u[v] += unit * row.ratio[d] * cb_weight_centred[p][m] * (before - after);
                }
        if (!last) {
            cb_store_nodes(&row, x, u);
            continue;
        }
        EACH(m, 2 * p)
            EACH(v, LAW_VARS) u[v] += vec_load(from[2 * p - 1 - m] + v * row.plane + x);
        EACH(m, CB_CARRIED) u[LAW_VARS + m] = vec_load(from[0] + (LAW_VARS + m) * row.plane + x);
        cb_accept_nodes(&row, x, u);
    }
    if (last) cb_acceptance_end(&row);
    cb_finish_edges(job, NULL);
}

OUT_OF_LINE void cbu_update(const cb_job *job) {
    CB_SWITCH(last, 2, job->pass->level == 2 * CB_HALF_WIDTH - 1) cbu_add_differences(CB_HALF_WIDTH, last, job);
}

CB_REGISTER(lat, cbu_buffers, cbu_sweep);
