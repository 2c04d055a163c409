/* The guard, ours: a stage that any scheme's faces may pass through.

   1. roughness.h finds the rough nodes.
   2. footing.h finds the stencils that hold a node on which CAT cannot stand.
   3. A face with such a node only beyond its four nearest takes the scheme's narrow faces.
   4. clip.h clips the faces of rough nodes.
   5. The other faces of step 2, and those of nodes that have failed, go down the ladder of low_order.h.

   Only the last pass of a step takes steps 1, 3 and 4. */
#pragma once

#include "../fallback/cliffs.h"
#include "../fallback/ladder.h"
#include "describe.h"

enum { CB_JUMP_ROWS = LAW_DIM == 2 ? 8 : 1 };

INLINE bool cb_may_lack_footing(const cb_pass *pass) { return CB_FEARS_CONTRAST || CB_REACTS || cb_bends_of(pass); }

/* At the faces after the nodes of a row: J, and the jump of F* and the mean of h s*. */
typedef struct {
    _Alignas(64) cb_line jump[LAW_DIM][LAW_VARS], stationary_flux[LAW_DIM][LAW_VARS],
        stationary_source[LAW_DIM][LAW_VARS];
    cb_line lacks_stationary; /* 1 or 0, where the flow can be critical */
} cb_jump_row;

/* The stencil of the scheme, and that of order 4. */
typedef enum { CB_WHOLE, CB_NARROW, CB_STENCILS } cb_stencil_width;

/* Element k has a bit for each of the positions from k LANES - 1 on. */
typedef uint8_t cb_lane_bits[CB_STRIP_VECTORS + 1];

/* The amount at each node of a row, or 0 where CAT cannot stand, and its range. */
typedef struct {
    _Alignas(64) cb_line amount;
    double least, largest;
} cb_footing;

typedef struct {
    cb_footing footings[CB_WINDOW_ROWS]; /* one for each of the window's rows */
    cb_jump_row jumps[CB_JUMP_ROWS];     /* only in the well-balanced form */
    cb_face_row curvatures[2];           /* these alternate with the row's parity */
    cb_lane_bits rough[2], unfit[CB_STENCILS][2];
    cb_lane_bits low_order[2][LAW_DIM], first_order[2][LAW_DIM]; /* the second are among the first */
    bool any_unfit[2], any_low_order[2];
    cb_line least, largest; /* of the amount in each column of the stencils */
} cb_guard_buffers;

/* What a kernel hands to the guard. */
typedef struct cb_guard {
    cb_guard_buffers *buffers;
    cb_node_row *rows;         /* room for the window */
    cb_load_kernel *also_load; /* NULL, or what the scheme adds to each row */
    cb_row_kernel *faces;
    cb_row_kernel *narrow_faces; /* of order 2, from the nodes next to a face, */
    cb_buffers *narrow_buffers;  /* and the buffers that it takes */
    cb_rung *stiff_faces;        /* NULL, or what is tried before first order */
} cb_guard;

void cb_guarded_sweep(const cb_job *job, const cb_guard *guard) CB_SHARED(cb_guarded_sweep);
/* For a Runge-Kutta stage: it guards a step of Euler's method, of which a strong-stability-preserving method is a
   mean. */
void cb_guarded_stage(const cb_job *job, const cb_guard *guard) CB_SHARED(cb_guarded_stage);
