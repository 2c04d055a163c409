/* The scheme central4. */
#define SCHEME_ORDER 4
#define SCHEME_REACH 2
#define SCHEME_CFL 0.4
#ifndef SCHEME_STEPPING
#define SCHEME_STEPPING SCHEME_RK4
#endif
#include <catbench/scheme.h>

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    EACH(v, LAW_VARS)
        flux[v] = (7 * (face_flux(at, 0, v) + face_flux(at, 1, v)) - (face_flux(at, -1, v) + face_flux(at, 2, v))) / 12;
}
