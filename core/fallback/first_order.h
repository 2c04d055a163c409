/* First-order faces that keep the amount positive and a stationary solution still, whatever H does. */
#pragma once

#include "ladder.h"

/* 1. The two nodes, and the upper one: that which the matter's weight pulls away from. */
INLINE void cb_place_nodes(const cb_constants *c, cb_low_face *face) {
    const cb_pass *pass = face->pass;
    cb_placed_state *nodes = face->nodes;
    EACH(s, CB_SIDES) {
        const ptrdiff_t at = face->node + s * (face->d ? pass->grid.pitch : 1);
        cb_load_sound(pass->from[0] + at, pass->grid.plane, nodes[s].u);
        nodes[s].potential = pass->potential ? vec_load(pass->potential + at) : vec_of(0);
        nodes[s].ground = pass->potential ? cb_ground_at(pass, c, at) : (cb_ground){{{0}}};
        face->stiff[s] = cb_is_stiff(nodes[s].u, pass->largest.value);
    }
    const mask rises = face->rises = (nodes[CB_AFTER].potential < nodes[CB_BEFORE].potential) ^
                                     (cb_weight_of(c, face->d, nodes[CB_BEFORE].u) < 0);
    face->upper.potential = vec_select(rises, nodes[CB_AFTER].potential, nodes[CB_BEFORE].potential);
    EACH(k, CB_GROUND_PARTS)
        face->upper.ground.part[k] =
            vec_select(rises, nodes[CB_AFTER].ground.part[k], nodes[CB_BEFORE].ground.part[k]);
    EACH(v, CB_STATE) face->upper.u[v] = vec_select(rises, nodes[CB_AFTER].u[v], nodes[CB_BEFORE].u[v]);
}

/* 2. V = each node's stationary solution at the upper node's H. One that is redone moves as if at rest. */
INLINE void cb_move_nodes(const cb_constants *c, mask wanted, cb_low_face *face) {
    const bool has_potential = face->pass->potential;
    face->at_rest = has_potential ? face->redone | cb_must_move_at_rest(face) : face->redone;
    EACH(s, CB_SIDES) {
        EACH(v, CB_STATE) face->moved[s][v] = face->nodes[s].u[v];
        face->found[s] = has_potential ? cb_move_state(c, face->d, &face->nodes[s], &face->upper,
                                                       face->at_rest | ~wanted, face->moved[s])
                                       : ~mask_true();
    }
}

/* 3. Rusanov's flux:  through = (F(V_L) + F(V_R) - s (V_R - V_L)) / 2, where s bounds the waves between them. */
INLINE void cb_find_flux_through(const cb_constants *c, cb_low_face *face) {
    const vec *left = face->moved[CB_BEFORE], *right = face->moved[CB_AFTER];
    vec flux[CB_SIDES][LAW_VARS];
    EACH(s, CB_SIDES) law_flux(c->value, face->d, face->moved[s], flux[s]);
    const vec speed = cb_fastest_between(c, face->d, left, right);
    EACH(v, LAW_VARS)
        face->through[v] =
            0.5 * (flux[CB_BEFORE][v] + flux[CB_AFTER][v] - speed * cb_jump_between(c, left, right, v));
    if (face->pass->potential) cb_amend_flux(face);
}

/* 4. The source between a node and the face:  push = F(U) - F(V). On a stationary solution the node then sees its
      own flux. */
INLINE void cb_find_pushes(const cb_constants *c, cb_low_face *face) {
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) face->push[s][v] = vec_of(0);
    if (!face->pass->potential) return;
    EACH(s, CB_SIDES)
        cb_push_of_move(c, face->d, &face->nodes[s], face->moved[s], face->upper.potential, face->found[s],
                        face->through, face->push[s]);
    cb_amend_push(face);
}

INLINE void cb_make_low_faces(const cb_job *job, ptrdiff_t y, ptrdiff_t x, int d, mask wanted, mask redone) {
    const cb_constants *c = &job->pass->constants;
    cb_low_face face;
    face.pass = job->pass, face.node = cb_offset_of(job, y) + x, face.d = d, face.redone = redone;
    cb_place_nodes(c, &face);
    cb_move_nodes(c, wanted, &face);
    cb_find_flux_through(c, &face);
    cb_find_pushes(c, &face);
    /* 5. A node sees  through + push -+ h R / 2, with this direction's share of its own R. */
    EACH(s, CB_SIDES)
        EACH(v, LAW_VARS) {
            double *seen = CB_AT(job->buffers->faces[y & 1].seen[s][d][v], x);
            if (cb_reacts(v)) face.push[s][v] += (s - 0.5) * cb_scaled_reaction(c, 0, d, v, face.nodes[s].u);
            vec_store(seen, vec_select(wanted, face.through[v] + face.push[s][v], vec_load(seen)));
        }
}
