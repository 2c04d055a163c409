/* Which nodes of a stencil each level is evaluated on. In these functions p is the stencil's half-width. */
#pragma once

#include "taylor.h"

/* The members that are not pointers, `ratio` or `x` are constants once the stencil is inlined. */
typedef struct {
    const double *c;
    double ratio[2];
    const node_row *const *rows; /* rows[j] is j rows above the centre node */
    ptrdiff_t x;
    bool sourced, balanced, tapered, shares_columns;
    line *column_shares;     /* if it shares columns: the y share of K[1] at each node, by row and variable */
    const terms *residual;   /* if balanced and not tapered: level 0 from the first node on, in rows of 2P + 1 */
    const terms *stationary; /* if balanced and tapered: F and S of U* at each node, in rows of 2P */
    int faces;               /* a bit for each direction whose face is wanted */
    void *workspace;         /* for a stencil whose own is too large for the stack */
} stencil_job;

typedef struct {
    vec seen[SIDES][LAW_DIM][LAW_VARS];
} face_values;

/* One variable's flux along one direction. At level 0 it may have that of a stationary solution subtracted. */
typedef struct {
    int d, v;
    bool sourced, less_stationary;
    bool from_momentum; /* the flux of mass, whose level k is read from K[k] of the momentum */
} flux_component;

INLINE flux_component component_of(const stencil_job *job, int d, int v) {
    return (flux_component){d, v, .sourced = sourced_in(job->sourced, d, v)};
}

INLINE bool has_plain_mass(void) {
    return HAS_MOMENTUM && !law_has_source(0, 0) && !law_has_source(LAW_DIM - 1, 0);
}
INLINE double component_unit(int p, int k, flux_component part) {
    return part.from_momentum ? 1.0 / (k + 1) : level_unit(p, k);
}

/* Neighbouring nodes of a stencil's line, or neighbouring lines. */
typedef struct {
    int first, count;
} node_span;

/* The n-th member of `all` that is not in `hole`. */
INLINE int node_outside(node_span all, node_span hole, int n) {
    return all.first + n + (all.first + n >= hole.first ? hole.count : 0);
}

INLINE int central_lines(const stencil_job *job) { return LAW_DIM == 2 && job->tapered ? 2 : 1; }

INLINE node_span level_nodes(int p, const stencil_job *job, int k) {
    const int dropped = job->tapered ? k / 2 : 0;
    return (node_span){dropped, 2 * (p - dropped)};
}

/* The lines along d on which F_d[k] is read: by the face, or for K[k + 1]. */
INLINE node_span needed_lines(int p, const stencil_job *job, int k, int d) {
    if (LAW_DIM == 1) return d == 0 ? (node_span){0, 1} : level_nodes(p, job, k);
    if (k == 2 * p - 1) return (node_span){p - 1, job->faces >> d & 1 ? central_lines(job) : 0};
    if (k == 2 * p - 2 && job->faces == 1 << d) return (node_span){p - 1, 1};
    return level_nodes(p, job, k + 1);
}

INLINE int stencil_evaluations(int p, bool tapered, int faces) {
    const stencil_job job = {.tapered = tapered, .faces = faces};
    int count = 0;
    EACH(k, 2 * p) {
        const int width = level_nodes(p, &job, k).count, rows = needed_lines(p, &job, k, 0).count,
                  columns = needed_lines(p, &job, k, 1).count;
        const int crossings =
            tapered || k < 2 * p - 1 ? rows * columns : 0; /* evaluated once for both directions */
        if (k > 0) count += stage_count(p, k) * (LAW_DIM == 1 ? width : (rows + columns) * width - crossings);
    }
    return count;
}
