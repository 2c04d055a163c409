/* First-order faces that keep a density positive and a stationary solution still, whatever H does. Both states move
   to the higher bed, Rusanov's flux is taken there, and each node gets the flux that its move changed. The move is
   along its stationary solution (Castro, Pardo Milanes and Pares 2007), or along one at rest (Audusse et al.
   2004). */
#pragma once

#include "rows.h"
#include "waves.h"

typedef struct {
    vec u[LAW_VARS], potential, term;
} placed_state;

INLINE void place_state(const cb_pass *pass, ptrdiff_t node, placed_state *at) {
    load_field(pass->from[0] + node, pass->grid.plane, at->u);
    wet_if_dry(at->u);
    at->potential = pass->scaled_gradient ? vec_load(pass->potential + node) : vec_of(0);
    at->term = pass->scaled_gradient ? vec_load(pass->potential_term + node) : vec_of(0);
}

/* A move along a solution at rest keeps the velocity and the temperature, and so scales the whole state. */
INLINE mask move_at_rest(const double *c, const placed_state *own, vec term, vec *moved) {
    vec resting[LAW_VARS], arrived[LAW_VARS];
    EACH(v, LAW_VARS) resting[v] = is_momentum(v) ? vec_of(0) : own->u[v];
    const mask found = law_stationary(c, resting, own->term, term, arrived);
    const vec scale = vec_max(vec_select(found, arrived[0], vec_of(0)), vec_of(DRY_FILM)) / own->u[0];
    EACH(v, LAW_VARS) moved[v] = scale * own->u[v];
    return IS_SHALLOW ? mask_true() : found | (arrived[0] <= 0);
}

/* False where the law cannot move the state. */
INLINE mask move_state(const double *c, const placed_state *own, vec term, mask hydrostatic, vec *moved) {
    if (!HAS_MOMENTUM) return law_stationary(c, own->u, own->term, term, moved);
    mask found = move_at_rest(c, own, term, moved);
    if (STATIONARY_AT_REST || LAW_DIM == 2 || mask_all(hydrostatic)) return found;
    vec flowing[LAW_VARS];
    mask flows = law_stationary(c, own->u, own->term, term, flowing);
#ifdef LAW_WEIR
    vec spilling[LAW_VARS];
    law_weir(c, own->u, own->term, term, spilling);
    EACH(v, LAW_VARS) flowing[v] = vec_select(flows, flowing[v], spilling[v]);
    wet_if_dry(flowing);
    flows = mask_true();
#endif
    flows &= ~hydrostatic & (momentum_along(0, flowing) != 0) & (own->u[0] > DRY_FILM);
    EACH(v, LAW_VARS) moved[v] = vec_select(flows, flowing[v], moved[v]);
    return found | flows;
}

/* What a node adds to the face's flux: what its move changed, less the momentum of any mass that stayed behind.
   Where the move says nothing of a variable's source, the source itself is integrated. */
INLINE void push_of_move(const double *c, int d, const placed_state *own, const vec *moved, vec potential,
                         mask found, vec *push) {
    vec flux[LAW_VARS], moved_flux[LAW_VARS];
    law_flux(c, d, own->u, flux);
    law_flux(c, d, moved, moved_flux);
    EACH(v, LAW_VARS) {
        push[v] = vec_of(0);
        if (!law_has_source(d, v)) continue;
        push[v] = (own->potential - potential) * 0.5 * (law_source(c, d, v, own->u) + law_source(c, d, v, moved));
        if (HAS_MOMENTUM && v != 1 + d) continue;
        const vec stayed = HAS_MOMENTUM ? (flux[0] - moved_flux[0]) * velocity_along(d, own->u) : vec_of(0);
        push[v] = vec_select(found, flux[v] - moved_flux[v] - stayed, push[v]);
    }
}

/* Replaces the wanted faces after nodes x, x + 1, ... of row y. */
INLINE void safe_faces_along(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d, mask wanted, mask hydrostatic,
                             face_row *faces) {
    const cb_pass *pass = job->pass;
    const double *c = pass->constants.value;
    placed_state nodes[SIDES];
    vec moved[SIDES][LAW_VARS], push[SIDES][LAW_VARS] = {{{0}}}, flux[SIDES][LAW_VARS];
    EACH(s, SIDES) place_state(pass, offset_of(job, y + d * s) + x + (1 - d) * s, &nodes[s]);
    mask rises = nodes[AFTER].potential < nodes[BEFORE].potential;
    if (HAS_MOMENTUM && law_has_source(d, 1 + d)) rises ^= law_source(c, d, 1 + d, nodes[BEFORE].u) < 0;
    const vec potential = vec_select(rises, nodes[AFTER].potential, nodes[BEFORE].potential),
              term = vec_select(rises, nodes[AFTER].term, nodes[BEFORE].term);
    EACH(s, SIDES) {
        mask found = ~mask_true();
        EACH(v, LAW_VARS) moved[s][v] = nodes[s].u[v];
        if (CAN_BALANCE && pass->scaled_gradient)
            found = move_state(c, &nodes[s], term, hydrostatic, moved[s]) & (nodes[s].potential != potential);
        EACH(v, LAW_VARS) moved[s][v] = vec_select(found, moved[s][v], nodes[s].u[v]);
        if (pass->scaled_gradient) push_of_move(c, d, &nodes[s], moved[s], potential, found, push[s]);
        law_flux(c, d, moved[s], flux[s]);
    }
    const vec speed = fastest_between(c, d, moved[BEFORE], moved[AFTER]);
    EACH(v, LAW_VARS) {
        const vec rusanov = 0.5 * (flux[BEFORE][v] + flux[AFTER][v] - speed * (moved[AFTER][v] - moved[BEFORE][v]));
        EACH(s, SIDES) {
            double *face = AT(faces->seen[s][d][v], x);
            vec_store(face, vec_select(wanted, rusanov + push[s][v], vec_load(face)));
        }
    }
}

OUT_OF_LINE void safe_faces(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d, unsigned wanted,
                            unsigned hydrostatic, face_row *faces) {
    EACH(along, LAW_DIM)
        if (along == d) safe_faces_along(job, y, x, along, mask_of_bits(wanted), mask_of_bits(hydrostatic), faces);
}

/* Was this node, or the one that this ghost copies, flagged in an earlier round of this step? */
static inline bool is_flagged(const cb_pass *pass, ptrdiff_t i, ptrdiff_t j) {
    const ptrdiff_t at[2] = {i, j}, node = cb_grid_source(&pass->grid, 1, at) * pass->grid.pitch +
                                           cb_grid_source(&pass->grid, 0, at);
    const uint32_t round = atomic_load_explicit(&pass->flagged_in[node], memory_order_relaxed);
    return round >= pass->first_round && round < pass->round;
}

/* A bit for each of the faces after nodes x, x + 1, ... that has a flagged node, and so must be redone. */
static unsigned flagged_faces(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d) {
    unsigned bits = 0;
    for (int lane = 0; lane < LANES && x + lane < job->segment.count; lane++) {
        const ptrdiff_t i = job->segment.x + x + lane;
        bits |= (unsigned)(is_flagged(job->pass, i, y) || is_flagged(job->pass, i + 1 - d, y + d)) << lane;
    }
    return bits;
}
