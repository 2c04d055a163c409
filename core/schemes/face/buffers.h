/* The buffers of a scheme that is given by its flux, and the face that reads them. */
#include "../../guard/guard.h"
#include "cat.h"
#include "declared.h"

#ifndef CB_PARAMETER_COUNT
#define CB_PARAMETER_COUNT 0
#endif

/* Only a scheme of one step has CAT's buffers, and only one that is guarded has the guard's. */
typedef struct {
    _Alignas(64) char shared[CB_CAT_HALF_WIDTH ? sizeof(cb_stencil_buffers) : sizeof(cb_buffers)];
    cb_face_row cat_faces[CB_CAT_HALF_WIDTH ? CB_CAT_HALF_WIDTH : 1][2];
    struct {
        _Alignas(64) char bytes[sizeof(cb_kept_row) + CB_KEPT_COUNT * sizeof(cb_line[LAW_DIM][LAW_VARS])];
    } rows[CB_WINDOW_ROWS];
    /* Of each face, plus a half on a lower rung; and the nodes of that row, if any of its faces has lost some.
       These alternate with the row's parity. */
    _Alignas(64) cb_line lost_order[2][LAW_DIM];
    ptrdiff_t lost_among[2];
    _Alignas(64) char guard[(SCHEME_GUARDED) ? sizeof(cb_guard_buffers) : 1];
    _Alignas(64) char guard_rows[(SCHEME_GUARDED) ? sizeof(cb_node_row[CB_WINDOW_ROWS]) : 1];
} cbu_buffers;

INLINE cbu_buffers *cbu_buffers_of(const cb_job *job) { return (cbu_buffers *)job->buffers; }

/* The guard has rows of its own, one for each of the scheme's. */
INLINE cb_kept_row *cbu_kept_row(const cb_job *job, const cb_node_row *row) {
    return (SCHEME_GUARDED) ? (cb_kept_row *)&cbu_buffers_of(job)->rows[row - job->guard->rows]
                            : (cb_kept_row *)row;
}

/* A Runge-Kutta stage adds the source at the nodes, unless the scheme or the guard wants it in the faces. */
INLINE bool cbu_has_two_sides(const cb_pass *pass) {
    if ((SCHEME_OWN_SOURCE) && !(SCHEME_GUARDED)) return true;
    return (CB_CAT_HALF_WIDTH || (SCHEME_GUARDED)) && pass->scaled_gradient;
}

INLINE catbench_face cbu_node_in_row(const cb_job *job, const cb_constants *constants, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    return (catbench_face){.cb_job = job,
                           .cb_constants = constants,
                           .cb_field = pass->from[pass->level] + cb_offset_of(job, y),
                           .cb_offset = cb_offset_of(job, y),
                           .cb_plane = pass->grid.plane,
                           .cb_pitch = pass->grid.pitch,
                           .cb_keeps = CB_KEEPS,
                           .cb_ratio = {pass->ratio[0], pass->ratio[1]},
                           .cb_speed = {pass->largest.speed[0], pass->largest.speed[1]},
                           .cb_adaptivity = pass->adaptivity,
                           .cb_owns_source = SCHEME_OWN_SOURCE,
                           .cb_takes_empty = CB_MAY_BE_EMPTY && CB_TAKES_EMPTY,
                           .cb_parameter_count = CB_PARAMETER_COUNT};
}

/* It fills `rows` and `cat`, which must last as long as the face. */
INLINE catbench_face cbu_face_in_row(const cb_job *job, const cb_constants *constants, ptrdiff_t y,
                                     const cb_kept_row *rows[2 * CB_ROW_REACH], cb_cat_faces *cat) {
    EACH(j, 2 * CB_ROW_REACH)
        rows[j] = cbu_kept_row(job, cb_window_of(job)[(j + 1 - CB_ROW_REACH) * (LAW_DIM - 1)]);
    *cat = (cb_cat_faces){cbu_buffers_of(job)->cat_faces, 0};
    catbench_face at = cbu_node_in_row(job, constants, y);
    at.cb_rows = rows + CB_ROW_REACH - 1;
    at.cb_reach = SCHEME_REACH;
    at.cb_cat_half_width = CB_CAT_HALF_WIDTH;
    at.cb_cat = cat;
    return at;
}
