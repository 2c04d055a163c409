/* MUSCL-Hancock (van Leer 1984; Toro 2009), the usual second-order scheme for shocks. The primitive variables get
   the MC limiter's slopes, their values at the faces advance half a step, and a face takes the HLLC flux between
   them, or HLL's where the law has no contact. Water gets the hydrostatic reconstruction (Audusse et al. 2004). A
   node that would not stay admissible is redone at first order. */
#pragma once

#include "../kernel/safe_faces.h"
#include "../kernel/sweep.h"
#include "../kernel/update.h"

typedef struct {
    node_row node; /* its `u` is the state, and `potential_term` is H itself */
    line primitives[LAW_VARS];
} muscl_row;

/* Half a step on, at a node's face after it (BEFORE) and before it (AFTER): the state, H under water, and the
   source between the node and that face. */
typedef struct {
    _Alignas(64) line u[SIDES][LAW_DIM][LAW_VARS], potential[SIDES][LAW_DIM], source[SIDES][LAW_DIM][LAW_VARS];
} hancock_row;

typedef struct {
    cb_buffers shared;
    muscl_row rows[WINDOW_ROWS];
    hancock_row predicted[2]; /* they alternate with the row's parity */
} muscl_buffers;

OUT_OF_LINE void muscl_load(const cb_job *job, ptrdiff_t y, node_row *row) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const ptrdiff_t offset = offset_of(job, y), plane = pass->grid.plane, end = job->segment.count + 2;
    const double *state = pass->from[0] + offset, *potential = pass->potential;
    const bool fetches = pass->fetches;
    for (ptrdiff_t x = -LANES; x < end; x += LANES) {
        vec u[LAW_VARS], primitives[LAW_VARS];
        load_field(state + x, plane, u);
        if (fetches) fetch_ahead(state + x, plane);
        wet_if_dry(u);
        law_to_primitives(constants.value, u, primitives);
        EACH(v, LAW_VARS) {
            vec_store(AT(row->u[v], x), u[v]);
            vec_store(AT(((muscl_row *)row)->primitives[v], x), primitives[v]);
        }
        if (IS_SHALLOW && potential) vec_store(AT(row->potential_term, x), vec_load(potential + offset + x));
    }
}

/* Half of minmod(2 before, 2 after, (before + after) / 2). */
INLINE vec half_mc_slope(vec before, vec after) {
    const vec low = vec_min(vec_max(before, after), vec_of(0)), high = vec_max(vec_min(before, after), vec_of(0));
    return vec_max(low, vec_min(0.25 * (before + after), high));
}

/* Under a scalar flux that is not convex, steep slopes lead to shocks that are not the entropy solution (Kurganov,
   Petrova and Popov 2007). The slopes are then minmod's, and a node beside an inflection has none. */
INLINE vec cautious_half_slope(const double *c, int d, vec centre, vec before, vec after) {
    face_waves waves;
    scalar_waves(c, d, centre - before, centre + after, &waves);
    return 0.5 * waves.convexity * vec_max(vec_min(vec_max(before, after), vec_of(0)), vec_min(before, after));
}

/* Under such a flux an overshoot grows into a wave of its own. */
INLINE vec within_neighbours(const muscl_row *const *rows, ptrdiff_t x, vec value) {
    vec low = vec_load(AT(rows[1]->primitives[0], x)), high = low;
    EACH(d, LAW_DIM)
        EACH(s, SIDES) {
            const int toward = 2 * s - 1;
            const vec other = vec_load(AT(rows[1 + d * toward]->primitives[0], x + (1 - d) * toward));
            low = vec_min(other, low);
            high = vec_max(other, high);
        }
    return vec_max(low, vec_min(high, value));
}

/* `rows` are those below, of and above the nodes. */
INLINE void predict_nodes(const double *c, const double *ratio, const muscl_row *const *rows, const vec *gradient,
                          bool sourced, bool nonconvex, ptrdiff_t x, hancock_row *out) {
    const bool over_bed = IS_SHALLOW && sourced;
    vec u[LAW_VARS], centre[LAW_VARS], change[LAW_VARS], face[SIDES][LAW_DIM][LAW_VARS], half_rise[LAW_DIM];
    load_state(&rows[1]->node, x, u);
    EACH(v, LAW_VARS) {
        centre[v] = vec_load(AT(rows[1]->primitives[v], x));
        change[v] = vec_of(-0.0);
    }
    EACH(d, LAW_DIM) {
        vec primitives[SIDES][LAW_VARS], flux[SIDES][LAW_VARS];
        half_rise[d] = 0.5 * gradient[d];
        EACH(v, LAW_VARS) {
            const vec before = centre[v] - vec_load(AT(rows[1 - d]->primitives[v], x - (1 - d))),
                      after = vec_load(AT(rows[1 + d]->primitives[v], x + 1 - d)) - centre[v];
            const vec half_slope =
                nonconvex ? cautious_half_slope(c, d, centre[v], before, after) : half_mc_slope(before, after);
            primitives[BEFORE][v] = centre[v] + half_slope;
            primitives[AFTER][v] = centre[v] - half_slope;
            if (!over_bed || v > 0) continue;
            /* The surface h - H is limited too, and the bed under the faces follows from the two. */
            const vec own = vec_load(AT(rows[1]->node.potential_term, x));
            half_rise[d] =
                half_slope -
                half_mc_slope(before - (own - vec_load(AT(rows[1 - d]->node.potential_term, x - (1 - d)))),
                              after - (vec_load(AT(rows[1 + d]->node.potential_term, x + 1 - d)) - own));
        }
        EACH(s, SIDES) {
            wet_if_dry(primitives[s]);
            law_from_primitives(c, primitives[s], face[s][d]);
            law_flux(c, d, face[s][d], flux[s]);
        }
        EACH(v, LAW_VARS) {
            change[v] += 0.5 * ratio[d] * (flux[AFTER][v] - flux[BEFORE][v]);
            if (sourced && law_has_source(d, v)) change[v] += ratio[d] * half_rise[d] * law_source(c, d, v, u);
        }
    }
    mask sound = mask_true();
    EACH(s, SIDES)
        EACH(d, LAW_DIM) {
            EACH(v, LAW_VARS) face[s][d][v] += change[v];
            if (nonconvex && !sourced) face[s][d][0] = within_neighbours(rows, x, face[s][d][0]);
            sound &= law_admissible(c, face[s][d]);
        }
    EACH(s, SIDES)
        EACH(d, LAW_DIM) {
            vec between[LAW_VARS];
            const vec rise =
                (s == BEFORE ? 1.0 : -1.0) * (over_bed ? vec_select(sound, half_rise[d], vec_of(0)) : half_rise[d]);
            EACH(v, LAW_VARS) {
                face[s][d][v] = vec_select(sound, face[s][d][v], u[v]);
                between[v] = 0.5 * (face[s][d][v] + vec_select(sound, u[v] + change[v], u[v]));
                vec_store(AT(out->u[s][d][v], x), face[s][d][v]);
            }
            EACH(v, LAW_VARS)
                if (sourced && law_has_source(d, v))
                    vec_store(AT(out->source[s][d][v], x), rise * law_source(c, d, v, between));
            if (over_bed)
                vec_store(AT(out->potential[s][d], x), vec_load(AT(rows[1]->node.potential_term, x)) + rise);
        }
}

/* Of the row that is j above the window's centre, row y. */
INLINE void predict_row(const cb_job *job, ptrdiff_t y, int j, bool sourced) {
    const cb_pass *pass = job->pass;
    const cb_constants constants = pass->constants;
    const double ratio[2] = {pass->ratio[0], pass->ratio[1]};
    const ptrdiff_t end = job->segment.count + 1;
    const bool nonconvex =
        MAY_BE_NONCONVEX && !(is_convex_on_grid(pass, 0) && is_convex_on_grid(pass, LAW_DIM - 1));
    const muscl_row *rows[3];
    EACH(k, 3) rows[k] = (const muscl_row *)window_of(job)[(j + k - 1) * (LAW_DIM - 1)];
    hancock_row *out = &((muscl_buffers *)job->buffers)->predicted[(y + j) & 1];
    for (ptrdiff_t x = -LANES; x < end; x += LANES) {
        vec gradient[LAW_DIM] = {{0}};
        if (sourced && !IS_SHALLOW)
            EACH(d, LAW_DIM)
                gradient[d] = vec_load(pass->scaled_gradient + d * pass->grid.plane + offset_of(job, y + j) + x);
        predict_nodes(constants.value, ratio, rows, gradient, sourced, nonconvex, x, out);
    }
    count_evaluations(job, -LANES, end, 4 * LAW_DIM);
}

/* Bounds on the slowest and the fastest wave, with Davis's estimate where the law's speeds have signs. */
INLINE void outer_speeds(const double *c, int d, const vec *left, const vec *right, vec *slowest, vec *fastest) {
#ifdef LAW_WAVES
    vec at_left[LAW_VARS], at_right[LAW_VARS];
    law_wave_speeds(c, d, left, at_left);
    law_wave_speeds(c, d, right, at_right);
    *slowest = vec_min(vec_min(at_left[0], at_right[0]), vec_of(0));
    *fastest = vec_max(vec_max(at_left[LAW_VARS - 1], at_right[LAW_VARS - 1]), vec_of(1e-150));
#else
    *fastest = vec_max(fastest_between(c, d, left, right), vec_of(1e-150));
    *slowest = -*fastest;
#endif
}

INLINE void riemann_flux(const double *c, int d, const vec *left, const vec *right, vec *flux) {
    vec slowest, fastest, left_flux[LAW_VARS], right_flux[LAW_VARS], left_rest[LAW_VARS], right_rest[LAW_VARS];
    law_flux(c, d, left, left_flux);
    law_flux(c, d, right, right_flux);
    outer_speeds(c, d, left, right, &slowest, &fastest);
    /* S U - F is the same on both sides of a wave of speed S. */
    EACH(v, LAW_VARS) {
        left_rest[v] = slowest * left[v] - left_flux[v];
        right_rest[v] = fastest * right[v] - right_flux[v];
    }
    const int energies = HAS_CONTACT * (LAW_VARS - 1 - LAW_DIM);
    if (!energies) {
        const vec inverse = 1 / (fastest - slowest);
        EACH(v, LAW_VARS) flux[v] = (slowest * right_rest[v] - fastest * left_rest[v]) * inverse;
        if (HAS_CONTACT && LAW_DIM == 2)
            flux[HAS_CONTACT * (2 - d)] =
                flux[0] * vec_select(flux[0] > 0, velocity_along(1 - d, left), velocity_along(1 - d, right));
        return;
    }
    const vec contact =
        (momentum_along(d, right_rest) - momentum_along(d, left_rest)) / (right_rest[0] - left_rest[0]);
    const mask from_left = (slowest == 0) | ((contact > 0) & (fastest > 1e-150));
    const vec outer = vec_select(from_left, slowest, fastest), inverse = 1 / (outer - contact);
    vec rest[LAW_VARS];
    EACH(v, LAW_VARS) rest[v] = vec_select(from_left, left_rest[v], right_rest[v]);
    const vec push = outer * (contact * rest[0] - momentum_along(d, rest)); /* S p* */
    EACH(v, LAW_VARS)
        flux[v] = (contact * rest[v] + (v == 1 + d         ? push
                                        : v == 1 + LAW_DIM ? contact * push
                                                           : vec_of(-0.0))) *
                  inverse;
}

INLINE void muscl_faces_along(const cb_job *job, ptrdiff_t y, int d, bool sourced) {
    const cb_constants constants = job->pass->constants;
    const hancock_row *predicted = ((muscl_buffers *)job->buffers)->predicted,
                      *rows[SIDES] = {&predicted[y & 1], &predicted[(y + d) & 1]};
    face_row *faces = &job->buffers->faces[y & 1];
    const ptrdiff_t end = job->segment.count;
    for (ptrdiff_t x = d - 1; x < end; x += LANES) {
        placed_state sides[SIDES];
        vec moved[SIDES][LAW_VARS], push[SIDES][LAW_VARS] = {{{0}}}, flux[LAW_VARS];
        EACH(s, SIDES) {
            EACH(v, LAW_VARS) moved[s][v] = sides[s].u[v] = vec_load(AT(rows[s]->u[s][d][v], x + (1 - d) * s));
            if (IS_SHALLOW && sourced) sides[s].potential = vec_load(AT(rows[s]->potential[s][d], x + (1 - d) * s));
        }
        EACH(s, SIDES) {
            if (!IS_SHALLOW || !sourced) continue;
            const vec higher = vec_min(sides[BEFORE].potential, sides[AFTER].potential);
            const vec scale =
                vec_max(sides[s].u[0] + (higher - sides[s].potential), vec_of(DRY_FILM)) * (1 / sides[s].u[0]);
            EACH(v, LAW_VARS) moved[s][v] *= scale;
            push_of_move(constants.value, d, &sides[s], moved[s], higher, mask_true(), push[s]);
        }
        riemann_flux(constants.value, d, moved[BEFORE], moved[AFTER], flux);
        EACH(s, 1 + sourced)
            EACH(v, LAW_VARS) {
                const bool has_source = sourced && law_has_source(d, v);
                vec_store(AT(faces->seen[s][d][v], x),
                          has_source
                              ? flux[v] + push[s][v] - vec_load(AT(rows[s]->source[s][d][v], x + (1 - d) * s))
                              : flux[v]);
            }
    }
}

OUT_OF_LINE void muscl_faces(const cb_job *job, ptrdiff_t y) {
    const bool priming = y < job->segment.y;
    EACH(sourced, 2) {
        if (sourced != (job->pass->scaled_gradient != NULL)) continue;
        for (int j = LAW_DIM - 1 - priming; j < LAW_DIM; j++) predict_row(job, y, j, sourced);
        EACH(d, LAW_DIM)
            if (d || !priming) muscl_faces_along(job, y, d, sourced);
    }
    for (int d = priming; d < LAW_DIM && job->pass->round > job->pass->first_round; d++)
        for (ptrdiff_t x = -1; x < job->segment.count; x += LANES) {
            const unsigned redone = flagged_faces(job, y, x, d);
            if (redone) safe_faces(job, y, x, d, redone, redone, &job->buffers->faces[y & 1]);
        }
}

OUT_OF_LINE void muscl_update(const cb_job *job) { update_from_faces(job, job->pass->scaled_gradient, true); }

static void muscl_sweep(const cb_job *job) {
    sweep_segment(job, (row_steps){ROWS_IN(((muscl_buffers *)job->buffers)->rows), .below = 1, .above = 2,
                                   .load = muscl_load, .faces = muscl_faces, .update = muscl_update});
}

static void describe_muscl(cb_scheme *scheme) {
    scheme->order = scheme->reach = scheme->fields_moved = 2;
    scheme->passes = 1;
    scheme->stable_cfl = 1;
    scheme->default_cfl = 0.8;
    scheme->rough_cost = 1.2 * LAW_DIM * STATE_COST;
}

static const cb_family muscl_family = {.name = "muscl",
                                       .summary = "baseline: MUSCL-Hancock with HLLC and the MC limiter",
                                       .citation = "van Leer; Toro",
                                       .for_shocks = "gcat",
                                       .only_half_width = 1,
                                       .marker = 3,
                                       .redoes = true,
                                       .tallies_outflow = true,
                                       .buffer_bytes = sizeof(muscl_buffers),
                                       .describe = describe_muscl,
                                       .sweep = muscl_sweep};
