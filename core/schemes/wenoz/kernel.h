/* WENO-Z (Borges, Carmona, Costa and Don 2008): finite differences in the waves of each face, local Lax-Friedrichs
   splitting by wave, and SSP-RK3. A node that would not stay admissible takes Rusanov's flux. */
#ifndef CB_HALF_WIDTH
#error "define CB_HALF_WIDTH, half the order, before you include this template"
#endif

#define SCHEME_ORDER 5
#define SCHEME_REACH 3
#define SCHEME_STEPPING SCHEME_SSP_RK3
#define SCHEME_KEEPS 2
#define SCHEME_RUNGS 5, 1
#include "../face/sweep.h"

/* With no margin over a wave's speed its downwind part has almost no slope, and Z's weights go astray at extrema.
 */
#define CB_SPLITTING_MARGIN 1.03

/* In the form of Jiang and Wu 1999: 6 times what the upwind value adds to the centred one of order 4. It is found
   from four jumps in the direction of the wind, with one division. The smoothness measures are scaled by 4. */
INLINE vec cb_wenoz_correction(const vec *jump, double epsilon) {
    vec bend[3], measure[3];
    EACH(q, 3) bend[q] = jump[q + 1] - jump[q];
    const vec slope[3] = {2 * jump[1] + bend[0], jump[1] + jump[2], 2 * jump[2] - bend[2]};
    EACH(q, 3) measure[q] = 13.0 / 3 * bend[q] * bend[q] + (slope[q] * slope[q] + 4 * epsilon);
    const vec tau = vec_abs(measure[0] - measure[2]);
    const vec outer = (measure[0] + tau) * (measure[1] * measure[2]),
              middle = (measure[1] + tau) * (measure[0] * measure[2]),
              inner = 3 * (measure[2] + tau) * (measure[0] * measure[1]), near = bend[1] - bend[2];
    return (2 * outer * (bend[0] - bend[1]) + inner * near) / (outer + inner + 6 * middle) - 0.5 * near;
}

/* The flux, and the size of each wave's speed. */
INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]) {
    const cb_constants *c = at->cb_constants;
    law_flux(c->value, face_direction(at), u, kept[0]);
    EACH(m, LAW_VARS) kept[1][m] = law_speed(c->value, face_direction(at), u);
    if (cb_has_waves(c)) cb_wave_speeds(c, face_direction(at), u, kept[1]);
    EACH(m, LAW_VARS) kept[1][m] = vec_abs(kept[1][m]);
}

INLINE void scheme_flux(catbench_face *at, vec *flux) {
    enum { JUMPS = 5, OWN = 2 };
    if (face_rung(at)) {
        const vec speed = face_speed(at);
        EACH(v, LAW_VARS)
            flux[v] = 0.5 * (face_kept(at, 0, 0, v) + face_kept(at, 1, 0, v) -
                             speed * (face_state(at, 1, v) - face_state(at, 0, v)));
        return;
    }
    const double epsilon = face_epsilon(at, 1e-40);
    const cb_face_waves waves = cb_waves_at(at);
    vec forward[LAW_VARS][JUMPS], backward[LAW_VARS][JUMPS], strengths[LAW_VARS];
    vec bound[LAW_VARS];
    EACH(m, LAW_VARS) {
        bound[m] = cb_has_waves(at->cb_constants) ? vec_abs(waves.speed[m]) : waves.bound[m];
        EACH(q, JUMPS + 1) bound[m] = vec_max(face_kept(at, q - OWN, 1, m), bound[m]);
        bound[m] *= CB_SPLITTING_MARGIN;
    }
    EACH(q, JUMPS) {
        vec change[LAW_VARS], of_state[LAW_VARS], of_flux[LAW_VARS];
        EACH(v, LAW_VARS) change[v] = face_state(at, q + 1 - OWN, v) - face_state(at, q - OWN, v);
        cb_to_waves(at->cb_constants, face_direction(at), waves.state, change, of_state);
        EACH(v, LAW_VARS) change[v] = face_kept(at, q + 1 - OWN, 0, v) - face_kept(at, q - OWN, 0, v);
        cb_to_waves(at->cb_constants, face_direction(at), waves.state, change, of_flux);
        EACH(m, LAW_VARS) {
            forward[m][q] = of_flux[m] + bound[m] * of_state[m];
            backward[m][JUMPS - 1 - q] = of_flux[m] - bound[m] * of_state[m];
        }
    }
    SCHEME_EACH_VARIABLE(m)
        strengths[m] = cb_wenoz_correction(forward[m], epsilon) - cb_wenoz_correction(backward[m], epsilon);
    cb_from_waves(at->cb_constants, face_direction(at), waves.state, strengths, flux);
    EACH(v, LAW_VARS)
        flux[v] = (flux[v] + 7 * (face_kept(at, 0, 0, v) + face_kept(at, 1, 0, v)) -
                   (face_kept(at, -1, 0, v) + face_kept(at, 2, 0, v))) *
                  (1.0 / 12);
}

CB_REGISTER(wenoz, cbu_buffers, cbu_sweep);
