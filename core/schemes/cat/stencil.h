/* A stencil of order 2P: the work at one node and along one line, from which a family's levels.h makes its
   recursion. A vector lane is a stencil. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#include "rows.h"
#include "shape.h"

#undef CB_EACH_NODE
#if CB_IS_SMALL
#define CB_EACH_NODE EACH
#else
#define CB_EACH_NODE EACH_ROLLED
#endif

typedef struct {
    /* The padding makes the nodes an odd number of cache lines apart, so that they do not fight for cache sets. */
    vec taylor[CB_WIDTH][CB_LINES][CB_WIDTH][LAW_VARS | 1]; /* K[k] at each node; K[0] stays in the rows */
    struct {
        cb_terms at;
        vec padding;
    } level[CB_LINES][CB_WIDTH]; /* the latest level */
    vec flux[LAW_DIM][LAW_DIM][LAW_VARS],
        source[LAW_DIM][LAW_DIM][LAW_VARS][CB_SIDES]; /* by central line, then d */
} cbu_workspace;
_Static_assert(!CB_OFF_STACK || sizeof(cbu_workspace) <= CB_WORKSPACE_VECTORS * sizeof(vec),
               "it must fit its buffer");

/* Reads a component along one line: F_d into f, and h_d s_d into s. */
INLINE void cbu_gather(const cb_stencil_job *job, const cbu_workspace *work, cb_component part, int across, vec *f,
                       vec *s) {
    const int d = part.d, v = part.v;
    EACH(q, part.nodes.count) {
        const int j = d ? part.nodes.first + q : across, i = d ? across : part.nodes.first + q;
        if (part.origin == CB_FROM_MOMENTUM) {
            f[q] = cb_momentum_along(d, work->taylor[part.k][j][i]);
        } else if (part.origin == CB_FROM_LEVEL || part.origin == CB_FROM_RESIDUAL) {
            const cb_terms *at =
                part.origin == CB_FROM_LEVEL ? &work->level[j][i].at : &job->balance[j * (CB_WIDTH + 1) + i];
            f[q] = at->flux[d][v];
            if (part.sourced) s[q] = at->source[d][v];
        } else {
            const cb_node_row *row = job->rows[j - CB_CENTRE_LINE];
            const ptrdiff_t x = job->x + i - CB_CENTRE;
            const bool less_steady = part.origin == CB_FROM_ROWS_LESS_STEADY;
            f[q] = cb_load_flux(row, x, d, v);
            if (less_steady) f[q] -= job->balance[j * CB_WIDTH + i].flux[d][v];
            if (!part.sourced) continue;
            vec u[CB_STATE];
            cb_load_state(row, x, u);
            s[q] = cb_residual_source_at(job->c, 0, row, x, d, v, u,
                                         less_steady ? &job->balance[j * CB_WIDTH + i] : NULL);
        }
    }
}

/* dt (M s_d[k] - D F_d[k] / h_d) along one line: its direction's share of K[k + 1]. */
INLINE void cbu_line_share(const cb_stencil_job *job, const cbu_workspace *work, cb_component part, int across,
                           vec *share) {
    if (part.nodes.count > CB_WIDTH) __builtin_unreachable(); /* a rolled build cannot tell */
    vec f[CB_WIDTH], s[CB_WIDTH];
    cbu_gather(job, work, part, across, f, s);
    cb_differentiate_in_space(part.nodes.count / 2, job->ratio[part.d] * cb_component_unit(CB_HALF_WIDTH, part),
                              part.sourced, f, s, share);
}

/* Adds that share to K[k + 1] at the `wanted` nodes. The x share comes first. */
INLINE void cbu_space_line(const cb_stencil_job *job, cbu_workspace *work, cb_component part, int across,
                           cb_node_span wanted, bool adds_column) {
    vec share[CB_WIDTH];
    cbu_line_share(job, work, part, across, share);
    EACH(n, wanted.count) {
        const int q = wanted.first + n, d = part.d;
        vec *to = &work->taylor[part.k + 1][d ? q : across][d ? across : q][part.v],
            own = share[q - part.nodes.first];
        if (adds_column)
            own += vec_load(CB_AT(job->column_shares[across * LAW_VARS + part.v], job->x + q - CB_CENTRE));
        *to = d ? *to + own : own;
    }
}

INLINE void cbu_clear_face(cbu_workspace *work, cb_component part, int which) {
    work->flux[which][part.d][part.v] = cb_empty_sum();
    EACH(s, CB_SIDES * part.sourced) work->source[which][part.d][part.v][s] = cb_empty_sum();
}

/* Adds a share of w F_d[k] -+ h_d a s_d[k] to the face on a central line. */
INLINE void cbu_face_line(const cb_stencil_job *job, cbu_workspace *work, cb_component part, int which,
                          double share) {
    vec f[CB_WIDTH], s[CB_WIDTH];
    cbu_gather(job, work, part, CB_CENTRE_LINE + which, f, s);
    cb_add_to_face(part.nodes.count / 2, cb_component_unit(CB_HALF_WIDTH, part) * share, part.sourced, f, s,
                   &work->flux[which][part.d][part.v], work->source[which][part.d][part.v]);
}

INLINE void cbu_keep_source(const cb_node_row *row, ptrdiff_t x, int directions, const cb_terms *sum,
                            cb_terms *level) {
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (directions >> d & 1 && law_has_source(d, v))
                level->source[d][v] = vec_load(CB_AT(row->scaled_gradient[d], x)) * sum->source[d][v];
}

/* F_d[k] and h_d s_d[k] at one node, from K[0 .. k], for the directions in a bit set. */
INLINE void cbu_time_node(const cb_stencil_job *job, cbu_workspace *work, int k, int j, int i, int directions,
                          bool tapered) {
    const cb_node_row *row = job->rows[j - CB_CENTRE_LINE];
    const ptrdiff_t x = job->x + i - CB_CENTRE;
    const bool staged = cb_is_staged(job->sourced);
    vec taylor[CB_WIDTH][CB_STATE];
    cb_stage_sum sum;
    cb_terms now, linear, *level = &work->level[j][i].at;
    cb_linear_terms(CB_HALF_WIDTH, k, job->c, true, work->taylor[k][j][i], &linear);
    if (CB_HAS_LINEAR_TERMS && job->sourced) cbu_keep_source(row, x, directions, &linear, level);
    cb_load_state(row, x, taylor[0]);
    EACH(m, k)
        EACH(v, LAW_VARS) taylor[m + 1][v] = work->taylor[m + 1][j][i][v];
    cb_load_terms(job->c, staged, row, x, &now);
    cb_differentiate_in_time(CB_HALF_WIDTH, k, tapered, job->c, staged, taylor, &now, &sum);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (directions >> d & 1 && !(v == 0 && tapered && cb_has_plain_mass()))
                level->flux[d][v] = cb_is_mass(v) ? linear.flux[d][v] : sum.terms.flux[d][v];
    if (staged) cbu_keep_source(row, x, directions, &sum.terms, level);
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (staged && directions >> d & 1 && cb_reacts(v))
                level->source[d][v] = (law_has_source(d, v) ? level->source[d][v] : cb_empty_sum()) +
                                      cb_reaction_share(job->c, d) * sum.reaction[v];
}

/* The faces after the centre node on one central line, as each of their two nodes sees them. */
INLINE void cbu_collect_faces(const cb_stencil_job *job, const cbu_workspace *work, int which,
                              cb_face_values *faces) {
    EACH(s, CB_SIDES)
        EACH(d, LAW_DIM)
            EACH(v, LAW_VARS)
                faces->seen[s][d][v] =
                    work->flux[which][d][v] +
                    (cb_sourced_in(job->sourced, d, v) ? work->source[which][d][v][s] : cb_empty_sum());
}

/* A large stencil calls the part of each level that its family defines here, so that one copy serves every form of
   the scheme and spills fewer registers. A source has a copy of its own only if it needs the stages, or if a branch
   would part nodes that are evaluated together. */
INLINE void cbu_called_part(const cb_stencil_job *job, cbu_workspace *work, int k);

INLINE void cbu_enter_level(const cb_stencil_job *given, cbu_workspace *work, int k) {
    cb_stencil_job job = *given;
    const bool copies = !CB_HAS_LINEAR_TERMS || CB_TOGETHER > 1;
    CB_SWITCH(sourced, 1 + copies, copies && given->sourced) {
        if (copies) job.sourced = sourced;
        cbu_called_part(&job, work, k);
    }
}

#define CB_STENCIL_LEVEL(k)                                                                                        \
    OUT_OF_LINE void CB_LEVEL_NAME(k)(const cb_stencil_job *job, cbu_workspace *restrict work) {                   \
        if (!CB_IS_SMALL && (k) > 0 && (k) < CB_WIDTH) cbu_enter_level(job, work, k);                              \
    }
CB_EACH_LEVEL(CB_STENCIL_LEVEL)
static void (*const cbu_levels[])(const cb_stencil_job *, cbu_workspace *) = {CB_EACH_LEVEL(CB_LEVEL_ENTRY)};
