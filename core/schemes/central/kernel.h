/* Centred differences of order 2P, with one pass for each Runge-Kutta stage. It has no faces: differences of the
   nodes' fluxes take fewer loads and stores. */
#include "../../update/stage.h"
#include "../lat/lines.h"

INLINE void cbu_evaluate_row(const cb_job *job, ptrdiff_t y, bool with_ends, cbu_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const double *from = pass->from[pass->level] + cb_offset_of(job, y);
    const ptrdiff_t plane = pass->grid.plane, first = with_ends ? -cb_round_to_vectors(CB_HALF_WIDTH) : 0,
                    end = job->segment.count + (with_ends ? CB_HALF_WIDTH : 0);
    const bool fetches = pass->fetches;
    /* The update only moves data, so the row that it stores is fetched during this arithmetic. */
    const double *target = pass->streams ? from : pass->to + cb_offset_of(job, job->segment.y);
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[CB_STATE], flux[LAW_DIM][LAW_VARS];
        if (fetches) cb_fetch_ahead(from + x, plane);
        cb_fetch_field(target + x, plane);
        cb_load_field(from + x, plane, u);
        EACH(d, LAW_DIM) law_flux(constants.value, d, u, flux[d]);
        EACH(v, LAW_VARS) {
            vec_store(CB_AT(row->x_flux[v], x), flux[0][v]);
            if (LAW_DIM == 2) vec_store(row->y_flux + cbu_y_index(x, v), flux[LAW_DIM - 1][v]);
        }
    }
    cb_count_evaluations(job, first, end, 1);
}

/* Minus h_d times the derivative of F_d. */
INLINE vec cbu_difference(const cbu_row *const *rows, int d, int v, ptrdiff_t x) {
    vec sum = vec_of(-0.0);
    EACH(near, CB_HALF_WIDTH) {
        const int m = near + 1;
        sum += cb_weight_centred[CB_HALF_WIDTH][m] * (cbu_flux(rows, d, v, x, -m) - cbu_flux(rows, d, v, x, m));
    }
    return sum;
}

OUT_OF_LINE void cbu_update(const cb_job *job) {
    const int p = CB_HALF_WIDTH;
    const cbu_row *rows[2 * CB_HALF_WIDTH + 1];
    EACH(j, 2 * p + 1) rows[j] = (const cbu_row *)cb_window_of(job)[(j - p) * (LAW_DIM - 1)];
    cb_blend earlier;
    cb_stage stage = cb_stage_begin(job, earlier, false);
    const bool plain = cb_stage_is_plain(&stage);
    CB_SWITCH(is_plain, 2, plain)
        for (ptrdiff_t x = 0; x < stage.row.count; x += LANES) {
            vec change[LAW_VARS];
            EACH(v, LAW_VARS) {
                change[v] = vec_of(-0.0);
                EACH(d, LAW_DIM) change[v] += stage.step[d] * cbu_difference(rows + p, d, v, x);
                cb_forget_memory(); /* interleaved, the variables would run out of registers */
            }
            cb_stage_nodes(&stage, earlier, is_plain, x, change);
        }
    cb_stage_end(&stage);
    cb_finish_edges(job, NULL);
}

CB_REGISTER(central, cbu_buffers, cbu_sweep);
