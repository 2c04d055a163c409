/* Defines what rows.h declares. */
#pragma once

#include "rows.h"

INLINE void cb_fill_row(const cb_job *job, ptrdiff_t y, cb_node_row *row, cb_form kind, bool for_stage, int level) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = cb_offset_of(job, y), plane = pass->grid.plane;
    const int reach = for_stage && pass->scheme.half_width < 2 ? 2 : pass->scheme.half_width;
    const ptrdiff_t first = -cb_round_to_vectors(reach), end = job->segment.count + reach;
    const bool fetches = pass->fetches;
    const double *state = pass->from[level], *gradient = pass->scaled_gradient;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[CB_STATE], flux[LAW_VARS];
        cb_load_field(state + offset + x, plane, u);
        if (fetches) cb_fetch_ahead(state + offset + x, plane);
        if (for_stage) cb_make_sound(u);
        EACH(v, CB_STATE) vec_store(CB_AT(row->u[v], x), u[v]);
        EACH(d, LAW_DIM) {
            law_flux(constants.value, d, u, flux);
            EACH(v, LAW_VARS)
                if (!cb_is_mass(v)) vec_store(CB_AT(row->flux[d][v], x), flux[v]);
            if (kind != CB_PLAIN)
                vec_store(CB_AT(row->scaled_gradient[d], x), vec_load(gradient + d * plane + offset + x));
        }
        if (kind != CB_BALANCED) continue;
        const cb_ground ground = cb_ground_at(pass, &constants, offset + x);
        EACH(k, CB_GROUND_PARTS) vec_store(CB_AT(row->ground[k], x), ground.part[k]);
    }
    cb_count_evaluations(job, first, end, 1);
}

void cb_load_row(const cb_job *job, ptrdiff_t y, cb_node_row *row) {
    CB_SWITCH(kind, CB_FORMS, cb_form_of(job->pass)) cb_fill_row(job, y, row, (cb_form)kind, false, 0);
}

void cb_load_stage_row(const cb_job *job, ptrdiff_t y, int level, cb_node_row *row) {
    CB_SWITCH(kind, CB_FORMS, cb_form_of(job->pass)) cb_fill_row(job, y, row, (cb_form)kind, true, level);
}
