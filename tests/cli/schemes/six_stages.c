/* Centred differences of order 6, with Butcher's Runge-Kutta method of order 5. */
#define SCHEME_ORDER 5
#define SCHEME_REACH 3
#define SCHEME_CFL 0.5
/* clang-format off */
#define SCHEME_STEPPING {0.25}, {0.125, 0.125}, {0, -0.5, 1}, {3.0 / 16, 0, 0, 9.0 / 16}, \
    {-3.0 / 7, 2.0 / 7, 12.0 / 7, -12.0 / 7, 8.0 / 7}, {7.0 / 90, 0, 32.0 / 90, 12.0 / 90, 32.0 / 90, 7.0 / 90}
/* clang-format on */
#include <catbench/scheme.h>

INLINE vec pair(const catbench_face *at, int k, int v) { return face_flux(at, 1 - k, v) + face_flux(at, k, v); }

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    EACH(v, LAW_VARS) flux[v] = (37 * pair(at, 1, v) - 8 * pair(at, 2, v) + pair(at, 3, v)) / 60;
}
