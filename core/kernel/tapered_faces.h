/* The face kernels of tapered CAT of order 2P: plain, with a source, and well-balanced. Included by order.h. */

/* F and S of U* at each node of the stencil; false, and 0, where there is no U*. */
INLINE mask ORDERED(stencil_stationary)(const stencil_job *job, const tapered_buffers *buffers, vec centre_term,
                                        terms *stationary) {
    const double *c = job->c;
    const node_row *const *rows = job->rows;
    const ptrdiff_t x = job->x;
    vec centre[LAW_VARS];
    EACH(v, LAW_VARS) centre[v] = vec_load(AT(buffers->centres[v], x + 1));
    mask found = vec_load(AT(buffers->has_centre, x + 1)) > 0;
    EACH_NODE(j, LINES)
        EACH(i, WIDTH) {
            vec u[LAW_VARS];
            terms at;
            found &= law_stationary(c, centre, centre_term,
                                    vec_load(AT(rows[j - CENTRE_LINE]->potential_term, x + i - CENTRE)), u);
            evaluate_terms(c, true, u, &at);
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS)
                    if (stationary_flux_varies(d, v)) {
                        stationary[j * WIDTH + i].flux[d][v] = at.flux[d][v];
                        if (law_has_source(d, v)) stationary[j * WIDTH + i].source[d][v] = at.source[d][v];
                    }
        }
    if (IS_SMALL || __builtin_expect(!mask_all(found), false))
        EACH_NODE(node, LINES * WIDTH) forget_stationary(found, &stationary[node]);
    return found;
}

INLINE void ORDERED(add_back)(const terms *stationary, face_values *lines, face_values *curvatures) {
    EACH(which, LAW_DIM)
        EACH(s, SIDES)
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS)
                    if (stationary_flux_varies(d, v)) {
                        const terms *at =
                            &stationary[(CENTRE_LINE + (d ? s : which)) * WIDTH + CENTRE + (d ? which : s)];
                        const vec mean =
                            centred_stationary_flux(HALF_WIDTH, at, d ? WIDTH : 1, d, v, 1.0 / LAW_DIM);
                        lines[which].seen[s][d][v] += mean;
                        curvatures[which].seen[s][d][v] = mean - at->flux[d][v] / LAW_DIM;
                    }
}

/* The y share of K[1] in a column is the same for the 2P stencils of a row that hold it, so it is computed once. */
INLINE void ORDERED(share_columns)(stencil_job job, ptrdiff_t end) {
    EACH(v, LAW_VARS)
        for (job.x = -round_to_vectors(HALF_WIDTH); job.x < end + HALF_WIDTH; job.x += LANES) {
            vec share[WIDTH];
            ORDERED(line_share)(&job, NULL, 1, component_of(&job, LAW_DIM - 1, v), CENTRE, share);
            EACH(j, WIDTH) vec_store(AT(job.column_shares[j * LAW_VARS + v], job.x), share[j]);
        }
}

INLINE void ORDERED(tapered_faces)(const cb_job *job, ptrdiff_t y, face_row *faces, face_row *curvatures,
                                   bool sourced, bool balanced) {
    const cb_constants constants = job->pass->constants;
    const ptrdiff_t end = job->segment.count;
    tapered_buffers *buffers = (tapered_buffers *)job->buffers;
    const node_row *rows[LINES];
    EACH(j, LINES) rows[j] = window_of(job)[j - CENTRE_LINE];
    const stencil_job common = {.c = constants.value,
                                .ratio = {job->pass->ratio[0], job->pass->ratio[1]},
                                .rows = rows + CENTRE_LINE,
                                .sourced = sourced,
                                .balanced = balanced,
                                .tapered = true,
                                .workspace = job->buffers->workspace,
                                .shares_columns = LAW_DIM == 2 && HALF_WIDTH > 1 && !balanced,
                                .column_shares = buffers->column_shares,
                                .faces = ALL_DIRECTIONS};
    if (common.shares_columns) ORDERED(share_columns)(common, end);
    const double *centre_terms = balanced ? centre_terms_of(job, y) : NULL;
    if (balanced) find_centres(HALF_WIDTH, job, y, end + (IN_TURN - 1) * LANES);
    face_values before = {0}, curvature_before = {0};
    for (ptrdiff_t start = -1; start < end; start += IN_TURN * LANES) {
        terms local[IN_TURN][LINES * WIDTH],
            (*restrict stationary)[LINES * WIDTH] = OFF_STACK ? (void *)job->buffers->patch : local;
        stencil_job stencils[IN_TURN];
        unsigned missing[IN_TURN] = {0};
        face_values lines[IN_TURN][LAW_DIM], curvature[LAW_DIM];
        EACH(turn, IN_TURN) {
            stencils[turn] = common;
            const ptrdiff_t x = stencils[turn].x = start + turn * LANES;
            if (!balanced) continue;
            stencils[turn].stationary = stationary[turn];
            missing[turn] = mask_bits(~ORDERED(stencil_stationary)(&stencils[turn], buffers,
                                                                   vec_load(centre_terms + x), stationary[turn]));
        }
        if (LAW_DIM == 2 && HALF_WIDTH == 1 && !balanced)
            two_step_stencil(stencils, lines[0]);
        else
            ORDERED(tapered_stencils)(stencils, lines);
        EACH(turn, IN_TURN) {
            const ptrdiff_t x = start + turn * LANES;
            if (balanced) ORDERED(add_back)(stationary[turn], lines[turn], curvature);
            store_tapered_faces(lines[turn], false, sourced, x, &before, &buffers->upper_halves, faces);
            if (balanced && curvatures)
                store_tapered_faces(curvature, true, true, x, &curvature_before, &buffers->upper_curvatures,
                                    curvatures);
        }
        EACH(turn, IN_TURN)
            if (__builtin_expect(missing[turn], 0))
                count_unbalanced_stencils(job, y, start + turn * LANES, missing[turn]);
    }
    count_evaluations(job, -1, end,
                      stencil_evaluations(HALF_WIDTH, true, ALL_DIRECTIONS) + balanced * LINES * WIDTH);
}

OUT_OF_LINE void ORDERED(tapered_plain)(const cb_job *job, ptrdiff_t y, face_row *faces, face_row *curvatures) {
    ORDERED(tapered_faces)(job, y, faces, NULL, false, false);
}
OUT_OF_LINE void ORDERED(tapered_sourced)(const cb_job *job, ptrdiff_t y, face_row *faces, face_row *curvatures) {
    ORDERED(tapered_faces)(job, y, faces, NULL, true, false);
}
OUT_OF_LINE void ORDERED(tapered_balanced)(const cb_job *job, ptrdiff_t y, face_row *faces, face_row *curvatures) {
    if (CAN_BALANCE) ORDERED(tapered_faces)(job, y, faces, curvatures, true, true);
}
