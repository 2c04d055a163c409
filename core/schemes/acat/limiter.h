/* The limiter that blends CAT2 with Lax-Friedrichs. */
#pragma once

#include "choice.h"

/* The least ratio of neighbouring jumps at the face after node j. */
INLINE vec cb_acat_ratio(const cb_pass *pass, const cb_neighbourhood *around, int d, int j) {
    vec left[LAW_VARS], size = vec_of(0), least = vec_of(1);
    cb_load_field(around->u + j * around->stride[d], around->plane, left);
    EACH(v, LAW_VARS) size = vec_max(size, vec_abs(left[v]));
    EACH(v, LAW_VARS) {
        const vec jump = cb_jump_at(around, d, v, j), inverse = 1 / jump;
        const vec before = cb_jump_at(around, d, v, j - 1) * inverse,
                  after = cb_jump_at(around, d, v, j + 1) * inverse;
        vec ratio = vec_min(before, after);
        if (LAW_VARS == 1 && pass->adaptivity.upwind) {
            vec right[LAW_VARS], left_flux[LAW_VARS], right_flux[LAW_VARS];
            cb_load_field(around->u + (j + 1) * around->stride[d], around->plane, right);
            law_flux(pass->constants.value, d, left, left_flux);
            law_flux(pass->constants.value, d, right, right_flux);
            ratio = vec_select((right_flux[0] - left_flux[0]) * inverse > 0, before, after); /* Roe's speed */
        }
        least = vec_select(vec_abs(jump) > 1e-14 * size, vec_min(ratio, least), least);
    }
    return least;
}

/* Cut to [0, 1], every limiter rises with its ratio, so the least ratio gives the least limiter. */
vec cb_acat_limiter(const cb_pass *pass, const double *u) {
    const cb_neighbourhood around = {u, pass->grid.plane, {1, pass->grid.pitch}};
    vec ratio = vec_of(1);
    EACH(d, LAW_DIM)
        EACH(face, 2) ratio = vec_min(cb_acat_ratio(pass, &around, d, face - 1), ratio);
    return cb_limit(pass->adaptivity.limiter, ratio);
}
