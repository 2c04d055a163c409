/* What a law has declared, as constants that an `if` can test, and the layout of its state. */
#pragma once

#include "../unit.h"
#include "functions.h"

#ifdef LAW_LINEAR_SOURCE
#define CB_HAS_LINEAR_SOURCE true
#else
#define CB_HAS_LINEAR_SOURCE false
#endif
#if defined(CB_STATIONARY_AT_REST) /* a model's equations have decided */
#elif defined(LAW_STATIONARY_AT_REST)
#define CB_STATIONARY_AT_REST true
#else
#define CB_STATIONARY_AT_REST false
#endif
#if defined(LAW_STATIONARY) || LAW_DIM == 1
#define CB_CAN_BALANCE true
#else
#define CB_CAN_BALANCE false
#endif
#ifdef LAW_WAVES
#define CB_GIVES_WAVES true
#else
#define CB_GIVES_WAVES false
#endif
#ifdef LAW_PRIMITIVES
#define CB_HAS_PRIMITIVES true
#else
#define CB_HAS_PRIMITIVES false
#endif
#ifdef LAW_HAS_CONTACT
#define CB_HAS_CONTACT true
#else
#define CB_HAS_CONTACT false
#endif

enum { CB_HAS_FIELDS = LAW_FIELDS > 0 };

/* The scalars are the last variables, which the flow carries. Only a model's own equations have them. */
#ifdef CB_MODEL_DESCRIPTION
enum { CB_SCALARS = LAW_SCALARS };
#else
enum { CB_SCALARS = 0 };
#endif

#ifdef LAW_REACTION
#define CB_REACTS true
INLINE bool cb_reacts(int v) { return law_reacts(v); }
#else
#define CB_REACTS false
INLINE bool cb_reacts(int v) { return false; }
#endif

/* A state has its variables, the law's fields, and with a source R the mark of source/frozen.h. */
enum { CB_MARK = LAW_VARS + LAW_FIELDS, CB_STATE = CB_MARK + CB_REACTS, CB_CARRIED = CB_STATE - LAW_VARS };

/* With a source, a face has one value for the node before it and one for the node after it. */
enum { CB_BEFORE, CB_AFTER, CB_SIDES };

INLINE void cb_copy_carried(const vec *from, vec *to) {
    EACH(k, CB_CARRIED) to[LAW_VARS + k] = from[LAW_VARS + k];
}
INLINE void cb_average_carried(const vec *a, const vec *b, vec *to) {
    EACH(k, CB_CARRIED) to[LAW_VARS + k] = 0.5 * (a[LAW_VARS + k] + b[LAW_VARS + k]);
}

/* A source that is linear in U alone needs no stages. */
#define CB_HAS_LINEAR_TERMS (CB_HAS_LINEAR_SOURCE && !CB_CARRIED)

/* If not, subtracting F* and adding it back would change nothing. */
INLINE bool cb_stationary_flux_varies(int d, int v) {
    return CB_STATIONARY_AT_REST ? v == 1 + d : LAW_DIM == 2 || law_has_source(d, v);
}

#ifndef LAW_STATIONARY
/* stationary_ode.h finds the stationary solution a `rise` in H away, with the fields of `own`. */
mask cb_ode_stationary(const double *c, const vec *own, vec rise, vec *u) CB_SHARED(cb_ode_stationary);

INLINE double law_ground(const double *c, double potential) { return potential; }
INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u) {
    return cb_ode_stationary(c, own, ground - own_ground, u);
}
#endif
