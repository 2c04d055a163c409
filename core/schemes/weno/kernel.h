/* The WENO5 baseline (Jiang, Shu 1996): finite differences, Lax-Friedrichs splitting of each component, and
   classical Runge-Kutta with one pass for each stage. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#define SCHEME_ORDER 5
#define SCHEME_REACH 3
#define SCHEME_STEPPING SCHEME_RK4
#define SCHEME_KEEPS 2
#include "../face/sweep.h"

/* Splits the flux into (F + alpha U) / 2 and (F - alpha U) / 2. */
INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]) {
    vec flux[LAW_VARS];
    face_flux_of(at, u, flux);
    EACH(v, LAW_VARS) {
        kept[0][v] = 0.5 * flux[v] + face_grid_speed(at) / 2 * u[v];
        kept[1][v] = 0.5 * flux[v] - face_grid_speed(at) / 2 * u[v];
    }
}

/* The value at the face after f[2], from the jumps, with one division. The smoothness measures are scaled by 4. */
INLINE vec cb_weno_reconstruct(const vec *f, double epsilon) {
    vec jump[4], bend[3], squared[3];
    EACH(q, 4) jump[q] = f[q + 1] - f[q];
    EACH(q, 3) bend[q] = jump[q + 1] - jump[q];
    const vec slope[3] = {3 * jump[1] - jump[0], jump[1] + jump[2], 3 * jump[2] - jump[3]};
    EACH(q, 3) {
        const vec measure = 13.0 / 3 * bend[q] * bend[q] + (slope[q] * slope[q] + 4 * epsilon);
        squared[q] = measure * measure;
    }
    const vec outer = squared[1] * squared[2], middle = squared[0] * squared[2], inner = squared[0] * squared[1];
    const vec total = outer + 6 * middle + 3 * inner;
    const vec correction = 2 * outer * (bend[0] - bend[1]) + 3 * inner * (bend[1] - bend[2]);
    return f[2] + (jump[1] + 2 * jump[2] + correction / total) * (1.0 / 6);
}

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    const double epsilon = face_epsilon(at, 1e-6);
    SCHEME_EACH_VARIABLE(v) {
        vec forward[5], backward[5];
        EACH(q, 5) {
            forward[q] = face_kept(at, q - 2, 0, v);
            backward[q] = face_kept(at, 3 - q, 1, v);
        }
        flux[v] = cb_weno_reconstruct(forward, epsilon) + cb_weno_reconstruct(backward, epsilon);
    }
}

CB_REGISTER(weno, cbu_buffers, cbu_sweep);
