/* CAT4 for a fluid with no fields, which calls every function of a face. Where one does not give what the manual
   says, the flux is NaN. Run it with the options threshold=0 and limiter=superbee. */
#define SCHEME_ORDER 4
#define SCHEME_REACH 2
#define SCHEME_CFL 0.4
#define SCHEME_STABLE_CFL 1
#define SCHEME_STEPPING SCHEME_ONE_STEP
#define SCHEME_KEEPS 2
#include <catbench/scheme.h>

INLINE mask agree(vec a, vec b) { return vec_abs(a - b) <= 1e-11 * (1 + vec_abs(b)); }

INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]) {
    face_flux_of(at, u, kept[0]);
    face_to_primitives(at, u, kept[1]);
}

INLINE mask nodes_are_right(const catbench_face *at) {
    vec u[LAW_VARS], flux[LAW_VARS], primitives[LAW_VARS], again[LAW_VARS], aside[LAW_VARS], across[LAW_VARS];
    vec opposite[LAW_VARS];
    const int d = face_direction(at);
    face_node(at, 2, 0, u);
    face_flux_of(at, u, flux);
    EACH(v, LAW_VARS) primitives[v] = face_kept(at, 2, 1, v);
    face_from_primitives(at, primitives, again);
    face_node(at, -1, 2, aside);
    face_flux_across_of(at, aside, across);
    EACH(v, LAW_VARS) opposite[v] = -u[v];
    mask right = face_admits(at, u) & ~face_admits(at, opposite) & agree(primitives[1], u[1] / u[0]) &
                 agree(flux[0], u[1 + d]) & agree(across[0], aside[LAW_DIM - d]);
    EACH(v, LAW_VARS)
        right &= agree(face_state(at, 2, v), u[v]) & agree(face_flux(at, 2, v), flux[v]) &
                 agree(face_kept(at, 2, 0, v), flux[v]) & agree(again[v], u[v]) &
                 agree(face_flux_across(at, -1, 2, v), across[v]);
    return right;
}

/* At Roe's state the waves carry the jump of the flux. */
INLINE mask waves_are_right(const catbench_face *at) {
    vec u[LAW_VARS], jump[LAW_VARS], strengths[LAW_VARS], speeds[LAW_VARS], bounds[LAW_VARS], carried[LAW_VARS];
    face_node(at, 0, 0, u);
    EACH(v, LAW_VARS) jump[v] = face_state(at, 1, v) - u[v];
    face_to_waves(at, jump, strengths);
    face_wave_speeds(at, speeds, bounds);
    EACH(m, LAW_VARS) strengths[m] *= speeds[m];
    face_from_waves(at, strengths, carried);
    const vec own = face_speed_of(at, u);
    mask right = (own > 0) & (own <= 1.001 * face_speed(at)) & (face_speed(at) <= 1.001 * face_grid_speed(at));
    EACH(v, LAW_VARS)
        right &= agree(carried[v], face_flux(at, 1, v) - face_flux(at, 0, v)) &
                 (vec_abs(speeds[v]) <= 1.001 * bounds[v]);
    return right;
}

INLINE mask settings_are_right(const catbench_face *at) {
    const double courant = face_ratio(at) * face_grid_speed(at);
    const bool right = courant > 0 && courant < 1 && (face_ratio_across(at) > 0) == (LAW_DIM == 2) &&
                       face_epsilon(at, 7) == 7 && face_threshold(at) == 0;
    return (vec_of(right) > 0) & agree(face_limiter(at, vec_of(0.25)), vec_of(0.5)) & face_is_smooth(at, 4);
}

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const mask right = nodes_are_right(at) & waves_are_right(at) & settings_are_right(at);
    face_cat(at, 4, flux);
    face_set_order(at, vec_of(4));
    SCHEME_EACH_VARIABLE(v) flux[v] = vec_select(right, flux[v], vec_of(NAN));
}
