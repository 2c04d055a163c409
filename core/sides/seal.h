/* The faces of the last nodes at a sealed mirror: one where H has a slope, or where there is a source R. Behind a
   plain mirror the faces are the image of those before it, so that no mass gets through. Here the ghosts are no
   image, and the outer face is made one: of the inner face if the node is on the mirror, and otherwise of itself.

   That leaves the node an error of order h. Sound carries the error in the density away.
   Errors in entropy and shear would stay. So where the flow is smooth, each other variable moves with the mass, in
   the proportion that it has at the node half a step on. */
#pragma once

#include "entry.h"

/* The largest change to a flux, in units of what the mass could carry. It does not conserve, so it is also kept
   within a few times the relative weight of a cell, and fades with the slope. */
#define CB_SMOOTH_AT_WALL 0.05
#define CB_WALL_WEIGHTS 4.0

INLINE vec cb_allowed_change(const cb_constants *c, int d, const vec *u, vec gradient) {
    return vec_min(CB_WALL_WEIGHTS * cb_relative_weight(c, d, u, gradient), vec_of(CB_SMOOTH_AT_WALL));
}

static inline void cb_carry_with_mass(const cb_job *job, const cb_face_view *view, bool two_sided, int d, int end,
                                      ptrdiff_t x, mask sealed) {
    const cb_pass *pass = job->pass;
    const cb_constants *c = &pass->constants;
    const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x;
    double *outer = view->seen[end ? CB_BEFORE : CB_AFTER][d] + x;
    vec u[CB_STATE], carried[LAW_VARS];
    cb_load_sound(pass->from[pass->level] + node, pass->grid.plane, u);
    EACH(e, LAW_DIM)
        EACH(v, LAW_VARS)
            if (pass->scheme.passes == 1)
                u[v] += 0.5 * pass->ratio[e] *
                        (vec_load(view->seen[CB_AFTER][e] + v * CB_PITCH + x) -
                         vec_load(view->seen[CB_BEFORE][e] + v * CB_PITCH + x));
    cb_carried_by_mass(c, d, u, 1e-9 * u[0] * law_speed(c->value, d, u), carried);
    const vec mass = vec_load(outer), gradient = vec_load(pass->scaled_gradient + d * pass->grid.plane + node);
    const vec allowed = cb_allowed_change(c, d, u, gradient);
    EACH(v, LAW_VARS) {
        if (v == 0 || cb_is_odd(d, v)) continue;
        const vec source = two_sided && cb_has_any_source(d, v)
                               ? (end ? -1.0 : 1.0) * cb_whole_source(c, 0, d, v, u, gradient)
                               : vec_of(0);
        const vec image = vec_load(outer + v * CB_PITCH), wanted = 2 * carried[v] * mass + source - image;
        const mask smooth = sealed & (vec_abs(wanted - image) <
                                      2 * allowed * (cb_size_of_variable(c, v, u) / u[0]) * vec_abs(mass));
        vec_store(outer + v * CB_PITCH, vec_select(smooth, wanted, image));
    }
}

/* An even variable has no flux through a face that is its own image. What the node still sees there is its share
   of R, by which the two sides of the face differ. */
INLINE vec cb_closed_face(const double *outer, bool two_sided, int end, int v) {
    const double *own = outer + v * CB_PITCH;
    const ptrdiff_t to_ghost =
        (ptrdiff_t)(end ? CB_AFTER - CB_BEFORE : CB_BEFORE - CB_AFTER) * LAW_DIM * LAW_VARS * CB_PITCH;
    return two_sided && cb_reacts(v) ? 0.5 * (vec_load(own) - vec_load(own + to_ghost)) : vec_of(0);
}

/* Where the mirror is the outer face. The mass that would cross it stays, with what it carries. */
static inline void cb_close_face(const cb_job *job, const cb_face_view *view, bool two_sided, int d, int end,
                                 ptrdiff_t x, mask sealed) {
    const cb_pass *pass = job->pass;
    const cb_constants *c = &pass->constants;
    const ptrdiff_t node = cb_offset_of(job, job->segment.y) + x;
    double *outer = view->seen[end ? CB_BEFORE : CB_AFTER][d] + x;
    const vec crossing = vec_load(outer) - cb_closed_face(outer, two_sided, end, 0);
    vec u[CB_STATE], carried[LAW_VARS] = {{0}}, allowed = vec_of(0);
    cb_load_sound(pass->from[pass->level] + node, pass->grid.plane, u);
    if (CB_HAS_MOMENTUM && LAW_VARS > 2) {
        cb_carried_by_mass(c, d, u, 1e-9 * u[0] * law_speed(c->value, d, u), carried);
        allowed = cb_allowed_change(c, d, u, vec_load(pass->scaled_gradient + d * pass->grid.plane + node)) *
                  vec_abs(vec_load(view->seen[end ? CB_AFTER : CB_BEFORE][d] + x)) / u[0];
    }
    EACH(v, LAW_VARS) {
        if (cb_is_odd(d, v)) continue;
        const vec flux = vec_load(outer + v * CB_PITCH), closed = cb_closed_face(outer, two_sided, end, v),
                  wanted = v ? flux - carried[v] * crossing : closed;
        const mask smooth = vec_abs(wanted - closed) < allowed * cb_size_of_variable(c, v, u);
        vec_store(outer + v * CB_PITCH, vec_select(sealed, vec_select(smooth, wanted, closed), flux));
    }
}

static inline mask cb_mirror_lanes(const cb_job *job, int d, int end, ptrdiff_t x, ptrdiff_t stop) {
    unsigned bits = 0;
    for (int lane = 0; lane < LANES && x + lane < stop; lane++)
        bits |= (unsigned)(cb_side_at(&job->pass->grid, 2 * d + end, d ? job->segment.x + x + lane : job->segment.y)
                               ->mirrors)
                << lane;
    return mask_of_bits(bits);
}

/* Both faces of a corner node are images before either is changed. */
static inline void cb_seal_mirrors(const cb_job *job, const cb_face_view *view, bool two_sided) {
    EACH_ROLLED(round, 2)
        EACH(d, LAW_DIM)
            EACH_ROLLED(end, 2) {
                const cb_edge_nodes edge = cb_edge_of(job, d, end);
                if (!(job->pass->sealed_sides >> (2 * d + end) & 1)) continue;
                for (ptrdiff_t x = edge.first; x < edge.first + edge.count; x += LANES) {
                    const mask sealed = cb_mirror_lanes(job, d, end, x, edge.first + edge.count);
                    if (!cb_sides_hold_nodes(job->pass->grid.kind)) {
                        if (round == 0) cb_close_face(job, view, two_sided, d, end, x, sealed);
                        continue;
                    }
                    if (round == 1 && CB_HAS_MOMENTUM && LAW_VARS > 2)
                        cb_carry_with_mass(job, view, two_sided, d, end, x, sealed);
                    for (int v = 0; round == 0 && v < LAW_VARS; v++) {
                        double *outer = view->seen[end ? CB_BEFORE : CB_AFTER][d] + v * CB_PITCH + x;
                        const vec inner = vec_load(view->seen[end ? CB_AFTER : CB_BEFORE][d] + v * CB_PITCH + x);
                        vec_store(outer, vec_select(sealed, cb_is_odd(d, v) ? inner : -inner, vec_load(outer)));
                    }
                }
            }
}
