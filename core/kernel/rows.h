/* A thread's row buffers. Their pitch is a constant, so a kernel reaches a whole row through one pointer. */
#pragma once

#include "traits.h"
#include "weights.h"

enum {
    STRIP = CB_STRIP(LAW_DIM),
    PITCH = STRIP + 3 * CB_HALO, /* an odd number of cache lines, so lines do not fight for cache sets */
    STRIP_VECTORS = STRIP / LANES + 1,
    MAX_REACH = LAW_DIM == 1            ? 0
                : CATBENCH_MAX_HALF > 3 ? CATBENCH_MAX_HALF
                                        : 3,
    WINDOW_ROWS = 2 * MAX_REACH + 1,
    ALL_DIRECTIONS = (1 << LAW_DIM) - 1
};

#define STATE_COST (LAW_VARS * 8.0 / LANES) /* a scheme's rough cost grows in proportion to this */

typedef double line[PITCH];
#define AT(values, x) ((values) + CB_HALO + (x))

/* What all the stencils that touch a row share. A family that needs more starts a row type of its own with this. */
typedef struct {
    _Alignas(64) line u[LAW_VARS];
    line flux[LAW_DIM][LAW_VARS];
    line scaled_gradient[LAW_DIM];
    line potential_term;
} node_row;

/* With a source, a face has one value for the node before it and one for the node after it. */
typedef enum { BEFORE, AFTER, SIDES } side;

typedef struct {
    _Alignas(64) line seen[SIDES][LAW_DIM][LAW_VARS];
} face_row;

/* Where a face kernel writes: variable v of position x is at seen[side][d][v * PITCH + x]. */
typedef struct {
    double *seen[SIDES][LAW_DIM];
} face_view;

/* In 2D the work arrays of a high order would overflow a small stack. These are their sizes, in vectors. */
enum {
    WIDEST = LAW_DIM == 2 && CATBENCH_MAX_HALF > 2 ? 2 * CATBENCH_MAX_HALF : 0,
    WORKSPACE_VECTORS = WIDEST * WIDEST * (WIDEST * (LAW_VARS | 1) + 4 * LAW_VARS + 1) + 12 * LAW_VARS,
    PATCH_VECTORS = (WIDEST + 1) * (WIDEST + 1) * 4 * LAW_VARS
};

/* A family's buffers start with these. */
typedef struct cb_buffers {
    node_row *window[WINDOW_ROWS];     /* window[MAX_REACH + j] is row y + j */
    face_row faces[2];                 /* they alternate with the row's parity */
    uint8_t unbalanced[STRIP_VECTORS]; /* a bit for each node that has no stationary solution */
    vec workspace[WORKSPACE_VECTORS], patch[PATCH_VECTORS];
} cb_buffers;

/* Fills `row` from row y of the grid. */
typedef void load_kernel(const cb_job *job, ptrdiff_t y, node_row *row);
/* Evaluates faces for the vectors that start at first, first + LANES, ... below end. */
typedef void face_kernel(const cb_job *job, const face_view *view, ptrdiff_t first, ptrdiff_t end);

INLINE const node_row *const *window_of(const cb_job *job) {
    return (const node_row *const *)job->buffers->window + MAX_REACH;
}

INLINE ptrdiff_t offset_of(const cb_job *job, ptrdiff_t y) { return y * job->pass->grid.pitch + job->segment.x; }

INLINE double fastest_wave(const cb_pass *pass) {
    const double *speed = pass->largest.speed;
    return speed[0] > speed[LAW_DIM - 1] ? speed[0] : speed[LAW_DIM - 1];
}

INLINE ptrdiff_t round_to_vectors(ptrdiff_t count) { return (count + LANES - 1) / LANES * LANES; }

INLINE void count_evaluations(const cb_job *job, ptrdiff_t first, ptrdiff_t end, int each) {
    job->summary->counts.flux_evaluations += (uint64_t)(round_to_vectors(end - first) * each);
}

/* The lanes of the vector at x that hold nodes of the segment, which may end within it. */
INLINE unsigned live_lanes(ptrdiff_t x, ptrdiff_t count) {
    return count - x >= LANES ? ALL_LANES : (1U << (count - x)) - 1;
}

INLINE void load_state(const node_row *row, ptrdiff_t x, vec *u) {
    EACH(v, LAW_VARS) u[v] = vec_load(AT(row->u[v], x));
}

/* CAT's rows hold no flux of mass, since that is the momentum. */
INLINE bool is_mass(int v) { return HAS_MOMENTUM && v == 0; }

INLINE vec load_flux(const node_row *row, ptrdiff_t x, int d, int v) {
    return vec_load(AT(is_mass(v) ? row->u[HAS_MOMENTUM * (1 + d)] : row->flux[d][v], x));
}

INLINE void load_field(const double *field, ptrdiff_t plane, vec *u) {
    EACH(v, LAW_VARS) u[v] = vec_load(field + v * plane);
}

INLINE void fetch_field(const double *field, ptrdiff_t plane) {
    EACH(v, LAW_VARS) __builtin_prefetch(field + v * plane);
}

/* A row is read in short bursts, which the hardware prefetcher does not follow. */
INLINE void fetch_ahead(const double *field, ptrdiff_t plane) { fetch_field(field + CB_FETCH_AHEAD, plane); }

/* Position x is the stencil of node x: it yields both sides of the faces after that node. */
INLINE face_view stencil_view(face_row *faces) {
    face_view view;
    EACH(s, SIDES)
        EACH(d, LAW_DIM) view.seen[s][d] = AT(faces->seen[s][d][0], 0);
    return view;
}

/* Position x is node x: its own side of the faces after it and before it. */
INLINE face_view node_view(cb_buffers *buffers, ptrdiff_t y, bool two_sided) {
    face_view view;
    EACH(d, LAW_DIM) {
        view.seen[BEFORE][d] = AT(buffers->faces[y & 1].seen[BEFORE][d][0], 0);
        view.seen[AFTER][d] = AT(buffers->faces[(y - d) & 1].seen[two_sided ? AFTER : BEFORE][d][0], d - 1);
    }
    return view;
}
