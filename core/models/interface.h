/* What a model answers. Its model.h defines those of the constants below that hold, and then includes one file for
   each topic: its own, or another model's. All of it is inlined. "The amount" is variable 0. */
#pragma once

#include "../guard/constants.h"
#include "traits.h"

/* The amount is a density, and the next LAW_DIM variables are its momentum and its flux. */
#ifndef CB_HAS_MOMENTUM
#define CB_HAS_MOMENTUM false
#endif
/* The amount may be 0. */
#ifndef CB_MAY_BE_EMPTY
#define CB_MAY_BE_EMPTY false
#endif
/* The amount less H is a free surface, which is level at rest. */
#ifndef CB_HAS_SURFACE
#define CB_HAS_SURFACE false
#endif
/* The clip cannot keep the amount positive across a large contrast. */
#ifndef CB_FEARS_CONTRAST
#define CB_FEARS_CONTRAST false
#endif
/* The fastest wave between two states may be faster than that of either. */
#ifndef CB_MAY_BE_NONCONVEX
#define CB_MAY_BE_NONCONVEX false
#endif
/* One of its constants may be a function of H: a profile. */
#ifndef CB_HAS_PROFILE
#define CB_HAS_PROFILE false
#endif

/* A flowing stationary solution has two branches, which meet at critical flow. */
#define CB_HAS_CRITICAL_FLOW (CB_HAS_MOMENTUM && LAW_DIM == 1 && !CB_STATIONARY_AT_REST)

/* 1. Empty nodes. `largest` is the largest amount on the grid. */

INLINE void cb_make_sound(vec *u);                     /* the nearest state that the law's functions can take */
INLINE mask cb_is_still(const vec *u, double largest); /* too little is there to move */
INLINE void cb_settle(vec *u, double largest);         /* removes the round-off from a new state */
INLINE void cb_stand_in_for_empty(vec *u);             /* after that, so that an empty node passes as sound */
INLINE double cb_credible_exit(int v, double left, double in_ghost); /* of what has left through a side */
/* R would add `gain` to an empty node in this step, and has not yet where it is `frozen`. Returns where it fills.
 */
INLINE mask cb_react_when_empty(vec gain, mask frozen, double largest, vec *u);

/* 2. Speeds between two states. */

typedef struct {
    vec state[CB_STATE];             /* whose eigenvectors these are */
    vec speed[LAW_VARS];             /* with its sign; 0 where only a bound is known */
    vec bound[LAW_VARS];             /* on its size, from one node to the other */
    vec at_node[CB_SIDES][LAW_VARS]; /* its speed at each of them, if the law gives its waves */
    vec across[LAW_VARS];            /* a bound along the other direction */
    vec convexity; /* 1, or down to 0 where the speed does not change monotonically from one node to the other */
} cb_face_waves;

/* Corrects the waves between two amounts, where the fields are those of `place`. */
INLINE void cb_refine_waves(const cb_constants *c, int d, const vec *place, vec left, vec right,
                            cb_face_waves *waves);
INLINE vec cb_fastest_between(const cb_constants *c, int d, const vec *left, const vec *right);
static inline bool cb_is_convex_on_grid(const cb_pass *pass, int d);
/* Raises a node's speeds to those that it would have with any amount of a range. Returns where its own flux is not
   convex over that range. */
INLINE mask cb_raise_to_node_speeds(const cb_constants *c, const cb_largest *range, const vec *own, vec *speeds);

/* 3. The flux between two states. */

INLINE void cb_riemann_flux(const cb_constants *c, int d, const vec *left, const vec *right, vec *flux);
INLINE bool cb_is_carried(const cb_constants *c, int v); /* its flux is that of the mass, times its fraction */
/* Replaces a flux, given as its `excess` over a `mean`, at a contact that is too strong for the law's waves. */
INLINE void cb_spare_contacts(const cb_constants *c, int d, const vec *left, const vec *right, mask unsqueezed,
                              const vec *mean, vec *excess);

/* 4. Moving a state to another H. */

/* What a stationary solution needs of a place: law_ground, and then the model's own measure of the profile. */
enum { CB_GROUND_PARTS = 1 + CB_HAS_PROFILE };
typedef struct {
    vec part[CB_GROUND_PARTS];
} cb_ground;

typedef struct {
    vec u[CB_STATE], potential;
    cb_ground ground;
} cb_placed_state;

/* A model with a profile answers these three, and ground.h does for any other. The first is law_stationary with a
   whole ground, and the second is the ground's last part where no profile is given. */
INLINE mask cb_stationary(const cb_constants *c, const vec *own, vec own_ground, cb_ground ground, vec *u);
INLINE double cb_uniform_profile(const cb_constants *c);
/* Where the constants follow a profile, this replaces the factor below: it writes the variables of `moved`, which
   comes with its fields. False, with `moved` as it was, where the state cannot go there. */
static inline mask cb_move_in_profile(const cb_constants *c, const vec *u, const cb_ground *from,
                                      const cb_ground *to, vec *moved);

/* The factor by which matter at rest grows over a rise in H. */
static inline vec cb_scale_at_rest(const cb_constants *c, const vec *u, vec rise);
/* Along its stationary solution, or in some lanes along one `at_rest`. False, with the state as it was, where it
   need not move or cannot. It keeps its fields. */
INLINE mask cb_move_state(const cb_constants *c, int d, const cb_placed_state *own, const cb_placed_state *to,
                          mask at_rest, vec *moved);
/* What a node adds to a face's flux `through`, once it has been moved to the face's `potential` where `found`. */
INLINE void cb_push_of_move(const cb_constants *c, int d, const cb_placed_state *own, const vec *moved,
                            vec potential, mask found, const vec *through, vec *push);

/* 5. What a first-order face needs beyond that: see fallback/first_order.h. */

typedef struct {
    const cb_pass *pass;
    ptrdiff_t node; /* the offset of the one before the face */
    int d;
    mask redone, stiff[CB_SIDES];
    cb_placed_state nodes[CB_SIDES], upper;
    mask rises, at_rest, found[CB_SIDES]; /* `rises` where the upper node is the one after the face */
    vec moved[CB_SIDES][CB_STATE], through[LAW_VARS], push[CB_SIDES][LAW_VARS];
} cb_low_face;

INLINE mask cb_must_move_at_rest(const cb_low_face *face);
INLINE void cb_amend_flux(cb_low_face *face);
INLINE void cb_amend_push(cb_low_face *face);

/* 6. Slopes under a free surface. */

/* The jumps of the amount and of H before and after a node, and half of the amount's limited slope. */
typedef struct {
    vec before, after, rise_before, rise_after, half_slope;
} cb_node_slopes;

/* The rise of H from the node to its face. Clears `sloped` where the node can have no slopes that way, and `driven`
   where R does not balance S. */
INLINE vec cb_half_rise_under(const vec *u, vec amount, cb_node_slopes slopes, double largest, mask *driven,
                              mask *sloped);
INLINE void cb_move_under_surface(const cb_placed_state *own, vec potential, vec *moved);
/* Amends the flux between two states, which were `moved` to the face, where a stiff R has `held` both. */
INLINE void cb_hold_flux(int d, const vec *left, const vec *right, vec moved[CB_SIDES][CB_STATE], mask held,
                         vec *flux);

/* 7. What the solver asks of single nodes: CB_NODE_QUESTIONS, the members of the cb_model of contract/model.h. */
