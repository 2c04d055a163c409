/* The two levels of a face, from the 2P nodes on its line. A vector lane is a face.

       level 0    f0(U) = w F_d -+ h_d a s_d
       K        = dt (M s_d - D F_d / h_d) + Z, the change that level 0 of the other direction makes in dt
       level 1    (f0(U + epsilon K) - f0(U)) / epsilon,   or (f0(U + epsilon K) - f0(U - epsilon K)) / 2 epsilon

   The well-balanced form takes the face's stationary solution from F_d and s_d, and adds it back at level 0. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#include "../cat/shape.h"
#include "buffers.h"

/* A line of few variables lives in registers. Any other passes through memory, one node at a time. A centred
   difference needs more registers. */
#define CB_LINE_FITS(kind) (LAW_VARS <= 2 || (cb_is_one_sided(kind) && LAW_VARS * CB_WIDTH < CB_VECTOR_REGISTERS))

typedef struct {
    const cb_constants *c;
    double inverse_epsilon, step; /* the second is epsilon dt / h_d */
    double time;                  /* of the stage, as a share of the step */
    int d;
    cb_form kind;
    const cb_node_row *const *rows; /* rows[j] is j rows above the node before the face */
    ptrdiff_t x;
    cb_terms *steady; /* at each node, if it is well-balanced */
} cbu_line;

INLINE const cb_node_row *cbu_row_of(const cbu_line *line, int q) { return line->rows[line->d * (q - CB_CENTRE)]; }
INLINE ptrdiff_t cbu_column_of(const cbu_line *line, int q) { return line->x + (1 - line->d) * (q - CB_CENTRE); }
INLINE bool cbu_has_source(const cbu_line *line, int v) {
    return cb_sourced_in(line->kind != CB_PLAIN, line->d, v);
}

INLINE vec cbu_gradient_at(const cbu_line *line, int q) {
    return vec_load(CB_AT(cbu_row_of(line, q)->scaled_gradient[line->d], cbu_column_of(line, q)));
}

/* False, with terms of 0, where the face has no stationary solution. */
INLINE mask cbu_find_stationary(const cbu_line *line, const cb_stencil_run *run, const cb_centres *centres) {
    vec centre[CB_STATE];
    mask found = cb_load_centre(centres, line->x - run->first, centre);
    EACH(q, CB_WIDTH)
        found &= cb_find_stationary_terms(line->c, centre, vec_load(run->grounds + line->x), cbu_row_of(line, q),
                                          cbu_column_of(line, q), &line->steady[q]);
    if (__builtin_expect(!mask_all(found), false))
        EACH(q, CB_WIDTH) cb_forget_stationary(found, &line->steady[q]);
    return found;
}

/* F_d and h_d s_d of one variable along the line, less the stationary ones. */
INLINE void cbu_gather(const cbu_line *line, int v, vec *f, vec *s) {
    const int d = line->d;
    const bool balanced = cb_is_balanced_in(line->kind, d, v);
    EACH(q, CB_WIDTH) {
        f[q] = cb_load_flux(cbu_row_of(line, q), cbu_column_of(line, q), d, v);
        if (balanced) f[q] -= line->steady[q].flux[d][v];
        if (!cbu_has_source(line, v)) continue;
        vec u[CB_STATE];
        cb_load_state(cbu_row_of(line, q), cbu_column_of(line, q), u);
        s[q] = cb_residual_source_at(line->c, line->time, cbu_row_of(line, q), cbu_column_of(line, q), d, v, u,
                                     balanced ? &line->steady[q] : NULL);
    }
}

INLINE void cbu_level_zero(const cbu_line *line, int v, const vec *f, const vec *s, vec seen[CB_SIDES],
                           vec curvature[CB_SIDES]) {
    vec flux = cb_empty_sum();
    EACH(side, CB_SIDES) seen[side] = cb_empty_sum();
    cb_add_to_face(CB_HALF_WIDTH, 1, cbu_has_source(line, v), f, s, &flux, seen);
    EACH(side, CB_SIDES) seen[side] += flux;
    EACH(side, CB_SIDES * cb_is_balanced_in(line->kind, line->d, v)) {
        const cb_terms *at = &line->steady[CB_CENTRE + side];
        const vec mean = cb_centred_stationary_flux(CB_HALF_WIDTH, at, 1, line->d, v, 1);
        seen[side] += mean;
        curvature[side] = mean - at->flux[line->d][v];
    }
}

INLINE void cbu_differentiate_in_space(const cbu_line *line, int v, const vec *f, const vec *s,
                                       const cb_line *y_change, cb_line_terms *terms) {
    vec share[CB_WIDTH];
    cb_differentiate_in_space(CB_HALF_WIDTH, line->step, cbu_has_source(line, v), f, s, share);
    EACH(q, CB_WIDTH) {
        const cb_line *other = line->d ? ((const cb_stage_row *)cbu_row_of(line, q))->x_change : y_change;
        if (LAW_DIM == 1) other = cbu_row_of(line, q)->u;
        terms->change[q][v] = LAW_DIM == 2 || cb_is_one_sided(line->kind)
                                  ? share[q] + vec_load(CB_AT(other[v], cbu_column_of(line, q)))
                                  : share[q];
    }
}

/* Adds node q's part in w (F_d(U + epsilon K) - F_d(U - epsilon K)), or half of it for the mass, which is linear.
 */
INLINE void cbu_differentiate_in_time(const cbu_line *line, int q, cb_line_terms *terms, vec *flux) {
    const int d = line->d;
    const double weight = cb_weight_face[CB_HALF_WIDTH][q];
    vec u[CB_STATE], change[LAW_VARS], later[CB_STATE], earlier[CB_STATE], later_flux[LAW_VARS],
        earlier_flux[LAW_VARS];
    cb_load_state(cbu_row_of(line, q), cbu_column_of(line, q), u);
    EACH(v, LAW_VARS) {
        change[v] = terms->change[q][v];
        later[v] = u[v] + change[v];
        earlier[v] = u[v] - change[v];
    }
    cb_copy_carried(u, later);
    cb_copy_carried(u, earlier);
    law_flux(line->c->value, d, later, later_flux);
    law_flux(line->c->value, d, earlier, earlier_flux);
    EACH(v, LAW_VARS) {
        flux[v] += weight * (cb_is_mass(v) ? cb_momentum_along(d, change) : later_flux[v] - earlier_flux[v]);
        if (cbu_has_source(line, v) && !CB_HAS_LINEAR_TERMS)
            terms->source[v][q] =
                cb_whole_source(line->c, line->time + CB_CENTRED_EPSILON, d, v, later, cbu_gradient_at(line, q)) -
                cb_whole_source(line->c, line->time - CB_CENTRED_EPSILON, d, v, earlier, cbu_gradient_at(line, q));
    }
}

INLINE void cbu_centred_level_one(const cbu_line *line, cb_line_terms *terms, vec seen[][CB_SIDES]) {
    vec flux[LAW_VARS];
    EACH(v, LAW_VARS) flux[v] = cb_empty_sum();
    if (CB_LINE_FITS(line->kind))
        EACH(q, CB_WIDTH) cbu_differentiate_in_time(line, q, terms, flux);
    else
        EACH_ROLLED(q, CB_WIDTH) cbu_differentiate_in_time(line, q, terms, flux);
    EACH(v, LAW_VARS) {
        EACH(side, CB_SIDES) seen[v][side] = (cb_is_mass(v) ? 1 : 0.5) / CB_CENTRED_EPSILON * flux[v];
        if (!cbu_has_source(line, v)) continue;
        vec s[CB_WIDTH];
        EACH(q, CB_WIDTH)
            s[q] = CB_HAS_LINEAR_TERMS
                       ? cbu_gradient_at(line, q) * law_source(line->c->value, line->d, v, terms->change[q])
                       : terms->source[v][q];
        cb_add_source_to_face(CB_HALF_WIDTH, (CB_HAS_LINEAR_TERMS ? 1 : 0.5) / CB_CENTRED_EPSILON, s, seen[v]);
    }
}

/* F_d and h_d s_d at U + epsilon K of node q. */
INLINE void cbu_later_terms(const cbu_line *line, const cb_line_terms *terms, int q, vec *f, vec *s) {
    vec later[CB_STATE];
    EACH(v, LAW_VARS) later[v] = terms->change[q][v];
    cb_load_carried(cbu_row_of(line, q), cbu_column_of(line, q), later);
    law_flux(line->c->value, line->d, later, f);
    EACH(v, LAW_VARS)
        if (cbu_has_source(line, v))
            s[v] = cbu_gradient_at(line, q) * law_source(line->c->value, line->d, v, later);
}

/* The nodes go in mirror pairs, so that mirror images round alike. */
INLINE void cbu_add_later_pair(const cbu_line *line, const cb_line_terms *terms, int q, vec *flux,
                               vec seen[][CB_SIDES]) {
    const double *left = cb_weight_face_source[CB_HALF_WIDTH];
    const int image = CB_WIDTH - 1 - q;
    vec f[2][LAW_VARS], s[2][LAW_VARS];
    cbu_later_terms(line, terms, q, f[0], s[0]);
    cbu_later_terms(line, terms, image, f[1], s[1]);
    EACH(v, LAW_VARS) {
        flux[v] += cb_weight_face[CB_HALF_WIDTH][q] * (f[0][v] + f[1][v]);
        if (!cbu_has_source(line, v)) continue;
        seen[v][CB_BEFORE] -= left[q] * s[0][v] + left[image] * s[1][v];
        seen[v][CB_AFTER] += left[q] * s[1][v] + left[image] * s[0][v];
    }
}

/* `zero` is level 0 of these faces. */
INLINE void cbu_one_sided_level_one(const cbu_line *line, const cb_line_terms *terms, const cb_face_row *zero,
                                    vec seen[][CB_SIDES]) {
    const int d = line->d;
    vec flux[LAW_VARS];
    EACH(v, LAW_VARS) flux[v] = seen[v][CB_BEFORE] = seen[v][CB_AFTER] = cb_empty_sum();
    if (CB_LINE_FITS(line->kind))
        EACH(q, CB_HALF_WIDTH) cbu_add_later_pair(line, terms, q, flux, seen);
    else
        EACH_ROLLED(q, CB_HALF_WIDTH) cbu_add_later_pair(line, terms, q, flux, seen);
    EACH(v, LAW_VARS)
        EACH(side, cb_sides_in(line->kind, d, v))
            seen[v][side] = line->inverse_epsilon *
                            (seen[v][side] + flux[v] - vec_load(CB_AT(zero->seen[side][d][v], line->x + 1 - d)));
}
