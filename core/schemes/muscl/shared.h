/* Defines what rung.h declares. */
#pragma once

#include "../../fallback/cliffs.h"
#include "hancock.h"
#include "rung.h"

/* False where they have a sharp bend, or a large contrast beside them. */
INLINE mask cb_gather_from_state(const cb_pass *pass, ptrdiff_t node, cb_hancock_nodes *nodes) {
    const cb_constants *c = &pass->constants;
    const double *bends = cb_bends_of(pass);
    cb_load_sound(pass->from[0] + node, pass->grid.plane, nodes->u);
    vec centre[CB_STATE], least = nodes->u[0], largest = least;
    cb_to_sloped(c, nodes->u, centre);
    EACH(v, LAW_VARS) nodes->centre[v] = centre[v];
    nodes->potential = pass->potential ? vec_load(pass->potential + node) : vec_of(0);
    nodes->sound = mask_true();
    EACH(d, LAW_DIM) {
        nodes->gradient[d] = vec_load(pass->scaled_gradient + d * pass->grid.plane + node);
        EACH(s, CB_SIDES) {
            const ptrdiff_t beside = node + (1 - 2 * s) * (d ? pass->grid.pitch : 1);
            vec u[CB_STATE];
            cb_load_sound(pass->from[0] + beside, pass->grid.plane, u);
            cb_to_sloped(c, u, nodes->beside[s][d]);
            cb_copy_carried(u, nodes->beside[s][d]);
            nodes->potential_beside[s][d] = pass->potential ? vec_load(pass->potential + beside) : vec_of(0);
            least = vec_min(u[0], least);
            largest = vec_max(u[0], largest);
        }
    }
    return (bends ? ~cb_is_state_too_bent(c, nodes->u, vec_load(bends + node)) : mask_true()) &
           (CB_FEARS_CONTRAST ? least > CB_LEAST_CONTRAST * largest + CB_LEAST_AMOUNT : mask_true());
}

/* muscl2 keeps no stationary solution but a level surface. A well-balanced form that has others stays with first
   order. */
INLINE bool cb_would_lose_balance(const cb_pass *pass) {
    return cb_form_of(pass) == CB_BALANCED && pass->potential_range > 0 &&
           !(CB_HAS_SURFACE && CB_STATIONARY_AT_REST);
}

unsigned cb_muscl_rung(const cb_job *job, cb_face_place place, unsigned asked) {
    const cb_pass *pass = job->pass;
    if (!CB_REACTS || cb_would_lose_balance(pass)) return asked;
    const cb_constants *c = &pass->constants;
    const ptrdiff_t x = place.x, y = place.y;
    const int d = place.d;
    mask made = mask_of_bits(asked);
    cb_hancock_side sides[CB_SIDES];
    vec seen[CB_SIDES][LAW_VARS] = {{{0}}};
    for (int s = 0; s < CB_SIDES; s++) {
        cb_hancock_nodes nodes;
        cb_hancock_side all[CB_SIDES][LAW_DIM];
        made &= cb_gather_from_state(pass, cb_offset_of(job, y + d * s) + x + (1 - d) * s, &nodes);
        if (!mask_any(made)) return asked;
        cb_hancock_predict(c, pass->ratio, pass->largest.value, &nodes, true, CB_MAY_BE_NONCONVEX, s + 2 * d, all);
        sides[s] = all[s][d];
    }
    CB_SWITCH(along, LAW_DIM, d) cb_hancock_face(c, along, true, sides, seen);
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) {
            double *face = CB_AT(job->buffers->faces[y & 1].seen[s][d][v], x);
            vec_store(face, vec_select(made, seen[s][v], vec_load(face)));
        }
    return asked & ~mask_bits(made);
}
