/* The functions of a law. A vector holds one quantity at several nodes. A file that states its own equations may
   define these before it includes law.h:

   LAW_LINEAR_SOURCE       if S is linear in U, with no constant term: it saves work
   LAW_STATIONARY          if you give law_ground and law_stationary. Otherwise a 1D law is balanced through an ODE
                           solver, and a 2D law has no well-balanced schemes
   LAW_STATIONARY_AT_REST  if those solutions have no momentum. No steady flow is then kept
   LAW_WAVES               if you give the four functions of its waves. The guard then clips wave by wave. A fluid
                           with a contact needs none. A scalar law that does so must have a convex or concave flux
   LAW_PRIMITIVES          if you give law_to_primitives and law_from_primitives. muscl2 reconstructs those
   LAW_HAS_CONTACT         if a fluid's flux of momentum is rho u u + p I, and all else but an energy goes with
                           the mass. It saves work
   LAW_WEIR                if you give law_weir. Water needs none */
#pragma once

#if !defined(LAW_DIM) || !defined(LAW_VARS)
#error "define LAW_DIM and LAW_VARS before you include law.h, or LAW_DIM and LAW_MODEL"
#endif

#include "../contract/compiled_law.h"
#include "../vector_math.h"

#include <math.h>

/* The signatures are fixed, and few laws need every argument. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
/* Nor does every unit call every function. */
#pragma GCC diagnostic ignored "-Wunused-function"

_Static_assert(LAW_DIM == 1 || LAW_DIM == 2, "LAW_DIM must be 1 or 2");
_Static_assert(LAW_VARS >= 1 && LAW_VARS <= CATBENCH_MAX_VARIABLES, "LAW_VARS must be from 1 to 16");

#ifndef LAW_FIELDS
#define LAW_FIELDS 0
#endif
_Static_assert(LAW_FIELDS >= 0 && LAW_VARS + LAW_FIELDS <= CATBENCH_MAX_VARIABLES,
               "LAW_VARS and LAW_FIELDS must add up to 16 at most");
#define LAW_FIELD(state, k) ((state)[LAW_VARS + (k)])

/* In each, c holds the law's constants in the order of LAW_DESCRIPTION, and d is the direction. */
INLINE void law_flux(const double *c, int d, const vec *u, vec *flux);
INLINE bool law_has_source(int d, int variable);
INLINE vec law_source(const double *c, int d, int variable, const vec *u); /* asked only where law_has_source */
INLINE vec law_speed(const double *c, int d, const vec *u);                /* of the fastest wave */
INLINE mask law_admissible(const double *c, const vec *u);
INLINE void law_conserved(const double *c, const double *primitives, double *u);

/* The ground: the function of H that law_stationary needs, such as exp(H). Computed once a node. */
INLINE double law_ground(const double *c, double potential);
/* The stationary solution through the state `own`, where the ground is `own_ground`, at a node where it is
   `ground` and whose fields `u` holds already. False where there is none. */
INLINE mask law_stationary(const double *c, const vec *own, vec own_ground, vec ground, vec *u);

#ifdef LAW_REACTION
INLINE bool law_reacts(int variable);
INLINE vec law_reaction(const double *c, double t, int variable, const vec *u); /* asked only where law_reacts */
#endif

#ifdef LAW_WAVES
/* The eigenvalues of dF_d/dU, from the lowest to the highest. */
INLINE void law_wave_speeds(const double *c, int d, const vec *u, vec *speeds);
/* A state at which dF_d/dU is Roe's matrix between two others, or near it. */
INLINE void law_roe_state(const double *c, const vec *left, const vec *right, vec *u);
/* Multiply by the left eigenvectors at the state u, and by the right ones. */
INLINE void law_to_waves(const double *c, int d, const vec *u, const vec *change, vec *strengths);
INLINE void law_from_waves(const double *c, int d, const vec *u, const vec *strengths, vec *change);
#endif

#ifdef LAW_PRIMITIVES
INLINE void law_to_primitives(const double *c, const vec *u, vec *primitives);
INLINE void law_from_primitives(const double *c, const vec *primitives, vec *u);
#endif

#ifdef LAW_WEIR
/* What arrives at `ground` where law_stationary finds nothing: for water, critical flow or a dry bed. */
INLINE void law_weir(const double *c, const vec *own, vec own_ground, vec ground, vec *u);
#endif

#ifdef LAW_MIRROR
/* Whether a variable changes its sign in a wall that is normal to d. Its flux along d must then keep its sign, and
   that of every other variable must change it. */
INLINE bool law_is_odd(int d, int variable);
#endif
