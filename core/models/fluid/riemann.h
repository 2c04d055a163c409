/* Topic 3, for a fluid: HLLC if it has an energy, and otherwise HLL. */
#pragma once

#include "../hll.h"
#include "derived_waves.h"

/* Toro, Spruce and Speares 1994: the fan has two states, on the sides of a contact. */
INLINE void cb_hllc_flux(int d, const cb_fan *fan, vec *flux) {
    const vec contact = (cb_momentum_along(d, fan->right_rest) - cb_momentum_along(d, fan->left_rest)) /
                        (fan->right_rest[0] - fan->left_rest[0]);
    const mask from_left = (fan->slowest == 0) | ((contact > 0) & (fan->fastest > CB_SLOWEST_FAN));
    const vec outer = vec_select(from_left, fan->slowest, fan->fastest), inverse = 1 / (outer - contact);
    vec rest[LAW_VARS];
    EACH(v, LAW_VARS) rest[v] = vec_select(from_left, fan->left_rest[v], fan->right_rest[v]);
    const vec push = outer * (contact * rest[0] - cb_momentum_along(d, rest)); /* S p* */
    EACH(v, LAW_VARS)
        flux[v] = (contact * rest[v] + (v == 1 + d         ? push
                                        : v == 1 + LAW_DIM ? contact * push
                                                           : vec_of(-0.0))) *
                  inverse;
}

INLINE void cb_riemann_flux(const cb_constants *c, int d, const vec *left, const vec *right, vec *flux) {
    cb_fan fan;
    cb_find_fan(c, d, left, right, &fan);
    if (cb_has_energy(c)) {
        cb_hllc_flux(d, &fan, flux);
        return;
    }
    cb_hll_flux(&fan, flux);
    /* The shear and any tracer go with the mass. */
    EACH(v, LAW_VARS)
        if (cb_is_carried(c, v) || (cb_has_contact(c) && v > 0 && v != 1 + d))
            flux[v] = flux[0] * vec_select(flux[0] > 0, left[v] * (1 / left[0]), right[v] * (1 / right[0]));
}

OUT_OF_LINE void cb_contact_flux(const cb_constants *c, int d, const vec *left, const vec *right, vec *flux) {
    CB_SWITCH(along, LAW_DIM, d) {
        cb_fan fan;
        cb_find_fan(c, along, left, right, &fan);
        cb_hllc_flux(along, &fan, flux);
    }
}

/* At a strong contact Roe's mean is so much heavier than the light gas that its sound would overshoot there in
   every step. HLLC weighs each side by its own density. */
INLINE void cb_spare_contacts(const cb_constants *c, int d, const vec *left, const vec *right, mask unsqueezed,
                              const vec *mean, vec *excess) {
    const mask strong = unsqueezed & (vec_max(left[0], right[0]) > CB_STRONG_CONTACT * vec_min(left[0], right[0]));
    if (!cb_has_energy(c) || __builtin_expect(!mask_any(strong), true)) return;
    vec u[CB_SIDES][CB_STATE], flux[LAW_VARS]; /* copies, so that the states can stay in registers */
    EACH(v, CB_STATE) u[CB_BEFORE][v] = left[v], u[CB_AFTER][v] = right[v];
    cb_contact_flux(c, d, u[CB_BEFORE], u[CB_AFTER], flux);
    EACH(v, LAW_VARS) excess[v] = vec_select(strong, flux[v] - mean[v], excess[v]);
}
