/* Topic 5, for matter that lies on no bed: a first-order face needs nothing more. */
#pragma once

#include "../interface.h"

INLINE mask cb_must_move_at_rest(const cb_low_face *face) { return ~mask_true(); }
INLINE void cb_amend_flux(cb_low_face *face) {}
INLINE void cb_amend_push(cb_low_face *face) {}
