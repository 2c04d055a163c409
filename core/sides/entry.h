/* A side that gives its flux of mass, q. If the side passes through its node, q is the mean of that node's two
   faces, as 0 is on a mirror. Otherwise it is the outer face. The box then gains just what the side lets in. */
#pragma once

#include "edges.h"

#define CB_MOST_TAKEN 0.9

/* What a unit of mass carries of each variable as it crosses along d with this momentum: the flux, less that at
   rest. So it brings its enthalpy, and not only its energy. */
static inline void cb_carried_by_mass(const cb_constants *c, int d, const vec *state, vec momentum, vec *carried) {
    vec u[CB_STATE], at_rest[LAW_VARS];
    EACH(v, CB_STATE) u[v] = v == 1 + d ? momentum : state[v];
    law_flux(c->value, d, u, carried);
    EACH(v, LAW_VARS) u[v] = v == 1 + d ? vec_of(0) : state[v];
    law_flux(c->value, d, u, at_rest);
    EACH(v, LAW_VARS) carried[v] = v == 1 + d ? cb_velocity_along(d, state) : (carried[v] - at_rest[v]) / momentum;
}

/* Adds to a face some mass from the nodes at an offset, as they are at the step's start. */
static inline void cb_add_mass(const cb_pass *pass, int d, ptrdiff_t from, mask which, vec mass, double *face) {
    vec u[CB_STATE], carried[LAW_VARS];
    cb_load_sound(pass->from[0] + from, pass->grid.plane, u);
    const vec slow = 1e-6 * u[0] * law_speed(pass->constants.value, d, u), own = cb_momentum_along(d, u);
    cb_carried_by_mass(&pass->constants, d, u, vec_select(vec_abs(own) > slow, own, slow), carried);
    EACH(v, LAW_VARS) {
        const vec flux = vec_load(face + v * CB_PITCH);
        vec_store(face + v * CB_PITCH, vec_select(which, flux + mass * carried[v], flux));
    }
}

/* The outer face first takes q, and then what the inner face lacks of q. Mass that this adds is the ghost's. Mass
   that it takes is the node's, and never all that the node would keep. If that is too little, the solver takes a
   shorter step. Where the side is the outer face, only what that face fails to draw out is left for the second
   part. */
static inline void cb_let_in_at(const cb_job *job, const cb_face_view *view, int d, int end, ptrdiff_t x,
                                ptrdiff_t stop) {
    const cb_pass *pass = job->pass;
    const double inward = 1 - 2 * end;
    const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x,
                    ghost = node + (2 * end - 1) * (d ? pass->grid.pitch : 1);
    vec given = vec_of(NAN);
    for (int lane = 0; lane < LANES && x + lane < stop; lane++)
        given[lane] =
            pass->entries[cb_exit_number(&pass->grid, 2 * d + end, d ? job->segment.x + x + lane : job->segment.y)];
    const mask gives = vec_finite(given);
    if (!mask_any(gives)) return;
    double *outer = view->seen[end ? CB_BEFORE : CB_AFTER][d] + x;
    const bool on_side = cb_sides_hold_nodes(pass->grid.kind);
    const vec first =
        on_side ? given : inward * vec_max(inward * given, vec_min(inward * vec_load(outer), vec_of(0)));
    cb_add_mass(pass, d, ghost, gives, first - vec_load(outer), outer);
    vec kept = vec_load(pass->from[0] + node);
    EACH(e, LAW_DIM)
        kept += pass->ratio[e] * (vec_load(view->seen[CB_AFTER][e] + x) - vec_load(view->seen[CB_BEFORE][e] + x));
    const vec lacking =
                  inward * (given - (on_side ? vec_load(view->seen[end ? CB_AFTER : CB_BEFORE][d] + x) : first)),
              most_taken = CB_MOST_TAKEN * vec_max(kept, vec_of(0)) / pass->ratio[d];
    job->summary->largest.overdrawn |=
        cb_is_last_pass(pass) &&
        mask_any(gives & (-lacking > most_taken + CB_ROUND_OFF * fmax(pass->largest.value, 0) / pass->ratio[d]));
    cb_add_mass(pass, d, ghost, gives & (lacking > 0), inward * lacking, outer);
    cb_add_mass(pass, d, node, gives & (lacking < 0), inward * vec_max(-most_taken, lacking), outer);
}

static inline void cb_let_in(const cb_job *job, const cb_face_view *view) {
    EACH(d, LAW_DIM)
        EACH_ROLLED(end, 2) {
            const cb_edge_nodes edge = cb_edge_of(job, d, end);
            for (ptrdiff_t x = edge.first; x < edge.first + edge.count; x += LANES)
                cb_let_in_at(job, view, d, end, x, edge.first + edge.count);
        }
}
