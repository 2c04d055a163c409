/* A thread's row buffers. Their pitch is a constant, so a kernel reaches a whole row through one pointer. */
#pragma once

#include "reaction.h"

#include "weights.h"

enum {
    CB_STRIP_NODES = CB_STRIP(LAW_DIM),
    CB_PITCH =
        CB_STRIP_NODES + 3 * CB_HALO, /* an odd number of cache lines, so lines do not fight for cache sets */
    CB_STRIP_VECTORS = CB_STRIP_NODES / LANES + 1,
    CB_MAX_REACH = LAW_DIM == 1            ? 0
                   : CATBENCH_MAX_HALF > 3 ? CATBENCH_MAX_HALF
                                           : 3,
    CB_WINDOW_ROWS = 2 * CB_MAX_REACH + 1,
    CB_ALONG_X = 1, /* sets of directions have a bit for each */
    CB_ALL_DIRECTIONS = (1 << LAW_DIM) - 1
};

typedef double cb_line[CB_PITCH];
#define CB_AT(values, x) ((values) + CB_HALO + (x))

/* What all the stencils that touch a row share. A family that needs more starts a row type of its own with this. */
typedef struct {
    _Alignas(64) cb_line u[CB_STATE];
    cb_line flux[LAW_DIM][LAW_VARS];
    cb_line scaled_gradient[LAW_DIM];
    cb_line ground[CB_GROUND_PARTS];
} cb_node_row;

typedef struct {
    _Alignas(64) cb_line seen[CB_SIDES][LAW_DIM][LAW_VARS];
} cb_face_row;

/* Where a face kernel writes: variable v of position x is at seen[side][d][v * PITCH + x]. */
typedef struct {
    double *seen[CB_SIDES][LAW_DIM];
} cb_face_view;

/* A family's buffers start with these. */
typedef struct cb_buffers {
    cb_node_row *window[CB_WINDOW_ROWS]; /* window[CB_MAX_REACH + j] is row y + j */
    cb_face_row faces[2];                /* they alternate with the row's parity */
} cb_buffers;

typedef enum { CB_PLAIN, CB_SOURCED, CB_BALANCED, CB_FORMS } cb_form;

/* Without a source the stationary solutions are constants, and the well-balanced scheme is the plain one. */
INLINE cb_form cb_form_of(const cb_pass *pass) {
    return !pass->scaled_gradient ? CB_PLAIN : pass->scheme.balanced ? CB_BALANCED : CB_SOURCED;
}

/* Fills `row` from row y of the grid. */
typedef void cb_load_kernel(const cb_job *job, ptrdiff_t y, cb_node_row *row);

/* U, F(U) and what the source needs. The second reads the field that a level starts from, at least two nodes on
   each side, and may meet empty ones. */
cb_load_kernel cb_load_row CB_SHARED(cb_load_row);
void cb_load_stage_row(const cb_job *job, ptrdiff_t y, int level, cb_node_row *row) CB_SHARED(cb_load_stage_row);

/* Evaluates the faces after the nodes of row y. If balanced, `curvatures` may ask for what each side gets by adding
   back the centred mean of F*, and not F* at its node. */
typedef void cb_row_kernel(const cb_job *job, ptrdiff_t y, cb_face_row *curvatures);

/* Adding to -0 is exact, so the compiler drops the first addition of a sum; with +0 it may not. */
INLINE vec cb_empty_sum(void) { return vec_of(-0.0); }

INLINE void cb_raise_to(double *largest, vec values) {
    const double value = vec_largest(values);
    *largest = value > *largest ? value : *largest;
}

INLINE const cb_node_row *const *cb_window_of(const cb_job *job) {
    return (const cb_node_row *const *)job->buffers->window + CB_MAX_REACH;
}

INLINE ptrdiff_t cb_offset_of(const cb_job *job, ptrdiff_t y) { return y * job->pass->grid.pitch + job->segment.x; }

INLINE double cb_fastest_wave(const cb_pass *pass) {
    const double *speed = pass->largest.speed;
    return speed[0] > speed[LAW_DIM - 1] ? speed[0] : speed[LAW_DIM - 1];
}

INLINE ptrdiff_t cb_round_to_vectors(ptrdiff_t count) { return (count + LANES - 1) / LANES * LANES; }

INLINE void cb_count_evaluations(const cb_job *job, ptrdiff_t first, ptrdiff_t end, int each) {
    job->summary->counts.flux_evaluations += (uint64_t)(cb_round_to_vectors(end - first) * each);
}

/* The lanes of the vector at x that hold nodes of the segment, which may end within it. */
INLINE unsigned cb_live_lanes(ptrdiff_t x, ptrdiff_t count) {
    return count - x >= LANES ? ALL_LANES : (1U << (count - x)) - 1;
}

INLINE void cb_load_state(const cb_node_row *row, ptrdiff_t x, vec *u) {
    EACH(v, CB_STATE) u[v] = vec_load(CB_AT(row->u[v], x));
}

INLINE void cb_load_carried(const cb_node_row *row, ptrdiff_t x, vec *u) {
    EACH(k, CB_CARRIED) u[LAW_VARS + k] = vec_load(CB_AT(row->u[LAW_VARS + k], x));
}

INLINE cb_ground cb_load_ground(const cb_node_row *row, ptrdiff_t x) {
    cb_ground ground;
    EACH(k, CB_GROUND_PARTS) ground.part[k] = vec_load(CB_AT(row->ground[k], x));
    return ground;
}

/* A row holds no flux of mass, since that is the momentum. */
INLINE vec cb_load_flux(const cb_node_row *row, ptrdiff_t x, int d, int v) {
#if CB_HAS_MOMENTUM
    if (cb_is_mass(v)) return vec_load(CB_AT(row->u[1 + d], x));
#endif
    return vec_load(CB_AT(row->flux[d][v], x));
}

INLINE void cb_load_field(const double *field, ptrdiff_t plane, vec *u) {
    EACH(v, CB_STATE) u[v] = vec_load(field + v * plane);
}

/* For a scheme that may meet an empty node. */
INLINE void cb_load_sound(const double *field, ptrdiff_t plane, vec *u) {
    cb_load_field(field, plane, u);
    cb_make_sound(u);
}

INLINE void cb_fetch_field(const double *field, ptrdiff_t plane) {
    EACH(v, LAW_VARS) __builtin_prefetch(field + v * plane);
}

/* A row is read in short bursts, which the hardware prefetcher does not follow. */
INLINE void cb_fetch_ahead(const double *field, ptrdiff_t plane) { cb_fetch_field(field + CB_FETCH_AHEAD, plane); }

/* Position x is the stencil of node x: it yields both sides of the faces after that node. */
INLINE cb_face_view cb_stencil_view(cb_face_row *faces) {
    cb_face_view view;
    EACH(s, CB_SIDES)
        EACH(d, LAW_DIM) view.seen[s][d] = CB_AT(faces->seen[s][d][0], 0);
    return view;
}

/* Position x is node x: its own side of the faces after it and before it. */
INLINE cb_face_view cb_node_view(cb_buffers *buffers, ptrdiff_t y, bool two_sided) {
    cb_face_view view;
    EACH(d, LAW_DIM) {
        view.seen[CB_BEFORE][d] = CB_AT(buffers->faces[y & 1].seen[CB_BEFORE][d][0], 0);
        view.seen[CB_AFTER][d] =
            CB_AT(buffers->faces[(y - d) & 1].seen[two_sided ? CB_AFTER : CB_BEFORE][d][0], d - 1);
    }
    return view;
}
