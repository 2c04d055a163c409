/* The two halves of MUSCL-Hancock, for a vector of nodes and of faces. */
#pragma once

#include "../../limiters.h"
#include "../../source/implicit.h"

/* Nodes, and those beyond their faces after them (BEFORE) and before them (AFTER). Primitives have their fields. */
typedef struct {
    vec u[CB_STATE], centre[LAW_VARS], beside[CB_SIDES][LAW_DIM][CB_STATE];
    vec potential, potential_beside[CB_SIDES][LAW_DIM]; /* under a free surface */
    vec gradient[LAW_DIM];                              /* in any other law */
    mask sound;                                         /* a node that is not gives its own state to its faces */
} cb_hancock_nodes;

/* Half a step on, at one face of a node: the state, H under a free surface, and the source between the node and
 * that face.
 */
typedef struct {
    cb_placed_state at;
    vec source[LAW_VARS];
} cb_hancock_side;

/* What gets the slopes: the primitives, and where a law gives none, the fraction of all that goes with the mass. */
INLINE bool cb_lacks_fraction(const cb_constants *c, int v) {
    return !CB_HAS_PRIMITIVES && !cb_is_scalar(v) && cb_is_carried(c, v);
}
INLINE void cb_to_sloped(const cb_constants *c, const vec *u, vec *sloped) {
    law_to_primitives(c->value, u, sloped);
    EACH(v, LAW_VARS)
        if (cb_lacks_fraction(c, v)) sloped[v] *= 1 / u[0];
}
INLINE void cb_from_sloped(const cb_constants *c, const vec *sloped, vec *u) {
    law_from_primitives(c->value, sloped, u);
    EACH(v, LAW_VARS)
        if (cb_lacks_fraction(c, v)) u[v] *= u[0];
}

/* Under a scalar flux that is not convex, steep slopes lead to shocks that are not the entropy solution (Kurganov,
   Petrova and Popov 2007). The slopes are then minmod's, and a node beside an inflection has none. */
INLINE vec cb_cautious_half_slope(const cb_constants *c, int d, const vec *u, vec centre, vec before, vec after) {
    cb_face_waves waves = {.convexity = vec_of(1)};
    cb_refine_waves(c, d, u, centre - before, centre + after, &waves);
    return 0.5 * waves.convexity * cb_minmod(before, after);
}

/* Under such a flux an overshoot grows into a wave of its own. */
INLINE vec cb_within_neighbours(const cb_hancock_nodes *nodes, vec value) {
    vec low = nodes->centre[0], high = low;
    EACH(d, LAW_DIM)
        EACH(s, CB_SIDES) {
            low = vec_min(nodes->beside[s][d][0], low);
            high = vec_max(nodes->beside[s][d][0], high);
        }
    return vec_max(low, vec_min(high, value));
}

/* In a shock that compresses more than tenfold, a slope would send a heavy node's face off at the speed of the
   light stream. The node could then never spread. So it has none if that stream's ram is a tenth of its own
   stiffness. */
INLINE mask cb_is_rammed(const cb_constants *c, const cb_hancock_nodes *nodes) {
    const vec *centre = nodes->centre;
    vec least = centre[0];
    mask rammed = ~mask_true();
    EACH(d, LAW_DIM)
        EACH(s, CB_SIDES) least = vec_min(nodes->beside[s][d][0], least);
    if (!CB_HAS_MOMENTUM || __builtin_expect(!mask_any(centre[0] > CB_STRONG_CONTACT * least), true)) return rammed;
    const vec sound = cb_sound_speed_of(c, nodes->u);
    EACH(d, LAW_DIM)
        EACH(s, CB_SIDES) {
            const vec *beside = nodes->beside[s][d], light = CB_STRONG_CONTACT * beside[0],
                      approach = (1 - 2 * s) * (cb_momentum_along(d, centre) - cb_momentum_along(d, beside));
            rammed |= (centre[0] > light) & (light * approach * vec_abs(approach) > centre[0] * sound * sound);
        }
    return rammed;
}

/* Where R is stiff the half step is implicit, so that the flux is that of a relaxed state. In the lanes that are
   `driven` along d, R and not a flux balances S. That must then be of the same state as R, not of the node. */
INLINE void cb_relax_face(const cb_constants *c, const double *ratio, const vec *half_rise, bool sourced,
                          mask stiff, const mask *driven, const vec *node, vec *face) {
    vec start[CB_STATE];
    EACH(v, CB_STATE) start[v] = face[v];
    EACH(d, LAW_DIM)
        EACH(v, LAW_VARS)
            if (sourced && law_has_source(d, v) && cb_reacts(v))
                face[v] += vec_select(driven[d],
                                      ratio[d] * half_rise[d] *
                                          (law_source(c->value, d, v, start) - law_source(c->value, d, v, node)),
                                      vec_of(0));
    cb_relax(c, 0.5, stiff & law_admissible(c->value, face), face);
}

enum { CB_EVERY_SIDE = -1 };

/* If only one side is `needed`, as s + 2 d, the others are spared their implicit half step. */
INLINE void cb_hancock_predict(const cb_constants *c, const double *ratio, double largest,
                               const cb_hancock_nodes *nodes, bool sourced, bool nonconvex, int needed,
                               cb_hancock_side out[CB_SIDES][LAW_DIM]) {
    const bool under_surface = CB_HAS_SURFACE && sourced;
    const vec *u = nodes->u, *centre = nodes->centre;
    const mask stiff = cb_is_stiff(u, largest);
    mask sound = nodes->sound & ~cb_is_rammed(c, nodes), driven[LAW_DIM];
    vec change[LAW_VARS], face[CB_SIDES][LAW_DIM][CB_STATE], half_rise[LAW_DIM];
    EACH(v, LAW_VARS) change[v] = vec_of(-0.0);
    EACH(d, LAW_DIM) {
        vec primitives[CB_SIDES][CB_STATE], flux[CB_SIDES][LAW_VARS];
        mask sloped = mask_true();
        driven[d] = stiff;
        half_rise[d] = 0.5 * nodes->gradient[d];
        EACH(v, LAW_VARS) {
            const vec before = centre[v] - nodes->beside[CB_AFTER][d][v],
                      after = nodes->beside[CB_BEFORE][d][v] - centre[v];
            vec half_slope = nonconvex ? cb_cautious_half_slope(c, d, u, centre[v], before, after)
                                       : cb_half_mc_slope(before, after);
            if (under_surface && v == 0)
                half_rise[d] = cb_half_rise_under(
                    u, centre[0],
                    (cb_node_slopes){before, after, nodes->potential - nodes->potential_beside[CB_AFTER][d],
                                     nodes->potential_beside[CB_BEFORE][d] - nodes->potential, half_slope},
                    largest, &driven[d], &sloped);
            if (under_surface) half_slope = vec_select(sloped, half_slope, vec_of(0));
            primitives[CB_BEFORE][v] = centre[v] + half_slope;
            primitives[CB_AFTER][v] = centre[v] - half_slope;
        }
        if (under_surface) half_rise[d] = vec_select(sloped, half_rise[d], vec_of(0));
        EACH(s, CB_SIDES) {
            cb_average_carried(u, nodes->beside[s][d], primitives[s]);
            cb_copy_carried(primitives[s], face[s][d]);
            cb_make_sound(primitives[s]);
            cb_from_sloped(c, primitives[s], face[s][d]);
            law_flux(c->value, d, face[s][d], flux[s]);
        }
        EACH(v, LAW_VARS) {
            change[v] += 0.5 * ratio[d] * (flux[CB_AFTER][v] - flux[CB_BEFORE][v]);
            if (sourced && law_has_source(d, v))
                change[v] += ratio[d] * half_rise[d] * law_source(c->value, d, v, u);
            if (cb_reacts(v)) change[v] += 0.5 * ratio[d] * cb_scaled_reaction(c, 0, d, v, u);
        }
    }
    const bool any_stiff = CB_REACTS && mask_any(stiff);
    EACH(s, CB_SIDES)
        EACH(d, LAW_DIM) {
            EACH(v, LAW_VARS) face[s][d][v] += change[v];
            if (any_stiff && (needed == CB_EVERY_SIDE || needed == s + 2 * d))
                cb_relax_face(c, ratio, half_rise, sourced, stiff, driven, u, face[s][d]);
            if (nonconvex && !sourced) face[s][d][0] = cb_within_neighbours(nodes, face[s][d][0]);
            sound &= law_admissible(c->value, face[s][d]);
        }
    vec later[CB_STATE];
    EACH(v, CB_STATE) later[v] = v < LAW_VARS ? vec_select(sound, u[v] + change[v], u[v]) : u[v];
    if (any_stiff) cb_relax(c, 0.5, stiff & sound, later);
    EACH(s, CB_SIDES)
        EACH(d, LAW_DIM) {
            cb_hancock_side *side = &out[s][d];
            vec between[CB_STATE];
            const vec rise = (s == CB_BEFORE ? 1.0 : -1.0) *
                             (under_surface ? vec_select(sound, half_rise[d], vec_of(0)) : half_rise[d]);
            EACH(v, CB_STATE) {
                side->at.u[v] = vec_select(sound, face[s][d][v], u[v]);
                between[v] = 0.5 * (side->at.u[v] + later[v]);
            }
            EACH(v, LAW_VARS)
                side->source[v] =
                    (sourced && law_has_source(d, v) ? rise * law_source(c->value, d, v, between) : vec_of(-0.0)) +
                    (cb_reacts(v) ? (0.5 - s) * cb_scaled_reaction(c, 0.5, d, v, later) : vec_of(-0.0));
            side->at.potential = nodes->potential + rise;
        }
}

/* The face between two sides, as each of their nodes sees it. */
INLINE void cb_hancock_face(const cb_constants *c, int d, bool sourced, const cb_hancock_side sides[CB_SIDES],
                            vec seen[CB_SIDES][LAW_VARS]) {
    const bool under_surface = CB_HAS_SURFACE && sourced;
    vec moved[CB_SIDES][CB_STATE], push[CB_SIDES][LAW_VARS] = {{{0}}}, flux[LAW_VARS];
    EACH(s, CB_SIDES)
        EACH(v, CB_STATE) moved[s][v] = sides[s].at.u[v];
    const vec higher =
        under_surface ? vec_min(sides[CB_BEFORE].at.potential, sides[CB_AFTER].at.potential) : vec_of(0);
    EACH(s, CB_SIDES * under_surface) cb_move_under_surface(&sides[s].at, higher, moved[s]);
    cb_riemann_flux(c, d, moved[CB_BEFORE], moved[CB_AFTER], flux);
    cb_hold_flux(d, sides[CB_BEFORE].at.u, sides[CB_AFTER].at.u, moved,
                 cb_is_frozen(sides[CB_BEFORE].at.u) & cb_is_frozen(sides[CB_AFTER].at.u), flux);
    EACH(s, CB_SIDES * under_surface)
        cb_push_of_move(c, d, &sides[s].at, moved[s], higher, mask_true(), flux, push[s]);
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS)
            seen[s][v] = sourced && cb_has_any_source(d, v) ? flux[v] + push[s][v] - sides[s].source[v] : flux[v];
}
