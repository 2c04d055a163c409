/* The face kernels of CAT of order 2 HALF_WIDTH: plain, with a source, and well-balanced. Included by order.h. */
INLINE void ORDERED(unbalanced_faces)(const cb_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end,
                                      bool sourced) {
    const cb_constants constants = job->pass->constants;
    const face_view out = *view;
    const node_row *rows[LINES];
    EACH(j, LINES) rows[j] = window_of(job)[j - CENTRE_LINE];
    stencil_job stencil = {.c = constants.value,
                           .ratio = {job->pass->ratio[0], job->pass->ratio[1]},
                           .rows = rows + CENTRE_LINE,
                           .sourced = sourced,
                           .workspace = job->buffers->workspace,
                           .faces = ALL_DIRECTIONS};
    for (ptrdiff_t x = first; x < end; x += LANES) {
        face_values face;
        stencil.x = x;
        ORDERED(stencil)(&stencil, &face);
        EACH(s, 1 + sourced)
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS) vec_store(out.seen[s][d] + v * PITCH + x, face.seen[s][d][v]);
    }
    count_evaluations(job, first, end, stencil_evaluations(HALF_WIDTH, false, ALL_DIRECTIONS));
}

OUT_OF_LINE void ORDERED(plain_faces)(const cb_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end) {
    ORDERED(unbalanced_faces)(job, view, first, end, false);
}

OUT_OF_LINE void ORDERED(sourced_faces)(const cb_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end) {
    ORDERED(unbalanced_faces)(job, view, first, end, true);
}

/* The patch of a node is the union of its stencils: 2P + 1 nodes each way, less the first corner in 2D. */
#define PATCH_LINES (LAW_DIM == 2 ? WIDTH + 1 : 1)
#define PATCH_CENTRE_LINE (LAW_DIM == 2 ? HALF_WIDTH : 0)

OUT_OF_LINE void ORDERED(unbalance_patch)(const cb_job *job, ptrdiff_t x, mask found, terms *patch) {
    for (int j = 0; j < PATCH_LINES; j++)
        for (int i = LAW_DIM == 2 && j == 0; i <= WIDTH; i++)
            unbalance_at(job->pass->constants.value, found, window_of(job)[j - PATCH_CENTRE_LINE],
                         x + i - HALF_WIDTH, &patch[j * (WIDTH + 1) + i]);
}

/* The value of one balanced stencil. F(U*) at the anchor cancels in the update; with it, methods can be mixed. */
INLINE void ORDERED(balanced_stencil)(const stencil_job *stencil, int s, mask found, const terms *steady,
                                      const face_view *out, ptrdiff_t x) {
    face_values face;
    ORDERED(stencil)(stencil, &face);
    EACH(d, LAW_DIM)
        if (stencil->faces >> d & 1)
            EACH(v, LAW_VARS) {
                vec_store(out->seen[s][d] + v * PITCH + x,
                          face.seen[s][d][v] + vec_select(found, steady->flux[d][v], vec_of(0)));
            }
}

/* Node x evaluates its own stencil for the faces after it, and one more for each face before it. */
OUT_OF_LINE void ORDERED(balanced_faces)(const cb_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end) {
    if (!CAN_BALANCE) return;
    const cb_constants constants = job->pass->constants;
    const double ratio[2] = {job->pass->ratio[0], job->pass->ratio[1]};
    const face_view out = *view;
    const node_row *window[PATCH_LINES];
    EACH(j, PATCH_LINES) window[j] = window_of(job)[j - PATCH_CENTRE_LINE];
    const node_row *const *rows = window + PATCH_CENTRE_LINE;
    for (ptrdiff_t x = first; x < end; x += LANES) {
        const anchor own = anchor_at(rows[0], x);
        terms local[PATCH_LINES * (WIDTH + 1)], *restrict patch = OFF_STACK ? (terms *)job->buffers->patch : local,
                                                          steady;
        vec steady_u[LAW_VARS];
        mask found = stationary_terms(constants.value, &own, rows[0], x, steady_u, &steady);
        EACH_NODE(j, PATCH_LINES)
            EACH_NODE(i, WIDTH + 1)
                if (LAW_DIM == 1 || i + j > 0) {
                    found &= residual_at(constants.value, &own, window[j], x + i - HALF_WIDTH,
                                         &patch[j * (WIDTH + 1) + i]);
                }
        *unbalanced_at(job, x) = (uint8_t)mask_bits(~found);
        if (!mask_all(found)) ORDERED(unbalance_patch)(job, x, found, patch);
        EACH(which, 1 + LAW_DIM) {
            const int back_x = which == 1, back_y = which == 2, s = which ? AFTER : BEFORE;
            const stencil_job stencil = {.c = constants.value,
                                         .ratio = {ratio[0], ratio[1]},
                                         .rows = rows - back_y,
                                         .x = x - back_x,
                                         .sourced = true,
                                         .balanced = true,
                                         .workspace = job->buffers->workspace,
                                         .residual = &patch[(LAW_DIM - 1 - back_y) * (WIDTH + 1) + 1 - back_x],
                                         .faces = which ? which : ALL_DIRECTIONS};
            ORDERED(balanced_stencil)(&stencil, s, found, &steady, &out, x);
        }
    }
    count_evaluations(job, first, end,
                      stencil_evaluations(HALF_WIDTH, false, ALL_DIRECTIONS) +
                          LAW_DIM * stencil_evaluations(HALF_WIDTH, false, 1) + PATCH_LINES * (WIDTH + 1) + 2 -
                          LAW_DIM);
}

#undef PATCH_LINES
#undef PATCH_CENTRE_LINE
