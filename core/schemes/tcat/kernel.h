/* Tapered CAT of order 2P, ours: CAT with each level on only as many nodes as its power of dt needs, and centred in
   2D. Its well-balanced form subtracts one stationary solution U* for each stencil. */
#include "levels.h"
#include "two_step.h"

/* F and S of U* at each node of the stencil; false, and 0, where there is no U*. */
INLINE mask cbu_stencil_stationary(const cb_stencil_job *job, const cb_tapered_buffers *buffers, vec centre_ground,
                                   cb_terms *stationary) {
    vec centre[CB_STATE];
    mask found = cb_load_centre(&buffers->centres, job->x + 1, centre);
    CB_EACH_NODE(j, CB_LINES)
        EACH(i, CB_WIDTH)
            found &= cb_find_stationary_terms(job->c, centre, centre_ground, job->rows[j - CB_CENTRE_LINE],
                                              job->x + i - CB_CENTRE, &stationary[j * CB_WIDTH + i]);
    if (CB_IS_SMALL || __builtin_expect(!mask_all(found), false))
        CB_EACH_NODE(node, CB_LINES * CB_WIDTH) cb_forget_stationary(found, &stationary[node]);
    return found;
}

INLINE void cbu_add_back(const cb_terms *stationary, cb_face_values *lines, cb_face_values *curvatures) {
    EACH(which, LAW_DIM)
        EACH(s, CB_SIDES)
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS)
                    if (cb_stationary_flux_varies(d, v)) {
                        const cb_terms *at = &stationary[(CB_CENTRE_LINE + (d ? s : which)) * CB_WIDTH + CB_CENTRE +
                                                         (d ? which : s)];
                        const vec mean =
                            cb_centred_stationary_flux(CB_HALF_WIDTH, at, d ? CB_WIDTH : 1, d, v, 1.0 / LAW_DIM);
                        lines[which].seen[s][d][v] += mean;
                        curvatures[which].seen[s][d][v] = mean - at->flux[d][v] / LAW_DIM;
                    }
}

INLINE void cbu_share_columns(cb_stencil_job job, ptrdiff_t end) {
    EACH(v, LAW_VARS)
        for (job.x = -cb_round_to_vectors(CB_HALF_WIDTH); job.x < end + CB_HALF_WIDTH; job.x += LANES) {
            const cb_component part = {
                0, LAW_DIM - 1, v, cbu_nodes(0), CB_FROM_ROWS, cb_sourced_in(job.sourced, LAW_DIM - 1, v)};
            vec share[CB_WIDTH];
            cbu_line_share(&job, NULL, part, CB_CENTRE, share);
            EACH(j, CB_WIDTH) vec_store(CB_AT(job.column_shares[j * LAW_VARS + v], job.x), share[j]);
        }
}

/* The stencils from position `start` on:    faces = stencil(F - F*, s - s*) + the centred mean of F*. */
INLINE void cbu_take_turns(const cb_job *job, ptrdiff_t y, const cb_stencil_job *common, ptrdiff_t start,
                           bool balanced, cb_face_store *faces, cb_face_store *curvatures) {
    cb_tapered_buffers *buffers = (cb_tapered_buffers *)job->buffers;
    cb_terms local[CB_IN_TURN * CB_LINES * CB_WIDTH], *restrict steady =
                                                          CB_OFF_STACK ? buffers->shared.patch : local;
    cb_stencil_job stencils[CB_IN_TURN];
    unsigned missing[CB_IN_TURN] = {0};
    cb_face_values lines[CB_IN_TURN][LAW_DIM], curvature[LAW_DIM];
    EACH(turn, CB_IN_TURN) {
        stencils[turn] = *common;
        stencils[turn].x = start + turn * LANES;
        if (!balanced) continue;
        const vec centre_ground = vec_load(cb_centre_grounds_of(job, y) + stencils[turn].x);
        stencils[turn].balance = steady + turn * CB_LINES * CB_WIDTH;
        missing[turn] = mask_bits(
            ~cbu_stencil_stationary(&stencils[turn], buffers, centre_ground, steady + turn * CB_LINES * CB_WIDTH));
    }
    if (LAW_DIM == 2 && CB_HALF_WIDTH == 1 && !balanced && !CB_CARRIED)
        cb_two_step_stencil(stencils, lines[0]);
    else
        cbu_stencils(stencils, balanced, buffers->shared.workspace, lines);
    EACH(turn, CB_IN_TURN) {
        if (balanced) cbu_add_back(steady + turn * CB_LINES * CB_WIDTH, lines[turn], curvature);
        cb_store_tapered_faces(lines[turn], false, common->sourced, start + turn * LANES, faces);
        if (balanced && curvatures->row)
            cb_store_tapered_faces(curvature, true, true, start + turn * LANES, curvatures);
    }
    EACH(turn, CB_IN_TURN)
        if (__builtin_expect(missing[turn], 0))
            cb_count_unbalanced_stencils(job, y, start + turn * LANES, missing[turn]);
}

INLINE void cbu_row_faces(const cb_job *job, ptrdiff_t y, cb_face_row *curvature_row, cb_form kind) {
    const cb_constants constants = job->pass->constants;
    const ptrdiff_t end = job->segment.count;
    const bool balanced = kind == CB_BALANCED;
    cb_tapered_buffers *buffers = (cb_tapered_buffers *)job->buffers;
    const cb_node_row *rows[CB_LINES];
    EACH(j, CB_LINES) rows[j] = cb_window_of(job)[j - CB_CENTRE_LINE];
    const cb_stencil_job common = {&constants,
                                   {job->pass->ratio[0], job->pass->ratio[1]},
                                   rows + CB_CENTRE_LINE,
                                   .sourced = kind != CB_PLAIN,
                                   .column_shares = buffers->column_shares};
    cb_face_store faces = {.row = &job->buffers->faces[y & 1], .upper = &buffers->upper_halves},
                  curvatures = {.row = curvature_row, .upper = &buffers->upper_curvatures};
    if (cb_shares_columns(CB_HALF_WIDTH, balanced)) cbu_share_columns(common, end);
    if (balanced)
        cb_find_centres(CB_HALF_WIDTH, job,
                        (cb_stencil_run){common.rows, CB_ALL_DIRECTIONS, cb_centre_grounds_of(job, y), -1,
                                         end + (CB_IN_TURN - 1) * LANES},
                        &buffers->centres);
    for (ptrdiff_t start = -1; start < end; start += CB_IN_TURN * LANES)
        cbu_take_turns(job, y, &common, start, balanced, &faces, &curvatures);
    cb_count_evaluations(job, -1, end, cbu_evaluations() + balanced * CB_LINES * CB_WIDTH);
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

cb_row_kernel *const CB_OF_ORDER(tcat_faces, CB_HALF_WIDTH)[CB_FORMS] = {cbu_plain_faces, cbu_sourced_faces,
                                                                         cbu_balanced_faces};

static void cbu_faces(const cb_job *job, ptrdiff_t y) {
    CB_OF_ORDER(tcat_faces, CB_HALF_WIDTH)[cb_form_of(job->pass)](job, y, NULL);
}
static void cbu_update(const cb_job *job) { cb_update_row(job, job->pass->scaled_gradient); }

static void cbu_sweep(const cb_job *job) {
    cb_sweep_segment(job, (cb_row_steps){CB_ROWS_IN(cb_stencil_buffers_of(job)->rows), .below = CB_HALF_WIDTH - 1,
                                         .above = CB_HALF_WIDTH, .load = cb_load_row, .faces = cbu_faces,
                                         .update = cbu_update});
}

CB_REGISTER(tcat, cb_tapered_buffers, cbu_sweep);
