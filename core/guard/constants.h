/* Every tuned constant of the guard and of the fallbacks, each with its unit and its reason. None has a physical
   unit, so no result depends on the units of the data. "The amount" is variable 0 of a fluid. This file includes
   nothing, so that every layer may read it. */
#pragma once

enum { CB_ROUGHNESS_REACH = 3 }; /* the nodes on each side that the guard looks at */

/* Of a variable's size. Below it a difference is round-off, and so is an amount beside the grid's largest. */
#define CB_ROUND_OFF 1e-13

/* Finding rough nodes. */

/* Of the sum of six jumps, at the default threshold. A sine of 8 nodes or more has a smaller fifth difference. */
#define CB_ROUGH_SHARE 0.1
/* Of the grid's largest relative jump. The faint ripples that a shock sends ahead need no clip. */
#define CB_RELATIVE_NOISE 1e-3
/* An order in time. From there the stages reach so far that the amount may near 0 in them, even on smooth data. */
#define CB_MANY_LEVELS 6
/* Of what the fastest wave carries. With many levels, a face's flux that far beyond its nodes' is rough too. */
#define CB_WILD_FLUX 0.1

/* Clipping their faces. */

/* Of the speed of sound. Smooth compression squeezes a node by less. At twice this, sound is clipped in full. */
#define CB_HARMLESS_SQUEEZE 0.1
/* Of the speed of sound. A shock this strong grows a carbuncle unless it is of first order. */
#define CB_FULL_SQUEEZE 3.0
/* Of the speed of sound. With twice this, the higher levels of one-step CAT leave larger ripples behind a bore. */
#define CB_BLINDING_SQUEEZE 0.5
/* Of a wave's speed times its second differences. On sound data the flux is that near to Lax and Wendroff's. */
#define CB_TRUSTED_BENDS 0.5
/* Of the clipped part. Under a flux that is not convex, more builds shocks too high for the entropy solution. */
#define CB_NONCONVEX_KEEP 0.5
/* Of the source's changes to the next two faces. With half of it, the clip cuts smooth sources. */
#define CB_SOURCE_ROOM 0.5
/* A ratio of amounts. Beyond it the sound of Roe's mean state overshoots in the lighter side of a contact. */
#define CB_STRONG_CONTACT 10.0

/* Where CAT cannot stand. */

/* Of a stencil's largest amount. CAT's stages would turn a smaller one negative. */
#define CB_LEAST_CONTRAST 1e-3
/* Of the flux of momentum. CAT is unstable about rest where H's second difference times the weight is more. */
#define CB_BEARABLE_BEND 0.5
/* Of H's rise over two faces. A smaller second difference is part of a slope that the grid resolves. */
#define CB_GENTLE_BEND 0.1
/* Of the largest of five jumps in H. What the gradients miss of a jump is at most a half at a kink. */
#define CB_CLIFF_SHARE 0.6
/* Of H's steepest rise over a cell. A lower cliff may be the foot of a smooth hill. On a fine grid none is so low.
 */
#define CB_LOW_CLIFF 1e-2
/* Of the range of H. A smaller jump or bend is round-off. */
#define CB_CLIFF_FLOOR 1e-8
/* Of 1 / dt. An explicit step follows a source R up to this stiffness. */
#define CB_EXPLICIT_STIFFNESS 0.5

/* The length of a step. */

/* A CFL number. With corner transport in its upwind flux, two-stage CAT is stable up to it in 2D, */
#define CB_LONGEST_STEP 1.25
/* if this is the Courant number of neither direction alone. First order keeps a state admissible up to it. */
#define CB_SAFE_STEP 0.8
/* Of a wave's Courant number beyond that. By von Neumann's analysis the upwind flux is unstable with 1. */
#define CB_SPREADING 1.25

/* Judging a new state. */

/* A Courant number, of the new waves in the step just taken. A sound step does not double a speed. */
#define CB_COURANT_LIMIT 2.0
/* Of the largest amount. A thinner node can keep too much momentum or heat, and shrink the step without end. */
#define CB_THIN_SHARE 1e-2
/* Of the grid's fastest wave. Thin matter that cannot run out may speed up smoothly, by less than this. */
#define CB_THIN_MARGIN 1.1

/* Matter that may run out. */

/* An amount, far below any in any unit. A law sees it in place of 0, which it would divide by. */
#define CB_LEAST_AMOUNT 1e-100
