/* The source R as the schemes take it. Each direction's faces carry an equal share of it, beside S_d. */
#pragma once

#include "../models/model.h"

/* At a share `stage` of the step. */
INLINE vec cb_true_reaction(const cb_constants *c, double stage, int v, const vec *u) {
#ifdef LAW_REACTION
    if (law_reacts(v)) return law_reaction(c->value, c->time + c->lead + stage * c->pace, v, u);
#endif
    return vec_of(0);
}

/* A state's mark is CB_ACTING, or CB_FROZEN where the faces leave R out: see source/frozen.h. So a mean of states
   is frozen only if all of them are. */
INLINE mask cb_is_frozen(const vec *u) {
#ifdef LAW_REACTION
    return u[CB_MARK] == CB_FROZEN;
#else
    return ~mask_true();
#endif
}

/* Matter that is too thin to move is frozen too, since R may have no meaning there. */
INLINE mask cb_is_stiff(const vec *u, double largest) { return cb_is_frozen(u) & ~cb_is_still(u, largest); }

INLINE vec cb_reaction_of(const cb_constants *c, double stage, int v, const vec *u) {
    return vec_select(cb_is_frozen(u), vec_of(0), cb_true_reaction(c, stage, v, u));
}

/* What multiplies R in h_d s_d. */
INLINE double cb_reaction_share(const cb_constants *c, int d) { return c->spacing[d] / LAW_DIM; }

/* R's part in h_d s_d; adding it where there is none changes nothing. */
INLINE vec cb_scaled_reaction(const cb_constants *c, double stage, int d, int v, const vec *u) {
    return cb_reacts(v) ? cb_reaction_share(c, d) * cb_reaction_of(c, stage, v, u) : vec_of(-0.0);
}

INLINE bool cb_has_any_source(int d, int v) { return law_has_source(d, v) || cb_reacts(v); }
INLINE bool cb_sourced_in(bool sourced, int d, int v) { return sourced && cb_has_any_source(d, v); }

/* h_d s_d, from h_d dH/dx_d. */
INLINE vec cb_whole_source(const cb_constants *c, double stage, int d, int v, const vec *u, vec gradient) {
    return (law_has_source(d, v) ? gradient * law_source(c->value, d, v, u) : vec_of(-0.0)) +
           cb_scaled_reaction(c, stage, d, v, u);
}
