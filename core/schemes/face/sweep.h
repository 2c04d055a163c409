/* The kernel of a scheme that is given by its flux at a face. scheme.h lists the parameters of this template. */
#if !defined(SCHEME_ORDER) || !defined(SCHEME_REACH) || !defined(SCHEME_STEPPING)
#error "define SCHEME_ORDER, SCHEME_REACH and SCHEME_STEPPING before you include this"
#endif

#include "cat.h"

static const double cbu_tableau[][CB_MAX_PASSES] = {SCHEME_STEPPING};

#ifndef SCHEME_KEEPS
#define SCHEME_KEEPS 0
#endif
#define CB_STAGE_COUNT ((int)(sizeof cbu_tableau / sizeof *cbu_tableau))
#define CB_KEPT_COUNT ((SCHEME_KEEPS) ? (SCHEME_KEEPS) : 1)
/* A scheme of one step reads as far as CAT of its order. */
#define CB_CAT_HALF_WIDTH (CB_STAGE_COUNT == 1 ? ((SCHEME_ORDER) + 1) / 2 : 0)
#define CB_ROW_REACH ((SCHEME_REACH) > CB_CAT_HALF_WIDTH ? (SCHEME_REACH) : CB_CAT_HALF_WIDTH)

_Static_assert((SCHEME_ORDER) >= 1 && (SCHEME_ORDER) <= 2 * CB_MAX_HALF_WIDTH, "SCHEME_ORDER must be from 1 to 16");
_Static_assert((SCHEME_REACH) >= 1 && CB_ROW_REACH <= CB_FACE_MAX_REACH,
               "SCHEME_REACH must be from 1 to half the MAX_ORDER of this build, and at most 7");
_Static_assert(CB_CAT_HALF_WIDTH <= CATBENCH_MAX_HALF,
               "a scheme of one step has at most the MAX_ORDER of this build");
_Static_assert(CB_STAGE_COUNT <= CB_MAX_PASSES, "SCHEME_STEPPING has at most 16 rows");
_Static_assert((SCHEME_KEEPS) >= 0 && (SCHEME_KEEPS) <= 8, "SCHEME_KEEPS must be from 0 to 8");

INLINE void scheme_flux(catbench_face *at, vec *flux);
#if SCHEME_KEEPS
INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]);
#else
INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]) {
    face_flux_of(at, u, kept[0]);
}
#endif

/* Only a scheme of one step has CAT's buffers. */
typedef struct {
    _Alignas(64) char shared[CB_CAT_HALF_WIDTH ? sizeof(cb_stencil_buffers) : sizeof(cb_buffers)];
    cb_face_row cat_faces[CB_CAT_HALF_WIDTH ? CB_CAT_HALF_WIDTH : 1][2];
    struct {
        _Alignas(64) char bytes[sizeof(cb_kept_row) + CB_KEPT_COUNT * sizeof(cb_line[LAW_DIM][LAW_VARS])];
    } rows[CB_WINDOW_ROWS];
} cbu_buffers;

INLINE catbench_face cbu_face_in_row(const cb_job *job, const cb_constants *constants, ptrdiff_t y) {
    const cb_pass *pass = job->pass;
    return (catbench_face){.cb_job = job,
                           .cb_constants = constants,
                           .cb_field = pass->from[pass->level] + cb_offset_of(job, y),
                           .cb_plane = pass->grid.plane,
                           .cb_pitch = pass->grid.pitch,
                           .cb_keeps = SCHEME_KEEPS,
                           .cb_ratio = {pass->ratio[0], pass->ratio[1]},
                           .cb_speed = {pass->largest.speed[0], pass->largest.speed[1]},
                           .cb_adaptivity = pass->adaptivity};
}

OUT_OF_LINE void cbu_load(const cb_job *job, ptrdiff_t y, cb_node_row *row) {
    if (CB_CAT_HALF_WIDTH) cb_load_row(job, y, row);
    const cb_constants constants = job->pass->constants;
    const ptrdiff_t first = -cb_round_to_vectors(SCHEME_REACH), end = job->segment.count + (SCHEME_REACH);
    catbench_face at = cbu_face_in_row(job, &constants, y);
    for (ptrdiff_t x = first; x < end; x += LANES) {
        vec u[CB_STATE], kept[LAW_DIM][CB_KEPT_COUNT][LAW_VARS];
        at.cb_x = x;
        cb_load_field(at.cb_field + x, at.cb_plane, u);
        EACH(d, LAW_DIM) {
            at.cb_direction = d;
            scheme_keep(&at, u, kept[d]);
        }
        EACH(d, LAW_DIM)
            EACH(which, CB_KEPT_COUNT)
                EACH(v, LAW_VARS) vec_store(CB_AT(((cb_kept_row *)row)->kept[which][d][v], x), kept[d][which][v]);
    }
    cb_count_evaluations(job, first, end, 1);
}

INLINE void cbu_store_face(catbench_face *at, int d, const cb_face_view *view) {
    const bool two_sided = CB_CAT_HALF_WIDTH && at->cb_job->pass->scaled_gradient;
    vec flux[LAW_VARS], shares[CB_SIDES][LAW_VARS];
    EACH(v, LAW_VARS) flux[v] = vec_of(NAN); /* so that one that is left unset ends the run */
    at->cb_direction = d;
    at->cb_order = vec_of(SCHEME_ORDER);
    scheme_flux(at, flux);
    if (!two_sided) {
        EACH(v, LAW_VARS) vec_store(view->seen[CB_BEFORE][d] + v * CB_PITCH + at->cb_x, flux[v]);
        return;
    }
    cb_source_shares(at, shares);
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) vec_store(view->seen[s][d] + v * CB_PITCH + at->cb_x, flux[v] + shares[s][v]);
}

/* The row before the first has faces along y alone. The directions share one loop only where they share CAT's
   stencil: apart, those along y are aligned. */
OUT_OF_LINE void cbu_faces(const cb_job *job, ptrdiff_t y) {
    const cb_constants constants = job->pass->constants;
    const cb_face_view view = cb_stencil_view(&job->buffers->faces[y & 1]);
    const ptrdiff_t end = job->segment.count;
    const bool has_nodes = y == job->segment.y;
    const cb_kept_row *rows[2 * CB_ROW_REACH];
    EACH(j, 2 * CB_ROW_REACH)
        rows[j] = (const cb_kept_row *)cb_window_of(job)[(j + 1 - CB_ROW_REACH) * (LAW_DIM - 1)];
    cb_cat_faces cat = {((cbu_buffers *)job->buffers)->cat_faces, 0};
    catbench_face at = cbu_face_in_row(job, &constants, y);
    at.cb_rows = rows + CB_ROW_REACH - 1;
    at.cb_reach = SCHEME_REACH;
    at.cb_cat_half_width = CB_CAT_HALF_WIDTH;
    at.cb_cat = &cat;
    EACH(loop, 1 + (LAW_DIM == 2 && !CB_CAT_HALF_WIDTH))
        for (ptrdiff_t x = loop - 1; x < end; x += LANES) {
            at.cb_x = x;
            cat.evaluated = 0;
            EACH(d, LAW_DIM)
                if ((CB_CAT_HALF_WIDTH || d == loop) && (d || has_nodes)) cbu_store_face(&at, d, &view);
        }
}

static void cbu_update(const cb_job *job) {
    if (CB_CAT_HALF_WIDTH)
        cb_update_row(job, job->pass->scaled_gradient);
    else
        cb_update_stage(job);
}

static void cbu_sweep(const cb_job *job) {
    cb_sweep_segment(job, (cb_row_steps){CB_ROWS_IN(((cbu_buffers *)job->buffers)->rows), .below = CB_ROW_REACH - 1,
                                         .above = CB_ROW_REACH, .load = cbu_load, .faces = cbu_faces,
                                         .update = cbu_update});
}
