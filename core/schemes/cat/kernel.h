/* CAT of order 2P with no limiting: plain, with a source, and well-balanced. */
#include "balance.h"
#include "levels.h"

INLINE void cbu_unbalanced_faces(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end,
                                 bool sourced) {
    const cb_constants constants = job->pass->constants;
    const cb_face_view out = *view;
    const cb_node_row *rows[CB_LINES];
    EACH(j, CB_LINES) rows[j] = cb_window_of(job)[j - CB_CENTRE_LINE];
    cb_stencil_job stencil = {&constants,
                              {job->pass->ratio[0], job->pass->ratio[1]},
                              rows + CB_CENTRE_LINE,
                              .sourced = sourced,
                              .faces = CB_ALL_DIRECTIONS};
    for (ptrdiff_t x = first; x < end; x += LANES) {
        cb_face_values face;
        stencil.x = x;
        cbu_stencil(&stencil, false, cb_stencil_buffers_of(job)->workspace, &face);
        EACH(s, 1 + sourced)
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS) vec_store(out.seen[s][d] + v * CB_PITCH + x, face.seen[s][d][v]);
    }
    cb_count_evaluations(job, first, end, cbu_evaluations(LAW_DIM));
}

OUT_OF_LINE void cbu_plain_faces(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end) {
    cbu_unbalanced_faces(job, view, first, end, false);
}

OUT_OF_LINE void cbu_sourced_faces(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end) {
    cbu_unbalanced_faces(job, view, first, end, true);
}

/* The patch of a node is the union of its stencils: 2P + 1 nodes each way, less the first corner in 2D. */
#define CB_PATCH_LINES (LAW_DIM == 2 ? CB_WIDTH + 1 : 1)
#define CB_PATCH_CENTRE_LINE (LAW_DIM == 2 ? CB_HALF_WIDTH : 0)

OUT_OF_LINE void cbu_unbalance_patch(const cb_job *job, ptrdiff_t x, mask found, cb_terms *patch) {
    for (int j = 0; j < CB_PATCH_LINES; j++)
        for (int i = LAW_DIM == 2 && j == 0; i <= CB_WIDTH; i++)
            cb_unbalance_at(&job->pass->constants, found, cb_window_of(job)[j - CB_PATCH_CENTRE_LINE],
                            x + i - CB_HALF_WIDTH, &patch[j * (CB_WIDTH + 1) + i]);
}

/* Node x evaluates its own stencil for the faces after it, and one more for each face before it. F(U*) at the node
   cancels in the update; with it, methods can be mixed. */
OUT_OF_LINE void cbu_balanced_faces(const cb_job *job, const cb_face_view *view, ptrdiff_t first, ptrdiff_t end) {
    const cb_constants constants = job->pass->constants;
    const cb_constants *c = &constants;
    const double ratio[2] = {job->pass->ratio[0], job->pass->ratio[1]};
    const cb_face_view out = *view;
    cb_stencil_buffers *buffers = cb_stencil_buffers_of(job);
    const cb_node_row *window[CB_PATCH_LINES], *const *rows = window + CB_PATCH_CENTRE_LINE;
    EACH(j, CB_PATCH_LINES) window[j] = cb_window_of(job)[j - CB_PATCH_CENTRE_LINE];
    for (ptrdiff_t x = first; CB_CAN_BALANCE && x < end; x += LANES) {
        const cb_anchor own = cb_anchor_at(rows[0], x);
        cb_terms steady,
            local[CB_PATCH_LINES * (CB_WIDTH + 1)], *restrict patch = CB_OFF_STACK ? buffers->patch : local;
        vec steady_u[CB_STATE];
        mask found = cb_stationary_terms(c, &own, rows[0], x, steady_u, &steady);
        CB_EACH_NODE(j, CB_PATCH_LINES)
            CB_EACH_NODE(i, CB_WIDTH + 1)
                if (LAW_DIM == 1 || i + j > 0)
                    found &=
                        cb_residual_at(c, &own, window[j], x + i - CB_HALF_WIDTH, &patch[j * (CB_WIDTH + 1) + i]);
        buffers->unbalanced[x / LANES] = (uint8_t)mask_bits(~found);
        if (!mask_all(found)) cbu_unbalance_patch(job, x, found, patch);
        CB_EACH_NODE(which, 1 + LAW_DIM) {
            const int back_x = which == 1, back_y = which == 2, s = which ? CB_AFTER : CB_BEFORE;
            const cb_stencil_job stencil = {c,
                                            {ratio[0], ratio[1]},
                                            rows - back_y,
                                            x - back_x,
                                            .sourced = true,
                                            .faces = which && LAW_DIM == 2 ? which : CB_ALL_DIRECTIONS,
                                            .balance =
                                                &patch[(LAW_DIM - 1 - back_y) * (CB_WIDTH + 1) + 1 - back_x]};
            cb_face_values face;
            cbu_stencil(&stencil, true, buffers->workspace, &face);
            EACH(d, LAW_DIM)
                EACH(v, LAW_VARS)
                    if (stencil.faces >> d & 1)
                        vec_store(out.seen[s][d] + v * CB_PITCH + x,
                                  (which ? face.seen[CB_AFTER][d][v] : face.seen[CB_BEFORE][d][v]) +
                                      vec_select(found, steady.flux[d][v], vec_of(0)));
        }
    }
    cb_count_evaluations(job, first, end,
                         cbu_evaluations(LAW_DIM) + LAW_DIM * cbu_evaluations(1) + CB_PATCH_LINES * (CB_WIDTH + 1) +
                             2 - LAW_DIM);
}

cb_face_kernel *const CB_OF_ORDER(cat_faces, CB_HALF_WIDTH)[CB_FORMS] = {cbu_plain_faces, cbu_sourced_faces,
                                                                         cbu_balanced_faces};

static void cbu_faces(const cb_job *job, ptrdiff_t y) {
    const cb_form kind = cb_form_of(job->pass);
    if (kind == CB_BALANCED && y < job->segment.y) return;
    const cb_face_view view = cb_view_for(job, y, kind);
    CB_OF_ORDER(cat_faces, CB_HALF_WIDTH)[kind](job, &view, cb_first_face(kind), job->segment.count);
}

static void cbu_update(const cb_job *job) {
    cb_count_unbalanced(job);
    cb_update_row(job, job->pass->scaled_gradient);
}

static void cbu_sweep(const cb_job *job) { cb_sweep_cat_rows(job, NULL, cbu_faces, cbu_update); }

CB_REGISTER(cat, cb_stencil_buffers, cbu_sweep);
