/* Third-order upwind finite differences: Lax-Friedrichs splitting, and SSP-RK3 in time.
       catbench converge euler-vortex --schemes upwind3.c --n 40,80,160 */
#define SCHEME_ORDER 3
#define SCHEME_REACH 2
#define SCHEME_CFL 1.2
#define SCHEME_STABLE_CFL 1.62
#define SCHEME_STEPPING SCHEME_SSP_RK3
#include <catbench/scheme.h>

/* Nodes 0 and 1 are on either side of the face. */
INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const double speed = face_grid_speed(at);
    EACH(v, LAW_VARS) {
        vec forward[3], backward[3];
        EACH(k, 3) {
            forward[k] = face_flux(at, k - 1, v) + speed * face_state(at, k - 1, v);
            backward[k] = face_flux(at, 2 - k, v) - speed * face_state(at, 2 - k, v);
        }
        flux[v] = (5 * (forward[1] + backward[1]) + 2 * (forward[2] + backward[2]) - (forward[0] + backward[0])) *
                  (1.0 / 12);
    }
}
