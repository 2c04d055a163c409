/* Topic 3, for a law with no contact. */
#pragma once

#include "../hll.h"

INLINE void cb_riemann_flux(const cb_constants *c, int d, const vec *left, const vec *right, vec *flux) {
    cb_fan fan;
    cb_find_fan(c, d, left, right, &fan);
    cb_hll_flux(&fan, flux);
}

INLINE bool cb_is_carried(const cb_constants *c, int v) { return false; }

/* NOLINTBEGIN(readability-non-const-parameter): the interface fixes it */
INLINE void cb_spare_contacts(const cb_constants *c, int d, const vec *left, const vec *right, mask unsqueezed,
                              const vec *mean, vec *excess) {}
/* NOLINTEND(readability-non-const-parameter) */
