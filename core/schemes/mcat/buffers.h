/* The buffers of two-stage CAT, and how the levels of a stage become faces. */
#pragma once

#include "../cat/rows.h"
#include "../tcat/stationary.h"
#include "stages.h"

enum { CB_WIDEST_LINE = 8, CB_TWO_STAGE_ROWS = LAW_DIM == 2 ? CB_WIDEST_LINE : 1 };

/* A one-sided difference in time takes half the fluxes. Its errors in the two stages cancel, since these enter the
   step with 1/6 and 1/3. But it multiplies round-off by 1 / epsilon, which a stationary solution would feel, and so
   would an R that switches in time. Those take the centred difference. */
INLINE bool cb_is_one_sided(cb_form kind) { return kind != CB_BALANCED && !CB_REACTS; }

/* A guard amplifies round-off at a jump, where the order in time does not matter. So there epsilon grows, up to an
   eighth of the grid's largest relative jump. On smooth flow that shrinks with h. */
INLINE double cb_epsilon_of(cb_form kind, const cb_pass *pass) {
    if (!cb_is_one_sided(kind)) return CB_CENTRED_EPSILON;
    double epsilon = 1.0 / 1024;
    while (epsilon < CB_CENTRED_EPSILON && 16 * epsilon <= pass->relative_jump) epsilon *= 2;
    return cb_is_last_pass(pass) ? -0.5 * epsilon : epsilon;
}

/* A row of the stage that a pass starts from. */
typedef struct {
    cb_node_row nodes;
    cb_line
        x_change[LAW_VARS]; /* in 2D: epsilon Z_x. This and the other changes include U, if they are one-sided */
} cb_stage_row;

/* At the nodes of a line. */
typedef struct {
    vec change[CB_WIDEST_LINE][LAW_VARS]; /* epsilon K */
    vec source[LAW_VARS][CB_WIDEST_LINE]; /* h_d s_d(U + epsilon K) - h_d s_d(U - epsilon K) */
} cb_line_terms;

/* The face after node x is at x + 1 along x, and at x along y, so that whole vectors of them are aligned. */
typedef struct {
    cb_stencil_buffers shared;
    cb_face_row level_zero, curvatures;
    cb_line y_change[LAW_VARS]; /* epsilon Z_y, of the row whose faces are being found */
    cb_centres centres;
    cb_line_terms terms;
    cb_stage_row rows[CB_TWO_STAGE_ROWS];
} cb_two_stage_buffers;

INLINE cb_two_stage_buffers *cb_two_stage_buffers_of(const cb_job *job) {
    return (cb_two_stage_buffers *)job->buffers;
}

INLINE bool cb_is_balanced_in(cb_form kind, int d, int v) {
    return kind == CB_BALANCED && cb_stationary_flux_varies(d, v);
}

/* How many values a face has for a variable. */
INLINE int cb_sides_in(cb_form kind, int d, int v) {
    return 1 + (cb_sourced_in(kind != CB_PLAIN, d, v) || cb_is_balanced_in(kind, d, v));
}

/* The planes that the first pass fills for the second: a set of faces for each side, and then their curvatures. */
INLINE double *cb_kept_faces(const cb_job *job, ptrdiff_t y, int set, int d) {
    return job->pass->kept_faces + (set * LAW_DIM + d) * LAW_VARS * job->pass->grid.plane + cb_offset_of(job, y);
}

/* The faces that two segments share are kept by the one after them along x, and by the one before them along y. */
INLINE ptrdiff_t cb_faces_to_keep(const cb_job *job, ptrdiff_t y, int d) {
    const cb_segment segment = job->segment;
    if (d) return y < segment.y && y >= 0 ? 0 : segment.count;
    return segment.count + (segment.x + segment.count == job->pass->grid.n[0]);
}

/* Where the faces of a row along one direction go. */
typedef struct {
    cb_face_row *row;
    double *kept[CB_SIDES];
    ptrdiff_t plane, own; /* the first pass keeps this many */
    bool last;
} cb_stage_faces;

INLINE cb_stage_faces cb_stage_faces_of(const cb_job *job, ptrdiff_t y, int d, cb_form kind) {
    return (cb_stage_faces){
        &job->buffers->faces[y & 1],
        {cb_kept_faces(job, y, CB_BEFORE, d), kind == CB_PLAIN ? NULL : cb_kept_faces(job, y, CB_AFTER, d)},
        job->pass->grid.plane,
        cb_faces_to_keep(job, y, d),
        cb_is_last_pass(job->pass)};
}

/* The faces after the nodes at x:    f0(U) + f1(U) / 4                 in the first pass,
                                      f0(U) + f1(U) / 6 + f1(U*) / 3    in the second. */
INLINE void cb_combine_levels(const cb_stage_faces *to, int d, cb_form kind, bool last, ptrdiff_t x,
                              const cb_face_row *zero, vec one[][CB_SIDES]) {
    const ptrdiff_t at = x + 1 - d;
    const bool sourced = kind != CB_PLAIN;
    EACH(v, LAW_VARS) {
        vec face = vec_of(0);
        EACH(s, 1 + sourced) {
            if (s < cb_sides_in(kind, d, v)) {
                double *kept = to->kept[s] + v * to->plane + at;
                const vec earlier = vec_load(last ? kept : CB_AT(zero->seen[s][d][v], at));
                face = earlier + (last ? 1.0 / 3 : 0.25) * one[v][s];
                if (!last && at < to->own) vec_store(kept, earlier + 1.0 / 6 * one[v][s]);
            }
            vec_store(CB_AT(to->row->seen[s][d][v], x), face);
        }
    }
}

#define CB_DECLARE_SWEEP(p, name) CB_HIDDEN void CB_OF_ORDER(name, p)(const cb_job *job);
CB_EACH_HALF_WIDTH(CB_DECLARE_SWEEP, mcat_sweep)
CB_EACH_HALF_WIDTH(CB_DECLARE_FACES, cb_row_kernel, mcat_faces)

/* The guard needs the curvatures of U in both passes. Those along d go to `curvatures`, if that is not NULL. */
void cb_hand_on_curvatures(const cb_job *job, ptrdiff_t y, int d, cb_face_row *curvatures)
    CB_SHARED(cb_hand_on_curvatures);
