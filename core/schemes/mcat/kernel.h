/* Two-stage CAT, of order 2P in space and 4 in time (after Chouchoulis, Schuetz and Zeifang 2022). It keeps levels
   0 and 1 of CAT's stencil, and makes a pass for each stage. */
#include "line.h"

INLINE cbu_line cbu_begin_run(const cb_job *job, const cb_constants *c, int d, cb_form kind,
                              const cb_stencil_run *run, cb_terms *steady) {
    if (kind == CB_BALANCED) cb_find_centres(CB_HALF_WIDTH, job, *run, &cb_two_stage_buffers_of(job)->centres);
    const double epsilon = cb_epsilon_of(kind, job->pass);
    return (cbu_line){.c = c,
                      .inverse_epsilon = 1 / epsilon,
                      .step = epsilon * job->pass->ratio[d],
                      .time = CB_REACTS ? cb_stage_time(job->pass, job->pass->level) : 0,
                      .d = d,
                      .kind = kind,
                      .rows = run->rows,
                      .steady = steady};
}

/* The faces along d after the nodes of row y. Those along y reach over the ghosts, for their Z. */
INLINE cb_stencil_run cbu_run_along(const cb_job *job, const cb_node_row *const *rows, ptrdiff_t y, int d,
                                    cb_form kind) {
    return (cb_stencil_run){rows, 1 << d,
                            kind == CB_BALANCED ? job->pass->derived[LAW_DIM - 1 + d].values + cb_offset_of(job, y)
                                                : NULL,
                            d ? -cb_round_to_vectors(CB_HALF_WIDTH) : -1, job->segment.count + d * CB_HALF_WIDTH};
}

/* epsilon Z at node x of a row, from what that direction's faces add up to. */
INLINE void cbu_store_change(const cbu_line *line, const cb_node_row *row, ptrdiff_t x, int v, vec net,
                             cb_line *changes) {
    const vec start = cb_is_one_sided(line->kind) ? vec_load(CB_AT(row->u[v], x)) : cb_empty_sum();
    vec_store(CB_AT(changes[v], x), start + line->step * net);
}

/* What the two faces of a node add up to, where they have only a flux. */
INLINE vec cbu_centred_difference(const cb_node_row *row, ptrdiff_t x, int v) {
    vec sum = cb_empty_sum();
    EACH(near, CB_HALF_WIDTH)
        sum += cb_weight_centred[CB_HALF_WIDTH][near + 1] *
               (cb_load_flux(row, x - 1 - near, 0, v) - cb_load_flux(row, x + 1 + near, 0, v));
    return sum;
}

INLINE void cbu_find_x_change(const cb_job *job, ptrdiff_t y, cb_form kind, cb_stage_row *row) {
    const cb_constants constants = job->pass->constants;
    const cb_centres *centres = &cb_two_stage_buffers_of(job)->centres;
    const cb_node_row *nodes = &row->nodes;
    const cb_stencil_run run = cbu_run_along(job, &nodes, y, 0, kind);
    cb_terms steady[CB_WIDTH];
    cbu_line line = cbu_begin_run(job, &constants, 0, kind, &run, steady);
    vec before[LAW_VARS] = {{0}};
    for (line.x = run.first; line.x < run.end; line.x += LANES) {
        if (kind == CB_BALANCED) cbu_find_stationary(&line, &run, centres);
        EACH(v, LAW_VARS) {
            if (cb_sides_in(kind, 0, v) == 1) {
                cbu_store_change(&line, nodes, line.x + 1, v, cbu_centred_difference(nodes, line.x + 1, v),
                                 row->x_change);
                continue;
            }
            vec f[CB_WIDTH], s[CB_WIDTH], seen[CB_SIDES], curvature[CB_SIDES];
            cbu_gather(&line, v, f, s);
            cbu_level_zero(&line, v, f, s, seen, curvature);
            cbu_store_change(&line, nodes, line.x, v, vec_shift_in(before[v], seen[CB_AFTER]) - seen[CB_BEFORE],
                             row->x_change);
            before[v] = seen[CB_AFTER];
        }
    }
    if (kind == CB_BALANCED) cb_count_evaluations(job, run.first, run.end, CB_WIDTH);
}

/* Along y, level 0 of the row below is still there, and gives Z_y. */
INLINE void cbu_store_level_zero(const cbu_line *line, int v, const vec *f, const vec *s,
                                 cb_two_stage_buffers *buffers) {
    const int d = line->d, sides = cb_sides_in(line->kind, d, v);
    const ptrdiff_t at = line->x + 1 - d;
    vec seen[CB_SIDES], curvature[CB_SIDES];
    cbu_level_zero(line, v, f, s, seen, curvature);
    if (LAW_DIM == 2 && d)
        cbu_store_change(line, line->rows[0], at, v,
                         vec_load(CB_AT(buffers->level_zero.seen[sides - 1][d][v], at)) - seen[CB_BEFORE],
                         buffers->y_change);
    EACH(side, sides) {
        vec_store(CB_AT(buffers->level_zero.seen[side][d][v], at), seen[side]);
        if (cb_is_balanced_in(line->kind, d, v))
            vec_store(CB_AT(buffers->curvatures.seen[side][d][v], at), curvature[side]);
    }
}

/* With nowhere for the faces to go, it finds only level 0. */
INLINE void cbu_store_levels(const cbu_line *line, bool zero, const cb_stage_faces *to,
                             cb_two_stage_buffers *buffers) {
    cb_line_terms local, *terms = CB_LINE_FITS(line->kind) ? &local : &buffers->terms;
    EACH(v, LAW_VARS) {
        vec f[CB_WIDTH], s[CB_WIDTH];
        cbu_gather(line, v, f, s);
        if (zero) cbu_store_level_zero(line, v, f, s, buffers);
        if (to) cbu_differentiate_in_space(line, v, f, s, (const cb_line *)buffers->y_change, terms);
        if (!CB_LINE_FITS(line->kind)) cb_forget_memory();
    }
    if (!to) return;
    vec seen[LAW_VARS][CB_SIDES];
    if (cb_is_one_sided(line->kind))
        cbu_one_sided_level_one(line, terms, &buffers->level_zero, seen);
    else
        cbu_centred_level_one(line, terms, seen);
    CB_SWITCH(last, 2, to->last)
        cb_combine_levels(to, line->d, line->kind, last, line->x, &buffers->level_zero, seen);
}

INLINE void cbu_find_levels(const cb_job *job, const cb_node_row *const *rows, ptrdiff_t y, int d, cb_form kind,
                            bool skips_zero) {
    const cb_constants constants = job->pass->constants;
    cb_two_stage_buffers *buffers = cb_two_stage_buffers_of(job);
    const cb_stencil_run run = cbu_run_along(job, rows, y, d, kind);
    const ptrdiff_t count = job->segment.count;
    cb_stage_faces to = cb_stage_faces_of(job, y, d, kind);
    to.last |= skips_zero;
    cb_terms steady[CB_WIDTH];
    cbu_line line = cbu_begin_run(job, &constants, d, kind, &run, steady);
    for (ptrdiff_t x = run.first; x < run.end; x += LANES) {
        line.x = LAW_DIM == 2 && kind == CB_PLAIN ? cb_opaque_offset(x) : x;
        const unsigned missing =
            kind == CB_BALANCED ? mask_bits(~cbu_find_stationary(&line, &run, &buffers->centres)) : 0;
        if (d && __builtin_expect(line.x < 0 || line.x >= count, false))
            cbu_store_levels(&line, true, NULL, buffers);
        else
            cbu_store_levels(&line, !skips_zero, &to, buffers);
        if (!d && __builtin_expect(missing, 0)) cb_count_unbalanced_stencils(job, y, line.x, missing);
    }
    cb_count_evaluations(job, d - 1, count, (2 - cb_is_one_sided(kind)) * CB_WIDTH);
    if (kind == CB_BALANCED) cb_count_evaluations(job, run.first, run.end, CB_WIDTH);
}

INLINE cb_stage_row *cbu_row(const cb_job *job, ptrdiff_t y) {
    return &cb_two_stage_buffers_of(job)->rows[LAW_DIM == 2 ? (y + CB_WIDTH) % CB_WIDTH : 0];
}

INLINE void cbu_row_faces(const cb_job *job, ptrdiff_t y, cb_face_row *curvatures, cb_form kind) {
    const bool priming = y < job->segment.y;
    const ptrdiff_t top = y + (LAW_DIM - 1) * CB_HALF_WIDTH;
    for (ptrdiff_t j = priming ? y - CB_CENTRE_LINE : top; j <= top; j++) {
        cb_load_stage_row(job, j, job->pass->level, &cbu_row(job, j)->nodes);
        if (LAW_DIM == 2) cbu_find_x_change(job, j, kind, cbu_row(job, j));
    }
    const cb_node_row *rows[CB_LINES];
    EACH(j, CB_LINES) rows[j] = &cbu_row(job, y + j - CB_CENTRE_LINE)->nodes;
    EACH(turn, LAW_DIM) {
        const int d = LAW_DIM - 1 - turn;
        if (priming && !d) return;
        /* A centred difference along x needs no level 0 of U*. In 1D a copy of the code without it pays. */
        const bool copies = LAW_DIM == 1 && !cb_is_one_sided(kind);
        CB_SWITCH(skips_zero, 1 + copies, copies && cb_is_last_pass(job->pass))
            cbu_find_levels(job, rows + CB_CENTRE_LINE, y, d, kind, skips_zero);
        if (kind == CB_BALANCED && job->pass->scheme.family->clips) cb_hand_on_curvatures(job, y, d, curvatures);
    }
}

OUT_OF_LINE void cbu_plain_faces(const cb_job *job, ptrdiff_t y, cb_face_row *curvatures) {
    cbu_row_faces(job, y, NULL, CB_PLAIN);
}
OUT_OF_LINE void cbu_sourced_faces(const cb_job *job, ptrdiff_t y, cb_face_row *curvatures) {
    cbu_row_faces(job, y, NULL, CB_SOURCED);
}
OUT_OF_LINE void cbu_balanced_faces(const cb_job *job, ptrdiff_t y, cb_face_row *curvatures) {
    if (CB_CAN_BALANCE) cbu_row_faces(job, y, curvatures, CB_BALANCED);
}

cb_row_kernel *const CB_OF_ORDER(mcat_faces, CB_HALF_WIDTH)[CB_FORMS] = {cbu_plain_faces, cbu_sourced_faces,
                                                                         cbu_balanced_faces};

static void cbu_faces(const cb_job *job, ptrdiff_t y) {
    CB_OF_ORDER(mcat_faces, CB_HALF_WIDTH)[cb_form_of(job->pass)](job, y, NULL);
}

void CB_OF_ORDER(mcat_sweep, CB_HALF_WIDTH)(const cb_job *job) {
    cb_sweep_segment(job, (cb_row_steps){.faces = cbu_faces, .update = cb_update_from_step_start});
}

CB_REGISTER(mcat, cb_two_stage_buffers, CB_OF_ORDER(mcat_sweep, CB_HALF_WIDTH));
