/* Well-balanced WENO, after Parés and Parés-Pulido 2021: each node reconstructs the deviation from its own
   stationary solution. Where that does not reach over the stencil, it reconstructs the state itself. */
#define SCHEME_ORDER 5
#define SCHEME_REACH 3
#define SCHEME_CFL 1
#define SCHEME_STEPPING SCHEME_RK4
#define SCHEME_OWN_SOURCE 1
#define SCHEME_BALANCED 1
#define SCHEME_PARAMETERS                                                                                          \
    { "power", 1 }
#include <catbench/scheme.h>

/* WENO-Z's value at the face after f[2]. */
INLINE vec reconstruct(const catbench_face *at, const vec *f) {
    const vec value[3] = {2 * f[0] - 7 * f[1] + 11 * f[2], 5 * f[2] + 2 * f[3] - f[1], 2 * f[2] + 5 * f[3] - f[4]},
              slope[3] = {f[0] - 4 * f[1] + 3 * f[2], f[1] - f[3], 3 * f[2] - 4 * f[3] + f[4]};
    vec measure[3], sum = vec_of(0), total = vec_of(0);
    EACH(k, 3) {
        const vec bend = f[k] - 2 * f[k + 1] + f[k + 2];
        measure[k] = 13.0 / 12 * bend * bend + 0.25 * slope[k] * slope[k] + face_epsilon(at, 1e-40);
    }
    EACH(k, 3) {
        const vec ratio = vec_abs(measure[0] - measure[2]) / measure[k],
                  weight = (k == 0   ? 1
                            : k == 1 ? 6
                                     : 3) *
                           (1 + (face_parameter(at, 0) == 2 ? ratio * ratio : ratio));
        sum += weight * value[k], total += weight;
    }
    return sum / (6 * total);
}

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = vec_of(0);
    EACH(s, 2) {
        vec u[7][LAW_VARS], f[7][LAW_VARS], own[LAW_VARS], source[LAW_VARS], steady_source[LAW_VARS];
        mask found = mask_true();
        EACH(k, 6) found &= face_stationary(at, s, k - 2, u[k], f[k]);
        face_node(at, s, 0, own);
        face_source_of(at, own, source);
        face_source_of(at, u[2 + s], steady_source);
        EACH(v, LAW_VARS) {
            vec forward[6], backward[6];
            EACH(k, 6) {
                const vec state = face_state(at, k - 2, v) - vec_select(found, u[k][v], vec_of(0)),
                          rest = face_flux(at, k - 2, v) - vec_select(found, f[k][v], vec_of(0));
                forward[k] = 0.5 * (rest + face_grid_speed(at) * state);
                backward[5 - k] = 0.5 * (rest - face_grid_speed(at) * state);
            }
            const vec half_source =
                (s - 0.5) * face_rise(at, s) * (source[v] - vec_select(found, steady_source[v], vec_of(0)));
            face_add_to_side(at, s, v,
                             reconstruct(at, forward) + reconstruct(at, backward) +
                                 vec_select(found, f[2 + s][v], vec_of(0)) + half_source);
        }
    }
}
