/* Ghosts behind an open side, or behind another over a slope; a vector lane is a ghost. Each holds a copy of a node
   inside. That copy moves along a stationary solution to the ghost's H. An open side then adds what the leaving
   waves make of the deviation from that solution, extrapolated by a polynomial where the deviation is smooth. A
   wall adds the slope of the standing waves, such as that of the entropy, which a mirror would turn into a kink. */
#pragma once

#include "../limiters.h"
#include "../sweep/reaction.h"
#include "outgoing.h"

/* The fourth difference over the sum of the jumps. Between these two the extrapolation fades out. */
#define CB_SMOOTH_EXIT 0.1
#define CB_ROUGH_EXIT 0.3

/* Along the profile where there is one that the state can follow. Returns the factor by which the amount grows. */
INLINE vec cb_move_at_rest(const cb_constants *c, const vec *u, const vec *sound, vec rise, const cb_ground *from,
                           const cb_ground *to, vec *moved) {
    const mask followed = cb_follows_profile(c) ? cb_move_in_profile(c, u, from, to, moved) : ~mask_true();
    const vec scale = mask_all(followed) ? vec_of(1) : cb_scale_at_rest(c, sound, rise);
    EACH(v, LAW_VARS)
        moved[v] = cb_follows_profile(c) ? vec_select(followed, moved[v], scale * u[v]) : scale * u[v];
    return cb_follows_profile(c) ? moved[0] / u[0] : scale;
}

/* The lanes that may flow follow the law's own stationary solution, if that passes through a moving state. The
   others move at rest, and keep their momentum along the directions in `through`, where fluid may pass.
   `moved` comes with the fields of its place. */
OUT_OF_LINE void cb_move_ghost_state(const cb_constants *c, const vec *u, vec rise, const cb_ground *from,
                                     const cb_ground *to, mask may_flow, const mask *through, vec *moved) {
    vec sound[CB_STATE], flowing[CB_STATE];
    EACH(v, CB_STATE) sound[v] = flowing[v] = u[v];
    cb_copy_carried(moved, flowing);
    cb_make_sound(sound);
    const vec scale = cb_move_at_rest(c, u, sound, rise, from, to, moved);
    const bool flows = CB_CAN_BALANCE && (!CB_HAS_MOMENTUM || CB_HAS_CRITICAL_FLOW) && mask_any(may_flow);
    const mask found =
        flows ? may_flow & (rise != 0) & (sound[0] == u[0]) & cb_stationary(c, sound, from->part[0], *to, flowing)
              : ~mask_true();
    EACH(d, LAW_DIM * CB_HAS_MOMENTUM) {
        vec kept[CB_STATE];
        EACH(v, LAW_VARS) kept[v] = v == 1 + d ? u[v] * vec_min(2 * scale, vec_of(1)) : moved[v];
        cb_copy_carried(moved, kept);
        const mask keeps = through[d] & law_admissible(c->value, kept);
        EACH(v, LAW_VARS) moved[v] = vec_select(keeps, kept[v], moved[v]);
    }
    EACH(v, LAW_VARS) moved[v] = vec_select(found, flowing[v], moved[v]);
}

typedef struct {
    const cb_pass *pass;
    const cb_extension *lanes[LANES];
    bool holds_rates; /* the field is a Taylor coefficient in time, and no state */
} cb_ghost_batch;

/* Of the node that is so many steps inwards along d from the side. */
INLINE ptrdiff_t cb_offset_inside(const cb_ghost_batch *batch, int lane, int d, int steps) {
    const cb_extension *ghost = batch->lanes[lane];
    const int outward = (ghost->beyond[d] > 0) - (ghost->beyond[d] < 0);
    return ghost->edge[d] - (ptrdiff_t)(outward * steps) * (d ? batch->pass->grid.pitch : 1);
}

INLINE vec cb_gather_inside(const cb_ghost_batch *batch, const double *plane, int d, int steps) {
    vec values = vec_of(0);
    EACH(lane, LANES) values[lane] = plane[cb_offset_inside(batch, lane, d, steps)];
    return values;
}

INLINE cb_ground cb_ground_inside(const cb_ghost_batch *batch, int d, int steps) {
    ptrdiff_t at[LANES];
    EACH(lane, LANES) at[lane] = cb_offset_inside(batch, lane, d, steps);
    return cb_gather_ground(batch->pass, at);
}

INLINE void cb_gather_carried(const cb_ghost_batch *batch, int d, int steps, vec *u) {
    EACH(k, CB_CARRIED)
        u[LAW_VARS + k] =
            cb_gather_inside(batch, batch->pass->from[0] + (LAW_VARS + k) * batch->pass->grid.plane, d, steps);
}

/* R may carry a part of the weight, as friction carries all of it in a uniform river. So in the lanes that are
   `open` along d, a state moves only by the rest of its `rise`. `u` is that of the last node, has the gradient of
   `places`, and has gone so many `cells` along d. In a corner some of the rise is along the other direction. */
INLINE void cb_move_by_unborne_weight(const cb_pass *pass, int d, mask open, const ptrdiff_t places[LANES],
                                      vec cells, vec rise, const vec *u, vec *moved) {
    const cb_constants *c = &pass->constants;
    vec sound[CB_STATE], gradient = vec_of(0);
    EACH(v, CB_STATE) sound[v] = u[v];
    cb_make_sound(sound);
    EACH(lane, LANES) gradient[lane] = pass->scaled_gradient[d * pass->grid.plane + places[lane]];
    const int heavy = CB_HAS_MOMENTUM ? 1 + d : 0;
    if (!cb_reacts(heavy) || !law_has_source(d, heavy)) return;
    const vec borne = -c->spacing[d] * cb_true_reaction(c, 0, heavy, sound) / law_source(c->value, d, heavy, sound),
              share = vec_min(vec_abs(borne), vec_abs(gradient)) * cells / vec_abs(rise);
    EACH(v, LAW_VARS)
        moved[v] = vec_select(open & (borne * gradient > 0) & (rise != 0),
                              moved[v] + vec_min(share, vec_of(1)) * (u[v] - moved[v]), moved[v]);
}

INLINE vec cb_cells_between(const cb_grid *grid, int d, const ptrdiff_t from[LANES], const ptrdiff_t to[LANES]) {
    vec cells = vec_of(0);
    EACH(lane, LANES) {
        const ptrdiff_t first = CB_HALO + grid->reach * grid->pitch, a = from[lane] + first, b = to[lane] + first;
        cells[lane] = (double)(d ? b / grid->pitch - a / grid->pitch : b % grid->pitch - a % grid->pitch);
    }
    return vec_abs(cells);
}

/* The outward jumps of the deviation from the stationary solution through the last node, from that node inwards. */
static inline void cb_find_exit_jumps(const cb_ghost_batch *batch, const double *field, int d, mask is_open,
                                      vec jumps[][LAW_VARS]) {
    const cb_pass *pass = batch->pass;
    vec last[CB_STATE], outer[LAW_VARS] = {{0}};
    mask through[LAW_DIM];
    EACH(e, LAW_DIM) through[e] = e == d ? is_open : ~mask_true();
    EACH(v, LAW_VARS) last[v] = cb_gather_inside(batch, field + v * pass->grid.plane, d, 0);
    cb_gather_carried(batch, d, 0, last);
    ptrdiff_t edges[LANES];
    EACH(lane, LANES) edges[lane] = cb_offset_inside(batch, lane, d, 0);
    for (int q = 1; q < CB_EXTRAPOLATION_NODES; q++) {
        vec steady[CB_STATE];
        EACH(v, LAW_VARS) steady[v] = last[v];
        cb_gather_carried(batch, d, q, steady);
        if (pass->potential && !batch->holds_rates) {
            const cb_ground from = cb_ground_inside(batch, d, 0), to = cb_ground_inside(batch, d, q);
            const vec rise =
                cb_gather_inside(batch, pass->potential, d, q) - cb_gather_inside(batch, pass->potential, d, 0);
            cb_move_ghost_state(&pass->constants, last, rise, &from, &to, is_open, through, steady);
            if (CB_REACTS) cb_move_by_unborne_weight(pass, d, is_open, edges, vec_of(q), rise, last, steady);
        }
        EACH(v, LAW_VARS) {
            const vec deviation = cb_gather_inside(batch, field + v * pass->grid.plane, d, q) - steady[v];
            jumps[q - 1][v] = outer[v] - deviation;
            outer[v] = deviation;
        }
    }
}

/* Newton's backward formula, of degree 3, or 1 for a scheme of order 2. `last` is the state on the side. */
static inline void cb_leaving_waves(const cb_ghost_batch *batch, int d, vec beyond, const vec *last,
                                    vec j[][LAW_VARS], vec *change) {
    const cb_pass *pass = batch->pass;
    const cb_constants *c = &pass->constants;
    vec middle[CB_STATE], fourth = vec_of(0), variation = vec_of(1e-100);
    EACH(v, LAW_VARS) {
        const vec sum = vec_abs(j[0][v]) + vec_abs(j[1][v]) + vec_abs(j[2][v]) + vec_abs(j[3][v]);
        const vec weight = 1 / (cb_size_of_variable(c, v, last) + sum + 1e-200);
        fourth += weight * vec_abs((j[0][v] - j[3][v]) - 3 * (j[1][v] - j[2][v]));
        variation += weight * sum;
    }
    const vec k = vec_abs(beyond), curved = vec_of(pass->scheme.order > 2),
              trust = vec_min(
                  vec_max((CB_ROUGH_EXIT - fourth / variation) / (CB_ROUGH_EXIT - CB_SMOOTH_EXIT), vec_of(0)),
                  vec_of(1));
    EACH(v, LAW_VARS) {
        const vec second = j[0][v] - j[1][v], third = second - (j[1][v] - j[2][v]);
        change[v] = trust * k * (j[0][v] + curved * (k + 1) / 2 * (second + (k + 2) / 3 * third));
        middle[v] = batch->holds_rates ? last[v] : last[v] + 0.5 * change[v];
    }
    cb_copy_carried(last, middle);
    cb_keep_outgoing(c, d, vec_select(beyond > 0, vec_of(1), vec_of(-1)), middle, change);
}

/* Nothing outside has changed since the start, so the waves that enter are those of the first state. */
static inline void cb_add_entering_waves(const cb_ghost_batch *batch, const double *field, int d, vec beyond,
                                         const vec *last, vec *change) {
    const cb_constants *c = &batch->pass->constants;
    double lanes[LAW_VARS][LANES];
    unsigned bits = 0;
    for (int lane = 0; lane < LANES; lane++) {
        bits |= (unsigned)batch->lanes[lane]->anchored << lane;
        EACH(v, LAW_VARS) lanes[v][lane] = batch->lanes[lane]->initial[v];
    }
    const mask anchored = mask_of_bits(bits);
    vec first[CB_STATE], mean[CB_STATE], entering[LAW_VARS];
    EACH(v, LAW_VARS) first[v] = vec_load(lanes[v]);
    cb_copy_carried(last, first);
    cb_copy_carried(last, mean);
    if (!mask_any(anchored)) return;
    EACH(v, LAW_VARS)
        entering[v] = batch->holds_rates ? -cb_gather_inside(batch, field + v * batch->pass->grid.plane, d, 0)
                                         : first[v] - last[v];
    cb_mean_state(c, first, last, mean);
    cb_keep_outgoing(c, d, vec_select(beyond > 0, vec_of(-1), vec_of(1)), mean, entering);
    EACH(v, LAW_VARS) change[v] += vec_select(anchored, entering[v], vec_of(0));
}

/* The mirror image is twice as far from the ghost as the side is. */
static inline void cb_standing_waves(const cb_constants *c, int d, vec to_side, const vec *last, vec j[][LAW_VARS],
                                     vec *change) {
    vec standing[2][LAW_VARS];
    for (int q = 0; q < 2; q++) {
        vec moving[2][LAW_VARS];
        EACH(v, LAW_VARS) moving[0][v] = moving[1][v] = j[q][v];
        for (int way = 0; way < 2; way++) cb_keep_outgoing(c, d, vec_of(2 * way - 1), last, moving[way]);
        EACH(v, LAW_VARS) standing[q][v] = j[q][v] - moving[0][v] - moving[1][v];
    }
    EACH(v, LAW_VARS)
        change[v] = cb_is_odd(d, v) ? vec_of(0) : 2 * to_side * cb_minmod(standing[0][v], standing[1][v]);
}

static inline void cb_add_waves(const cb_ghost_batch *batch, const double *field, int d, vec beyond, mask sealed,
                                vec *u) {
    const cb_pass *pass = batch->pass;
    const cb_constants *c = &pass->constants;
    vec jumps[CB_EXTRAPOLATION_NODES - 1][LAW_VARS], last[CB_STATE], leaving[LAW_VARS] = {{0}},
                                                                     standing[LAW_VARS] = {{0}}, extended[CB_STATE];
    cb_find_exit_jumps(batch, field, d, ~sealed, jumps);
    EACH(v, LAW_VARS)
        last[v] =
            cb_gather_inside(batch, (batch->holds_rates ? pass->from[0] : field) + v * pass->grid.plane, d, 0);
    cb_gather_carried(batch, d, 0, last);
    cb_copy_carried(u, extended);
    cb_make_sound(last);
    if (mask_any(~sealed & (beyond != 0))) cb_leaving_waves(batch, d, beyond, last, jumps, leaving);
    if (CB_HAS_MOMENTUM && LAW_VARS > 2 && mask_any(sealed))
        cb_standing_waves(c, d, vec_abs(beyond) - cb_side_gap(pass->grid.kind), last, jumps, standing);
    if (CB_HAS_MOMENTUM) cb_add_entering_waves(batch, field, d, beyond, last, leaving);
    mask sound = beyond != 0;
    EACH(v, LAW_VARS) sound &= vec_finite(extended[v] = u[v] + vec_select(sealed, standing[v], leaving[v]));
    if (!batch->holds_rates) sound &= law_admissible(c->value, extended);
    if (!batch->holds_rates && CB_HAS_MOMENTUM) sound &= (extended[0] > 0.25 * u[0]) & (extended[0] < 4 * u[0]);
    EACH(v, LAW_VARS) u[v] = vec_select(sound, extended[v], u[v]);
}

static inline void cb_extend_batch(const cb_ghost_batch *batch, double *field) {
    const cb_pass *pass = batch->pass;
    vec u[CB_STATE] = {{0}}, state[CB_STATE] = {{0}}, moved[CB_STATE] = {{0}}, beyond[2] = {{0}}, sealed[2] = {{0}},
        rise = {0};
    ptrdiff_t copied[LANES], own[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const cb_extension *ghost = batch->lanes[lane];
        EACH(v, CB_STATE) {
            u[v][lane] = field[v * pass->grid.plane + ghost->to];
            state[v][lane] = pass->from[0][v * pass->grid.plane + ghost->to];
        }
        EACH(d, 2) {
            beyond[d][lane] = ghost->beyond[d];
            sealed[d][lane] = ghost->sealed[d];
        }
        rise[lane] = ghost->rise;
        copied[lane] = ghost->copied;
        own[lane] = ghost->to;
    }
    const mask is_open = ((beyond[0] != 0) & (sealed[0] == 0)) | ((beyond[1] != 0) & (sealed[1] == 0));
    mask through[LAW_DIM];
    EACH(d, LAW_DIM)
        EACH(lane, LANES) through[d][lane] = -batch->lanes[lane]->through[d];
    /* In a profile the state goes from the fields of its copy to those of the ghost, even at the same H. */
    const bool changes_fields = CB_HAS_FIELDS && cb_follows_profile(&pass->constants);
    if (changes_fields || mask_any(rise != 0)) {
        const cb_ground from = cb_gather_ground(pass, copied), to = cb_gather_ground(pass, own);
        cb_copy_carried(u, moved);
        for (int lane = 0; changes_fields && lane < LANES; lane++)
            EACH(k, LAW_FIELDS) LAW_FIELD(u, k)[lane] = field[(LAW_VARS + k) * pass->grid.plane + copied[lane]];
        if (batch->holds_rates)
            EACH(v, LAW_VARS)
                moved[v] = u[v] * vec_select(is_open, vec_of(1), cb_scale_at_rest(&pass->constants, state, rise));
        else
            cb_move_ghost_state(&pass->constants, u, rise, &from, &to, is_open, through, moved);
        EACH(d, LAW_DIM * CB_REACTS)
            if (!batch->holds_rates)
                cb_move_by_unborne_weight(pass, d, through[d], copied,
                                          cb_cells_between(&pass->grid, d, copied, own), rise, u, moved);
        /* A scheme with no faces to seal keeps its mass only if the momentum behind a wall is mirrored. */
        const bool keeps_momentum = pass->scheme.passes > 1 && !pass->scheme.family->stages;
        EACH(v, LAW_VARS)
            u[v] = keeps_momentum && cb_is_momentum(v) ? vec_select(is_open, moved[v], u[v]) : moved[v];
        cb_copy_carried(moved, u);
    }
    EACH_ROLLED(d, LAW_DIM)
        if (mask_any(beyond[d] != 0)) cb_add_waves(batch, field, d, beyond[d], sealed[d] != 0, u);
    for (int lane = 0; lane < LANES; lane++)
        EACH(v, LAW_VARS) field[v * pass->grid.plane + batch->lanes[lane]->to] = u[v][lane];
}

static void cb_extend_ghosts(const cb_pass *pass, const cb_extension *ghosts, size_t count, double *field) {
    cb_ghost_batch batch = {.pass = pass, .holds_rates = cb_holds_rates(pass)};
    for (size_t first = 0; first < count; first += LANES) {
        for (size_t lane = 0; lane < LANES; lane++)
            batch.lanes[lane] = &ghosts[first + lane < count ? first + lane : first];
        cb_extend_batch(&batch, field);
    }
    vec_leave();
}
