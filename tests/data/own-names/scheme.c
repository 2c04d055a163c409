/* Upwinding to the right, through a function that is not static and has a name of the C library's. */
#define SCHEME_ORDER 1
#define SCHEME_REACH 1
#define SCHEME_CFL 0.5
#define SCHEME_STEPPING SCHEME_SSP_RK3
#include <catbench/scheme.h>

vec advance(vec flux) { return flux; }

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = advance(face_flux(at, 0, v));
}
