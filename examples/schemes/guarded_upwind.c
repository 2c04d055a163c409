/* Linear upwind finite differences of order 5, with Lax-Friedrichs splitting and SSP-RK3. The guard clips them
   where the solution is rough, and so they take shocks and dry land. */
#define SCHEME_ORDER 5
#define SCHEME_REACH 3
#define SCHEME_CFL 0.6
#define SCHEME_STEPPING SCHEME_SSP_RK3
#define SCHEME_GUARDED 1
#include <catbench/scheme.h>

/* The centred flux of order 6, less a fifth difference of the state. */
INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const double centred[] = {37.0 / 60, -8.0 / 60, 1.0 / 60}, fifth[] = {10.0 / 60, -5.0 / 60, 1.0 / 60};
    const vec speed = face_speed(at);
    EACH(v, LAW_VARS) {
        vec mean = vec_of(0), difference = vec_of(0);
        EACH(k, 3) {
            mean += centred[k] * (face_flux(at, 1 + k, v) + face_flux(at, -k, v));
            difference += fifth[k] * (face_state(at, 1 + k, v) - face_state(at, -k, v));
        }
        flux[v] = mean - speed * difference;
    }
}
