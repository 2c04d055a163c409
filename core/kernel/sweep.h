/* One segment of one pass: load the rows it needs, choose orders, evaluate faces, update. A thread walks up a
   strip, so each row is loaded once and each face evaluated once. */
#ifndef CATBENCH_SWEEP_H
#define CATBENCH_SWEEP_H

#include "adaptive.h"
#include "weno.h"

INLINE void cat_load(const row_job *job, ptrdiff_t y, node_row *row, form kind) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = offset_of(job, y), plane = pass->grid.plane;
    const ptrdiff_t first = -round_to_vectors(pass->scheme.half), end = job->segment.count + pass->scheme.half;
    const bool streams = pass->streams;
    const double *state = pass->from[0], *rise = pass->rise, *ground = pass->ground;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[LAW_VARS], flux[LAW_VARS];
        load_field(state + offset + x, plane, u);
        if (streams) fetch_ahead(state + offset + x, plane);
        EACH(v, LAW_VARS) vec_store(AT(row->u[v], x), u[v]);
        EACH(d, LAW_DIM) {
            law_flux(constants.value, d, u, flux);
            EACH(v, LAW_VARS)
                if (!is_mass(v)) vec_store(AT(row->flux[d][v], x), flux[v]);
            if (kind != PLAIN) vec_store(AT(row->rise[d], x), vec_load(rise + d * plane + offset + x));
        }
        if (kind >= BALANCED) vec_store(AT(row->ground, x), vec_load(ground + offset + x));
    }
    count_evaluations(job, first, end, 1);
}

OUT_OF_LINE void cat_load_row(const row_job *job, ptrdiff_t y, node_row *row) {
    EACH(kind, FORMS)
        if ((form)kind == form_of(job->pass)) cat_load(job, y, row, (form)kind);
}

INLINE void cat_update(const row_job *job, bool guarded) {
    const face_view view = node_view(job->buffers, job->segment.y, is_two_sided(job->pass));
    const node_row *old = window_of(job)[0];
    acceptance row = acceptance_begin(job, guarded);
    for (ptrdiff_t x = 0; x < row.count; x += LANES) {
        vec u[LAW_VARS];
        load_state(old, x, u);
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS) {
                const ptrdiff_t at = v * PITCH + x;
                u[v] += row.ratio[d] * (vec_load(view.seen[AFTER][d] + at) - vec_load(view.seen[BEFORE][d] + at));
            }
        accept_nodes(&row, x, u);
    }
    acceptance_end(&row);
    const face_view edges = view;
    finish_edges(job, &edges);
}

OUT_OF_LINE void cat_update_row(const row_job *job) {
    if (job->pass->scheme.family == CB_GCAT)
        cat_update(job, true);
    else
        cat_update(job, false);
}

INLINE bool is_adaptive(const cb_pass *pass) {
    return pass->scheme.family == CB_ACAT || pass->scheme.family == CB_GCAT;
}

/* Whether a row's kernel works by nodes, with P rows on either side, and not by the stencils after them. */
INLINE bool works_by_node(const cb_pass *pass) {
    return pass->scheme.family == CB_LAT || form_of(pass) == BALANCED;
}

/* Makes row y the window's centre, reusing the buffer of the row that drops out. */
static void advance_window(const row_job *job, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    const int above = LAW_DIM == 2 ? pass->scheme.half : 0, below = LAW_DIM == 2 ? above - !works_by_node(pass) : 0;
    node_row **window = job->buffers->window + MAX_REACH, *free_row = window[-below];
    for (int j = -below; j < above; j++) window[j] = window[j + 1];
    window[above] = free_row;
    const cb_family family = pass->scheme.family;
    load_kernel *load = family == CB_LAT    ? kernels_by_half[pass->scheme.half].lat_load
                        : family == CB_WENO ? weno_load
                                            : cat_load_row;
    load(job, y + above, free_row);
}

static void choose_orders(const row_job *job, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    const bool priming = y < job->segment.y;
    if (pass->scheme.family == CB_GCAT) {
        choose_for_faces(job, y);
    } else if (LAW_DIM == 2 && !works_by_node(pass)) {
        if (priming) choose_nothing(job, &job->buffers->choices[y & 1]);
        choose_for_nodes(job, y + 1);
    } else if (!priming) {
        choose_for_nodes(job, y);
    }
}

static void evaluate_faces(const row_job *job, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    const bool by_node = works_by_node(pass);
    if (pass->scheme.family == CB_LAT || (by_node && y < job->segment.y)) return;
    const face_view view = by_node ? node_view(job->buffers, y, true) : stencil_view(&job->buffers->faces[y & 1]);
    const ptrdiff_t first = by_node ? 0 : -1;
    const choice_view choices = is_adaptive(pass) ? choices_for(job, y, by_node) : (choice_view){.all_top = true};
    if (pass->scheme.family == CB_WENO)
        weno_faces(job, &view, first, job->segment.count);
    else if (choices.all_top)
        top_faces(job, &view, first, job->segment.count);
    else
        mixed_faces(job, &choices, &view, first);
}

static void count_updates(const row_job *job) {
    const cb_pass *pass = job->pass;
    const ptrdiff_t count = job->segment.count;
    if (form_of(pass) >= BALANCED)
        for (ptrdiff_t x = works_by_node(pass) - 1; x < count; x += LANES) {
            const unsigned lanes = *unbalanced_at(job, x) & (x < 0 ? ~1U : ~0U);
            if (lanes)
                job->summary->counts.unbalanced += (uint64_t)__builtin_popcount(lanes & live_lanes(x, count));
        }
    if (!is_adaptive(pass)) return;
    const choice_view choices = choices_for(job, job->segment.y, true);
    if (choices.all_top && !pass->orders)
        job->summary->counts.at_half[pass->scheme.half] += (uint64_t)count;
    else
        count_mixed_orders(job, &choices);
}

/* Everything that row y gives to the update of itself and of the row above. */
static void prepare_row(const row_job *job, ptrdiff_t y, cb_timings *timings) {
    double (*const clock)(void) = job->pass->clock;
    const double start = clock ? clock() : 0;
    if (is_adaptive(job->pass)) choose_orders(job, y);
    const double chosen = clock ? clock() : 0;
    advance_window(job, y);
    evaluate_faces(job, y);
    if (!clock) return;
    timings->fluxes += clock() - chosen;
    timings->indicators += chosen - start;
    timings->readings++;
}

static void sweep_segment(const cb_pass *pass, cb_segment segment, void *buffers, cb_summary *summary,
                          cb_timings *timings) {
    const row_job job = {.pass = pass, .segment = segment, .buffers = buffers, .summary = summary};
    if (LAW_DIM == 1 || !segment.follows) {
        EACH_ROLLED(j, 2 * MAX_REACH + 1) job.buffers->window[j] = &job.buffers->nodes[j];
        if (LAW_DIM == 2) {
            for (ptrdiff_t y = segment.y - 2 * (ptrdiff_t)pass->scheme.half; y < segment.y - 1; y++)
                advance_window(&job, y);
            prepare_row(&job, segment.y - 1, timings);
        }
    }
    prepare_row(&job, segment.y, timings);
    count_updates(&job);
    if (pass->scheme.family == CB_LAT)
        kernels_by_half[pass->scheme.half].lat_update(&job);
    else if (pass->scheme.family == CB_WENO)
        weno_update(&job);
    else
        cat_update_row(&job);
    if (pass->streams) vec_finish_streams();
}

#endif
