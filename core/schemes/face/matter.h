/* What a scheme may ask of H, of the law's source and of its matter. */
#pragma once

#include "face.h"

CB_MISTAKE(cb_has_one_side, "face_add_to_side needs SCHEME_OWN_SOURCE, and node 0 or 1");

/* A plane that the problem does not have is 0. */
INLINE vec cb_face_in_plane(const catbench_face *at, const double *plane, ptrdiff_t skipped, int node) {
    if (!cb_face_reaches(at, node, 0)) return vec_of(NAN);
    return plane ? vec_load(plane + skipped + at->cb_offset + cb_face_offset(at, node, 0)) : vec_of(0);
}

INLINE vec face_potential(const catbench_face *at, int node) {
    return cb_face_in_plane(at, at->cb_job->pass->potential, 0, node);
}

/* h dH/dx along the face's direction. */
INLINE vec face_rise(const catbench_face *at, int node) {
    return cb_face_in_plane(at, at->cb_job->pass->scaled_gradient, at->cb_direction * at->cb_plane, node);
}

/* S, which multiplies that gradient. */
INLINE void face_source_of(const catbench_face *at, const vec *u, vec *source) {
    EACH(v, LAW_VARS)
        source[v] = law_has_source(at->cb_direction, v)
                        ? law_source(at->cb_constants->value, at->cb_direction, v, CB_WITH_FIELDS(u))
                        : vec_of(0);
}

/* The stationary solution through one node, and its flux, at another. False where there is none. */
INLINE mask face_stationary(const catbench_face *at, int through, int node, vec *u, vec *flux) {
    const cb_pass *pass = at->cb_job->pass;
    const cb_constants *c = at->cb_constants;
    vec own[CB_STATE], steady[CB_STATE];
    mask found = mask_true();
    cb_face_whole_node(at, through, 0, own);
    cb_face_whole_node(at, node, 0, steady);
    EACH(v, LAW_VARS) steady[v] = own[v];
    if (!CB_CAN_BALANCE || !cb_face_reaches(at, through, 0) || !cb_face_reaches(at, node, 0))
        found = ~found;
    else if (pass->potential)
        found = cb_stationary(c, own, cb_ground_at(pass, c, at->cb_offset + cb_face_offset(at, through, 0)).part[0],
                              cb_ground_at(pass, c, at->cb_offset + cb_face_offset(at, node, 0)), steady);
    law_flux(c->value, at->cb_direction, steady, flux);
    EACH(v, LAW_VARS) u[v] = steady[v];
    return found;
}

/* The first variable stands in for it in a law that is no fluid's. */
INLINE vec face_pressure_of(const catbench_face *at, const vec *u) {
    return CB_HAS_MOMENTUM ? cb_pressure_of(at->cb_constants, at->cb_direction, CB_WITH_FIELDS(u)) : u[0];
}

/* Node 0 or node 1 sees the flux plus this. */
INLINE void face_add_to_side(catbench_face *at, int node, int v, vec amount) {
    const bool exists = at->cb_owns_source && (node == CB_BEFORE || node == CB_AFTER);
    if (CB_IS_KNOWN(exists) && !exists) cb_has_one_side();
    if (exists && cb_face_has(v, LAW_VARS))
        at->cb_added[node][v] += amount;
    else
        at->cb_added[CB_BEFORE][0] = vec_of(NAN);
}

/* Each face carries half of its node's source, or of its R alone. */
INLINE vec cb_node_share(const catbench_face *at, int s, int v, bool whole) {
    const cb_pass *pass = at->cb_job->pass;
    const double stage = CB_REACTS ? cb_stage_time(pass, pass->level) : 0;
    vec u[CB_STATE];
    cb_face_whole_node(at, s, 0, u);
    return (s - 0.5) * (whole ? cb_whole_source(at->cb_constants, stage, at->cb_direction, v, u, face_rise(at, s))
                              : cb_scaled_reaction(at->cb_constants, stage, at->cb_direction, v, u));
}
