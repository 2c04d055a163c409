/* The steps of a sweep that the families built on CAT's stencil share. */
#pragma once

#include "orders.h"
#include "sweep.h"
#include "update.h"

/* Without a source the stationary solutions are constants, and the well-balanced scheme is the plain one. */
INLINE form form_of(const cb_pass *pass) {
    return !pass->scaled_gradient ? PLAIN : pass->scheme.balanced ? BALANCED : SOURCED;
}

/* A guarded scheme reads at least two nodes on each side, and may meet dry nodes. */
INLINE void cat_load(const cb_job *job, ptrdiff_t y, node_row *row, form kind, bool guarded) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = offset_of(job, y), plane = pass->grid.plane;
    const int reach = guarded && pass->scheme.half_width < 2 ? 2 : pass->scheme.half_width;
    const ptrdiff_t first = -round_to_vectors(reach), end = job->segment.count + reach;
    const bool fetches = pass->fetches;
    const double *state = pass->from[0], *gradient = pass->scaled_gradient, *term = pass->potential_term;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[LAW_VARS], flux[LAW_VARS];
        load_field(state + offset + x, plane, u);
        if (fetches) fetch_ahead(state + offset + x, plane);
        if (guarded) wet_if_dry(u);
        EACH(v, LAW_VARS) vec_store(AT(row->u[v], x), u[v]);
        EACH(d, LAW_DIM) {
            law_flux(constants.value, d, u, flux);
            EACH(v, LAW_VARS)
                if (!is_mass(v)) vec_store(AT(row->flux[d][v], x), flux[v]);
            if (kind != PLAIN)
                vec_store(AT(row->scaled_gradient[d], x), vec_load(gradient + d * plane + offset + x));
        }
        if (kind == BALANCED) vec_store(AT(row->potential_term, x), vec_load(term + offset + x));
    }
    count_evaluations(job, first, end, 1);
}

OUT_OF_LINE void cat_load_row(const cb_job *job, ptrdiff_t y, node_row *row) {
    EACH(kind, FORMS)
        if ((form)kind == form_of(job->pass)) cat_load(job, y, row, (form)kind, false);
}

/* A kernel that works by node reads P rows on either side, and the others one fewer below. */
INLINE void sweep_cat_rows(const cb_job *job, row_step *choose, row_step *faces, void (*update)(const cb_job *)) {
    const int p = job->pass->scheme.half_width, below = p - (form_of(job->pass) != BALANCED);
    sweep_segment(job, (row_steps){ROWS_IN(((plain_buffers *)job->buffers)->rows), below, p, choose, cat_load_row,
                                   faces, update});
}

/* Where the face kernel of a form writes for row y. It starts at position `first_face(kind)`. */
INLINE face_view view_for(const cb_job *job, ptrdiff_t y, form kind) {
    return kind == BALANCED ? node_view(job->buffers, y, true) : stencil_view(&job->buffers->faces[y & 1]);
}
INLINE ptrdiff_t first_face(form kind) { return kind == BALANCED ? 0 : -1; }

INLINE void count_unbalanced(const cb_job *job, form kind) {
    for (ptrdiff_t x = 0; kind == BALANCED && x < job->segment.count; x += LANES) {
        const unsigned lanes = *unbalanced_at(job, x);
        if (lanes)
            job->summary->counts.unbalanced +=
                (uint64_t)__builtin_popcount(lanes & live_lanes(x, job->segment.count));
    }
}

static void describe_cat(cb_scheme *scheme) {
    const int p = scheme->half_width;
    scheme->order = 2 * p;
    scheme->reach = scheme->family->adapts && p < 2 ? 2 : p; /* a limiter reads two nodes on each side */
    scheme->passes = 1;
    scheme->fields_moved = 2;
    scheme->stable_cfl = LAW_DIM == 1 || p == 2 ? 1 : 0.8;
    scheme->default_cfl = 0.8;
    const double stencil = LAW_DIM == 1 ? 0.3 + 0.12 * pow(p, 3.5) : 0.6 + 0.8 * pow(p, 4.7);
    scheme->rough_cost = stencil * STATE_COST * (scheme->balanced ? 1 + LAW_DIM : 1);
}

static void describe_tapered(cb_scheme *scheme) {
    const int p = scheme->half_width;
    describe_cat(scheme);
    scheme->centre_terms = scheme->balanced;
    scheme->stable_cfl = LAW_DIM == 1 ? 1 : p == 1 ? 0.7 : 0.9;
    scheme->default_cfl = fmin(scheme->default_cfl, scheme->stable_cfl);
    const double stencil = LAW_DIM == 1 ? 0.3 + 0.12 * pow(p, 3) : 0.6 + 0.7 * pow(p, 4);
    scheme->rough_cost = stencil * STATE_COST * (scheme->balanced ? 1.4 : 1);
}

#define CAT_PAPER "Carrillo, Macca, Par\u00E9s and Russo"
