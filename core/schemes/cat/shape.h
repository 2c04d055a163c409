/* What a stencil is given, and how the code of half-width CB_HALF_WIDTH is laid out. */
#pragma once

#include "taylor.h"

#define CB_WIDTH (2 * CB_HALF_WIDTH)
#define CB_LINES (LAW_DIM == 2 ? CB_WIDTH : 1)
#define CB_CENTRE (CB_HALF_WIDTH - 1)
#define CB_CENTRE_LINE (LAW_DIM == 2 ? CB_CENTRE : 0)
/* A node of order 4, or a scalar one of order 6, has too little work to hide its latency, so two are evaluated
 * together. */
#define CB_TOGETHER (CB_HALF_WIDTH == 2 || (CB_HALF_WIDTH == 3 && LAW_VARS == 1) ? 2 : 1)
/* A small stencil is unrolled whole and lives in registers; a large one would overflow the instruction cache. */
#define CB_IS_SMALL (CB_HALF_WIDTH == 1 || (LAW_DIM == 1 && CB_HALF_WIDTH <= 2))
#define CB_OFF_STACK (LAW_DIM == 2 && CB_HALF_WIDTH > 2)

typedef struct {
    const cb_constants *c;
    double ratio[2];
    const cb_node_row *const *rows; /* rows[j] is j rows above the centre node */
    ptrdiff_t x;
    bool sourced;
    int faces;               /* a bit for each direction whose face is wanted */
    const cb_terms *balance; /* NULL, or what level 0 reads in a well-balanced form, from the first node on */
    cb_line *column_shares;  /* NULL, or the y share of K[1] at each node, by row and variable */
} cb_stencil_job;

typedef struct {
    vec seen[CB_SIDES][LAW_DIM][LAW_VARS];
} cb_face_values;

/* Neighbouring nodes of a stencil's line, or neighbouring lines. */
typedef struct {
    int first, count;
} cb_node_span;

typedef enum {
    CB_FROM_ROWS,             /* level 0 */
    CB_FROM_RESIDUAL,         /* level 0 less its stationary part: `balance` holds that, in rows of 2P + 1 */
    CB_FROM_ROWS_LESS_STEADY, /* the same, but `balance` holds the stationary part, in rows of 2P */
    CB_FROM_LEVEL,            /* the latest level */
    CB_FROM_MOMENTUM          /* the flux of mass, whose level k is K[k] of the momentum */
} cb_term_origin;

/* F_d[k] and s_d[k] of variable v, on some nodes of each line along d. */
typedef struct {
    int k, d, v;
    cb_node_span nodes;
    cb_term_origin origin;
    bool sourced;
} cb_component;

INLINE double cb_component_unit(int p, cb_component part) {
    return part.origin == CB_FROM_LEVEL      ? cb_weight_stage[p][part.k][p]
           : part.origin == CB_FROM_MOMENTUM ? 1.0 / (part.k + 1)
                                             : 1;
}
