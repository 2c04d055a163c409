/* Roe's first-order flux, with the primitives and the law's other functions on the way. */
#define SCHEME_ORDER 1
#define SCHEME_REACH 1
#define SCHEME_CFL 0.8
#define SCHEME_STEPPING SCHEME_ONE_STEP
#include <catbench/scheme.h>

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    vec u[LAW_VARS], primitives[LAW_VARS], jump[LAW_VARS], strengths[LAW_VARS], speeds[LAW_VARS], bounds[LAW_VARS];
    face_node(at, 1, 0, u);
    face_to_primitives(at, u, primitives);
    face_from_primitives(at, primitives, u);
    EACH(v, LAW_VARS) jump[v] = u[v] - face_state(at, 0, v);
    face_wave_speeds(at, speeds, bounds);
    face_to_waves(at, jump, strengths);
    EACH(m, LAW_VARS) strengths[m] *= vec_select(face_admits(at, u), bounds[m], face_speed_of(at, u));
    face_from_waves(at, strengths, jump);
    EACH(v, LAW_VARS) flux[v] = 0.5 * (face_flux(at, 0, v) + face_flux(at, 1, v) - jump[v]);
}
