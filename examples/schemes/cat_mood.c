/* CAT with the order chosen after the update, after Macca, Loubère, Parés and Russo: CAT6, then CAT2, then
   Rusanov's flux. A node passes if its first variable and its pressure lie within their old range over its stencil,
   widened by max(floor, share * that range). */
#define SCHEME_ORDER 6
#define SCHEME_REACH 3
#define SCHEME_CFL 0.8
#define SCHEME_STEPPING SCHEME_ONE_STEP
#define SCHEME_RUNGS 6, 2, 1
#define SCHEME_CAT_RUNGS 2
#define SCHEME_JUDGES 1
#define SCHEME_PARAMETERS                                                                                          \
    {"floor", 1e-4}, { "share", 1e-3 }
#include <catbench/scheme.h>

enum { FLOOR, SHARE };

/* Only the last rung comes here. */
INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const vec speed = face_speed(at);
    EACH(v, LAW_VARS) {
        const vec jump = face_state(at, 1, v) - face_state(at, 0, v);
        flux[v] = 0.5 * (face_flux(at, 0, v) + face_flux(at, 1, v) - speed * jump);
    }
}

INLINE mask is_in_range(const catbench_face *at, const vec *u, int reach) {
    const vec new[2] = {u[0], face_pressure_of(at, u)};
    vec least[2] = {vec_of(INFINITY), vec_of(INFINITY)}, most[2] = {-least[0], -least[1]}, old[LAW_VARS];
    for (int j = -reach * (LAW_DIM - 1); j <= reach * (LAW_DIM - 1); j++)
        EACH(i, 2 * reach + 1) {
            face_node(at, i - reach, j, old);
            EACH(k, 2) {
                const vec value = k ? face_pressure_of(at, old) : old[0];
                least[k] = vec_min(value, least[k]), most[k] = vec_max(value, most[k]);
            }
        }
    mask passes = mask_true();
    EACH(k, 2) {
        const vec slack =
            vec_max(face_parameter(at, SHARE) * (most[k] - least[k]), vec_of(face_parameter(at, FLOOR)));
        passes &= (new[k] >= least[k] - slack) & (new[k] <= most[k] + slack);
    }
    return passes;
}

/* What passes among its nearest neighbours passes among all. catbench checks that a node is admissible. */
INLINE mask scheme_judge(const catbench_face *at, const vec *u) {
    const mask passes = is_in_range(at, u, 1);
    return mask_all(passes) ? passes : is_in_range(at, u, SCHEME_REACH);
}
