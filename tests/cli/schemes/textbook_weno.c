/* Must give what weno5 gives. It has the formulas of Jiang and Shu as printed, and keeps nothing of its own. */
#define SCHEME_ORDER 5
#define SCHEME_REACH 3
#define SCHEME_CFL 1
#define SCHEME_STEPPING SCHEME_RK4
#include <catbench/scheme.h>

INLINE vec square(vec a) { return a * a; }

INLINE vec reconstruct(const vec *f, double epsilon) {
    const vec rough[3] = {13.0 / 12 * square(f[0] - 2 * f[1] + f[2]) + 0.25 * square(f[0] - 4 * f[1] + 3 * f[2]),
                          13.0 / 12 * square(f[1] - 2 * f[2] + f[3]) + 0.25 * square(f[1] - f[3]),
                          13.0 / 12 * square(f[2] - 2 * f[3] + f[4]) + 0.25 * square(3 * f[2] - 4 * f[3] + f[4])};
    const vec a = 1 / square(epsilon + rough[0]), b = 6 / square(epsilon + rough[1]),
              c = 3 / square(epsilon + rough[2]);
    return (a * (2 * f[0] - 7 * f[1] + 11 * f[2]) + b * (5 * f[2] + 2 * f[3] - f[1]) +
            c * (2 * f[2] + 5 * f[3] - f[4])) /
           (6 * (a + b + c));
}

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    SCHEME_EACH_VARIABLE(v) {
        vec forward[5], backward[5];
        EACH(k, 5) {
            forward[k] = 0.5 * (face_flux(at, k - 2, v) + face_grid_speed(at) * face_state(at, k - 2, v));
            backward[k] = 0.5 * (face_flux(at, 3 - k, v) - face_grid_speed(at) * face_state(at, 3 - k, v));
        }
        flux[v] = reconstruct(forward, face_epsilon(at, 1e-6)) + reconstruct(backward, face_epsilon(at, 1e-6));
    }
}
