/* What a scheme's flux may ask of its face. A vector holds neighbouring faces of one direction.
   Node 0 is the one before the face, and node 1 the one after it. docs/new-scheme.md has the details. */
#pragma once

#include "../../sweep/rows.h"

/* The rows of a Butcher tableau from the second on, and then its weights. */
/* clang-format off */
#define SCHEME_ONE_STEP {1}
#define SCHEME_SSP_RK3 {1}, {0.25, 0.25}, {1.0 / 6, 1.0 / 6, 2.0 / 3}
#define SCHEME_RK4 {0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}

/* For long work on each variable alone. The compiler would interleave the variables, and run out of registers. */
#define SCHEME_EACH_VARIABLE(v) UNROLLED for (int v = 0; v < LAW_VARS; v++, cb_forget_memory())
/* clang-format on */

enum { CB_FACE_MAX_REACH = CATBENCH_MAX_HALF < 3 ? 3 : CATBENCH_MAX_HALF > 7 ? 7 : CATBENCH_MAX_HALF };
enum { CB_KEEPS_NOTHING = -1 };

typedef struct {
    cb_node_row cat; /* filled only for a scheme of one step */
    cb_line kept[][LAW_DIM][LAW_VARS];
} cb_kept_row;

/* The members are private. All of it is inlined, so they cost nothing unless they are read. */
typedef struct {
    const cb_job *cb_job;
    const cb_constants *cb_constants;
    const double *cb_field;
    const cb_kept_row *const *cb_rows; /* about that of node 0 */
    ptrdiff_t cb_offset, cb_x, cb_plane, cb_pitch;
    int cb_direction, cb_reach, cb_keeps; /* the reach is 0 in scheme_keep; without scheme_keep, F is kept */
    double cb_ratio[2], cb_speed[2];
    catbench_adaptivity cb_adaptivity;
    int cb_cat_half_width; /* the largest that may be asked for */
    struct cb_cat_faces *cb_cat;
    vec cb_order;
    bool cb_sets_order, cb_owns_source, cb_takes_empty;
    bool cb_is_node; /* in scheme_judge, which reads as far on one side of node 0 as on the other */
    int cb_rung, cb_parameter_count;
    vec (*cb_added)[LAW_VARS]; /* to each side */
} catbench_face;

/* A call that the compiler cannot remove is an error. */
#define CB_MISTAKE(name, text) void name(void) __attribute__((error(text)))
#ifdef CATBENCH_ROLLED
#define CB_IS_KNOWN(value) false /* the compiler may try an index that a rolled loop never reaches */
#else
#define CB_IS_KNOWN(value) __builtin_constant_p(value)
#endif
CB_MISTAKE(cb_beyond_reach, "the scheme reads a node beyond its SCHEME_REACH");
CB_MISTAKE(cb_beyond_variables, "the scheme reads a variable, a parameter or a kept value that does not exist");

/* Where the compiler cannot tell, it is found when the scheme runs. It may lose sight of the face's members too. */
INLINE bool cb_face_reaches(const catbench_face *at, int node, int across) {
    const int along = node > 0 ? node : !at->cb_is_node - node, aside = across < 0 ? -across : across,
              needed = along > aside ? along : aside;
    if (__builtin_expect(needed <= at->cb_reach, true)) return true;
    if (CB_IS_KNOWN(needed) && CB_IS_KNOWN(at->cb_reach)) cb_beyond_reach();
    at->cb_job->pass->scheme.family->report_overreach(&at->cb_job->pass->scheme, needed);
    return false;
}

INLINE bool cb_face_has(int index, int count) {
    if (CB_IS_KNOWN(index) && CB_IS_KNOWN(count) && (index < 0 || index >= count)) cb_beyond_variables();
    return index >= 0 && index < count;
}

/* Of a node, from node 0 of the row's first face. */
INLINE ptrdiff_t cb_face_offset(const catbench_face *at, int node, int across) {
    const int i = at->cb_direction ? across : node, j = at->cb_direction ? node : across * (LAW_DIM - 1);
    return j * at->cb_pitch + at->cb_x + i;
}

INLINE vec cb_face_kept(const catbench_face *at, int node, int which, int v) {
    const int d = at->cb_direction;
    if (!cb_face_reaches(at, node, 0) || !cb_face_has(v, LAW_VARS)) return vec_of(NAN);
    return vec_load(CB_AT(at->cb_rows[d * node]->kept[which][d][v], at->cb_x + (d ? 0 : node)));
}

/* A node's state with its fields. */
INLINE void cb_face_whole_node(const catbench_face *at, int node, int across, vec *u) {
    EACH(v, CB_STATE) u[v] = vec_of(NAN);
    if (!cb_face_reaches(at, node, across)) return;
    cb_load_field(at->cb_field + cb_face_offset(at, node, across), at->cb_plane, u);
    if (at->cb_takes_empty) cb_make_sound(u);
}

INLINE vec cb_face_value(const catbench_face *at, int node, int across, int v) {
    if (!cb_face_reaches(at, node, across) || !cb_face_has(v, LAW_VARS)) return vec_of(NAN);
    if (!at->cb_takes_empty) return vec_load(at->cb_field + v * at->cb_plane + cb_face_offset(at, node, across));
    vec u[CB_STATE];
    cb_face_whole_node(at, node, across, u);
    return u[v];
}

/* A scheme's own values get the fields of the face, or in scheme_keep those of the node. */
INLINE const vec *cb_with_fields(const catbench_face *at, const vec *values, vec *u) {
    const double *node = at->cb_field + at->cb_x,
                 *next = node + (at->cb_reach > 0 && !at->cb_is_node) * (at->cb_direction ? at->cb_pitch : 1);
    EACH(v, CB_STATE)
        u[v] = v < LAW_VARS ? values[v]
                            : 0.5 * (vec_load(node + v * at->cb_plane) + vec_load(next + v * at->cb_plane));
    if (at->cb_takes_empty) cb_make_sound(u);
    return u;
}
#define CB_WITH_FIELDS(values) cb_with_fields(at, values, (vec[CB_STATE]){{0}})

/* The law's functions of any state. */
INLINE void face_flux_of(const catbench_face *at, const vec *u, vec *flux) {
    law_flux(at->cb_constants->value, at->cb_direction, CB_WITH_FIELDS(u), flux);
}
INLINE void face_flux_across_of(const catbench_face *at, const vec *u, vec *flux) {
    law_flux(at->cb_constants->value, LAW_DIM - 1 - at->cb_direction, CB_WITH_FIELDS(u), flux);
}
INLINE vec face_speed_of(const catbench_face *at, const vec *u) {
    return law_speed(at->cb_constants->value, at->cb_direction, CB_WITH_FIELDS(u));
}
INLINE mask face_admits(const catbench_face *at, const vec *u) {
    return law_admissible(at->cb_constants->value, CB_WITH_FIELDS(u));
}
INLINE void face_riemann_flux(const catbench_face *at, const vec *left, const vec *right, vec *flux) {
    cb_riemann_flux(at->cb_constants, at->cb_direction, CB_WITH_FIELDS(left), CB_WITH_FIELDS(right), flux);
}
INLINE void face_to_primitives(const catbench_face *at, const vec *u, vec *primitives) {
    law_to_primitives(at->cb_constants->value, CB_WITH_FIELDS(u), primitives);
}
INLINE void face_from_primitives(const catbench_face *at, const vec *primitives, vec *u) {
    vec state[CB_STATE];
    cb_with_fields(at, primitives, state);
    law_from_primitives(at->cb_constants->value, CB_WITH_FIELDS(primitives), state);
    EACH(v, LAW_VARS) u[v] = state[v];
}

/* The nodes. In 1D every line `across` is the same one. */
INLINE vec face_state(const catbench_face *at, int node, int v) { return cb_face_value(at, node, 0, v); }
INLINE void face_node(const catbench_face *at, int node, int across, vec *u) {
    EACH(v, LAW_VARS) u[v] = cb_face_value(at, node, across, v);
}
INLINE vec face_kept(const catbench_face *at, int node, int which, int v) {
    return cb_face_has(which, at->cb_keeps) ? cb_face_kept(at, node, which, v) : vec_of(NAN);
}
INLINE vec cb_node_flux(const catbench_face *at, int d, int node, int across, int v) {
    vec u[CB_STATE], flux[LAW_VARS];
    cb_face_whole_node(at, node, across, u);
    law_flux(at->cb_constants->value, d, u, flux);
    return cb_face_has(v, LAW_VARS) ? flux[v] : vec_of(NAN);
}
INLINE vec face_flux(const catbench_face *at, int node, int v) {
    return at->cb_keeps ? cb_node_flux(at, at->cb_direction, node, 0, v) : cb_face_kept(at, node, 0, v);
}
INLINE vec face_flux_across(const catbench_face *at, int node, int across, int v) {
    return cb_node_flux(at, LAW_DIM - 1 - at->cb_direction, node, across, v);
}

/* The step. In 1D the ratio across is 0. */
INLINE int face_direction(const catbench_face *at) { return at->cb_direction; }
INLINE double face_ratio(const catbench_face *at) { return at->cb_ratio[at->cb_direction]; } /* dt / h */
INLINE double face_ratio_across(const catbench_face *at) {
    return LAW_DIM == 2 ? at->cb_ratio[1 - at->cb_direction] : 0;
}
INLINE double face_spacing(const catbench_face *at) { return at->cb_constants->spacing[at->cb_direction]; }
INLINE int face_rung(const catbench_face *at) { return at->cb_rung; }
INLINE double face_grid_speed(const catbench_face *at) { return at->cb_speed[at->cb_direction]; }

/* The waves between nodes 0 and 1. */
INLINE cb_face_waves cb_waves_at(const catbench_face *at) {
    vec left[CB_STATE], right[CB_STATE];
    cb_face_waves waves = {.convexity = vec_of(1)};
    cb_face_whole_node(at, 0, 0, left);
    cb_face_whole_node(at, 1, 0, right);
    cb_find_waves(at->cb_constants, at->cb_direction, left, right, &waves);
    return waves;
}
INLINE vec face_speed(const catbench_face *at) {
    vec left[CB_STATE], right[CB_STATE];
    cb_face_whole_node(at, 0, 0, left);
    cb_face_whole_node(at, 1, 0, right);
    return cb_fastest_between(at->cb_constants, at->cb_direction, left, right);
}
INLINE void face_wave_speeds(const catbench_face *at, vec *speeds, vec *bounds) {
    const cb_face_waves waves = cb_waves_at(at);
    EACH(m, LAW_VARS) {
        speeds[m] = waves.speed[m];
        bounds[m] = waves.bound[m];
    }
}
INLINE void face_to_waves(const catbench_face *at, const vec *change, vec *strengths) {
    const cb_face_waves waves = cb_waves_at(at);
    cb_to_waves(at->cb_constants, at->cb_direction, waves.state, change, strengths);
}
INLINE void face_from_waves(const catbench_face *at, const vec *strengths, vec *change) {
    const cb_face_waves waves = cb_waves_at(at);
    cb_from_waves(at->cb_constants, at->cb_direction, waves.state, strengths, change);
}

/* The user's options. Epsilon is `usual` unless they gave one. */
INLINE double face_epsilon(const catbench_face *at, double usual) {
    return at->cb_adaptivity.epsilon > 0 ? at->cb_adaptivity.epsilon : usual;
}
INLINE double face_threshold(const catbench_face *at) { return at->cb_adaptivity.threshold; }
INLINE const double *face_constants(const catbench_face *at) { return at->cb_constants->value; }
INLINE double face_parameter(const catbench_face *at, int which) {
    const cb_scheme *scheme = &at->cb_job->pass->scheme;
    return cb_face_has(which, at->cb_parameter_count) ? scheme->parameters[which] : NAN;
}
