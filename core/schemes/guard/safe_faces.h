/* First-order faces that keep a density positive and a stationary solution still, whatever H does. Both states move
   to the higher bed, Rusanov's flux is taken there, and each node gets the flux that its move changed. The move is
   along its stationary solution (Castro, Pardo Milanes and Pares 2007), or along one at rest (Audusse et al.
   2004). */
#pragma once

#include "../../sweep/waves.h"
#include "redo.h"

INLINE void cb_place_state(const cb_pass *pass, ptrdiff_t node, cb_placed_state *at) {
    cb_load_field(pass->from[0] + node, pass->grid.plane, at->u);
    cb_wet_if_dry(at->u);
    at->potential = pass->scaled_gradient ? vec_load(pass->potential + node) : vec_of(0);
    at->ground = pass->scaled_gradient ? vec_load(pass->ground + node) : vec_of(0);
}

/* A move along a solution at rest keeps the velocity and the temperature, and so scales the whole state. */
INLINE mask cb_move_at_rest(const double *c, const cb_placed_state *own, vec ground, vec *moved) {
    vec resting[LAW_VARS], arrived[LAW_VARS];
    EACH(v, LAW_VARS) resting[v] = cb_is_momentum(v) ? vec_of(0) : own->u[v];
    const mask found = law_stationary(c, resting, own->ground, ground, arrived);
    const vec scale = vec_max(vec_select(found, arrived[0], vec_of(0)), vec_of(CB_DRY_FILM)) / own->u[0];
    EACH(v, LAW_VARS) moved[v] = scale * own->u[v];
    return CB_IS_SHALLOW ? mask_true() : found | (arrived[0] <= 0);
}

/* False where the law cannot move the state. */
INLINE mask cb_move_state(const double *c, const cb_placed_state *own, vec ground, mask hydrostatic, vec *moved) {
    if (!CB_HAS_MOMENTUM) return law_stationary(c, own->u, own->ground, ground, moved);
    mask found = cb_move_at_rest(c, own, ground, moved);
    if (CB_STATIONARY_AT_REST || LAW_DIM == 2 || mask_all(hydrostatic)) return found;
    vec flowing[LAW_VARS];
    mask flows = law_stationary(c, own->u, own->ground, ground, flowing);
#ifdef LAW_WEIR
    vec spilling[LAW_VARS];
    law_weir(c, own->u, own->ground, ground, spilling);
    EACH(v, LAW_VARS) flowing[v] = vec_select(flows, flowing[v], spilling[v]);
    cb_wet_if_dry(flowing);
    flows = mask_true();
#endif
    flows &= ~hydrostatic & (cb_momentum_along(0, flowing) != 0) & (own->u[0] > CB_DRY_FILM);
    EACH(v, LAW_VARS) moved[v] = vec_select(flows, flowing[v], moved[v]);
    return found | flows;
}

INLINE void cb_safe_faces_along(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d, mask wanted, mask hydrostatic) {
    const cb_pass *pass = job->pass;
    const double *c = pass->constants.value;
    cb_placed_state nodes[CB_SIDES];
    vec moved[CB_SIDES][LAW_VARS], push[CB_SIDES][LAW_VARS] = {{{0}}}, flux[CB_SIDES][LAW_VARS];
    EACH(s, CB_SIDES) cb_place_state(pass, cb_offset_of(job, y + d * s) + x + (1 - d) * s, &nodes[s]);
    mask rises = nodes[CB_AFTER].potential < nodes[CB_BEFORE].potential;
    if (CB_HAS_MOMENTUM && law_has_source(d, 1 + d)) rises ^= law_source(c, d, 1 + d, nodes[CB_BEFORE].u) < 0;
    const vec potential = vec_select(rises, nodes[CB_AFTER].potential, nodes[CB_BEFORE].potential),
              ground = vec_select(rises, nodes[CB_AFTER].ground, nodes[CB_BEFORE].ground);
    EACH(s, CB_SIDES) {
        mask found = ~mask_true();
        EACH(v, LAW_VARS) moved[s][v] = nodes[s].u[v];
        if (CB_CAN_BALANCE && pass->scaled_gradient)
            found = cb_move_state(c, &nodes[s], ground, hydrostatic, moved[s]) & (nodes[s].potential != potential);
        EACH(v, LAW_VARS) moved[s][v] = vec_select(found, moved[s][v], nodes[s].u[v]);
        if (pass->scaled_gradient) cb_push_of_move(c, d, &nodes[s], moved[s], potential, found, push[s]);
        law_flux(c, d, moved[s], flux[s]);
    }
    const vec speed = cb_fastest_between(c, d, moved[CB_BEFORE], moved[CB_AFTER]);
    EACH(v, LAW_VARS) {
        const vec rusanov =
            0.5 * (flux[CB_BEFORE][v] + flux[CB_AFTER][v] - speed * (moved[CB_AFTER][v] - moved[CB_BEFORE][v]));
        EACH(s, CB_SIDES) {
            double *face = CB_AT(job->buffers->faces[y & 1].seen[s][d][v], x);
            vec_store(face, vec_select(wanted, rusanov + push[s][v], vec_load(face)));
        }
    }
}

void cb_safe_faces(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d, unsigned wanted, unsigned hydrostatic) {
    CB_SWITCH(along, LAW_DIM, d)
        cb_safe_faces_along(job, y, x, along, mask_of_bits(wanted), mask_of_bits(hydrostatic));
}

/* Was this node, or the one that this ghost copies, flagged in an earlier round of this step? */
static inline bool cb_is_flagged(const cb_job *job, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &job->pass->grid;
    const ptrdiff_t at[2] = {i, j}, node = cb_grid_source(grid, 1, at) * grid->pitch + cb_grid_source(grid, 0, at);
    const uint32_t round = atomic_load_explicit(&job->rounds->flagged_in[node], memory_order_relaxed);
    return round >= job->rounds->first && round < job->rounds->current;
}

unsigned cb_flagged_faces(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d) {
    unsigned bits = 0;
    for (int lane = 0; lane < LANES && x + lane < job->segment.count; lane++) {
        const ptrdiff_t i = job->segment.x + x + lane;
        bits |= (unsigned)(cb_is_flagged(job, i, y) || cb_is_flagged(job, i + 1 - d, y + d)) << lane;
    }
    return bits;
}
