/* Rusanov's flux, with the face handed to a function that is not inlined. Its reach is then no constant. */
#define SCHEME_ORDER 1
#define SCHEME_REACH 1
#define SCHEME_CFL 0.5
#define SCHEME_STEPPING SCHEME_SSP_RK3
#include <catbench/scheme.h>

__attribute__((noinline)) static vec jump_at(const catbench_face *at, int v) {
    return face_state(at, 1, v) - face_state(at, 0, v);
}

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = 0.5 * (face_flux(at, 0, v) + face_flux(at, 1, v) - face_speed(at) * jump_at(at, v));
}
