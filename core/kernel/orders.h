/* The kernels of every order up to the build's highest, and the table that finds them. */
#ifndef CATBENCH_ORDERS_H
#define CATBENCH_ORDERS_H

#include "balance.h"
#include "first_order.h"
#include "lat.h"

/* Everything but c, ratio, rows, x and residual is a constant once the stencil is inlined. */
typedef struct {
    const double *c;
    double ratio[2];
    const node_row *const *rows; /* rows[j] is j rows above the centre node */
    ptrdiff_t x;
    bool sourced, balanced;
    const terms *residual; /* if balanced, level 0 at the stencil's first node, in rows of 2P + 1 */
    int faces;             /* a bit for each direction whose face is wanted */
} stencil_job;

#define PASTE(name, half) name##_##half
#define AT_HALF(name, half) PASTE(name, half)
#define ORDERED(name) AT_HALF(name, HALF)
#define WIDTH (2 * HALF)
#define LINES (LAW_DIM == 2 ? WIDTH : 1)
#define CENTRE (HALF - 1)
#define CENTRE_LINE (LAW_DIM == 2 ? CENTRE : 0)
/* A small stencil is unrolled whole and lives in registers; a large one would overflow the instruction cache. */
#define IS_SMALL (HALF == 1 || (LAW_DIM == 1 && HALF <= 2))

#define HALF 1
#include "order.h"
#define HALF 2
#include "order.h"
#define HALF 3
#include "order.h"
#define HALF 4
#include "order.h"
#define HALF 5
#include "order.h"
#define HALF 6
#include "order.h"
#define HALF 7
#include "order.h"
#define HALF 8
#include "order.h"

typedef enum { PLAIN, SOURCED, BALANCED, CONSERVING, FORMS } form;

typedef struct {
    face_kernel *faces[FORMS];
    load_kernel *lat_load;
    void (*lat_update)(const row_job *job);
} order_kernels;

#define KERNELS_OF(p)                                                                                              \
    { {plain_faces_##p, sourced_faces_##p, balanced_faces_##p, conserving_faces_##p}, lat_load_##p, lat_update_##p }

static const order_kernels kernels_by_half[] = {
    {.faces = {first_order_plain, first_order_sourced, first_order_balanced, first_order_conserving}},
    KERNELS_OF(1),
#if CATBENCH_MAX_HALF >= 2
    KERNELS_OF(2),
#endif
#if CATBENCH_MAX_HALF >= 3
    KERNELS_OF(3),
#endif
#if CATBENCH_MAX_HALF >= 4
    KERNELS_OF(4),
#endif
#if CATBENCH_MAX_HALF >= 5
    KERNELS_OF(5),
#endif
#if CATBENCH_MAX_HALF >= 6
    KERNELS_OF(6),
#endif
#if CATBENCH_MAX_HALF >= 7
    KERNELS_OF(7),
#endif
#if CATBENCH_MAX_HALF >= 8
    KERNELS_OF(8),
#endif
};

/* Without a source the stationary solutions are constants, and the well-balanced scheme is the plain one. */
INLINE form form_of(const cb_pass *pass) {
    if (!pass->rise || !pass->scheme.balanced) return pass->rise ? SOURCED : PLAIN;
    return pass->scheme.family == CB_GCAT ? CONSERVING : BALANCED;
}

#endif
