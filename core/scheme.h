/* Include this in a scheme's file, after defining the macros below. catbench compiles the file after that of a law.

   SCHEME_ORDER       the order of accuracy on smooth solutions
   SCHEME_REACH       the nodes on each side of a face that its flux reads
   SCHEME_CFL         the default CFL number
   SCHEME_STEPPING    SCHEME_ONE_STEP, SCHEME_SSP_RK3, SCHEME_RK4, or the rows of a tableau
   SCHEME_STABLE_CFL  optional: a higher CFL number gets a warning
   SCHEME_KEEPS       optional: the number of states that scheme_keep computes at each node

   Then define these, with the functions of schemes/face/face.h and schemes/face/cat.h:

   INLINE void scheme_flux(catbench_face *at, vec *flux);
   INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]);   with SCHEME_KEEPS */
#pragma once

#ifndef SCHEME_CFL
#error "define SCHEME_CFL before you include scheme.h"
#endif
#ifndef SCHEME_STABLE_CFL
#define SCHEME_STABLE_CFL INFINITY
#endif

#include "schemes/face/sweep.h"

/* The solver has weights up to this half-width. */
#define CB_OWN_HALF_WIDTH ((SCHEME_ORDER) > 2 * CB_FACE_MAX_REACH ? CB_FACE_MAX_REACH : ((SCHEME_ORDER) + 1) / 2)

__attribute__((visibility("default"))) const cb_compiled_scheme CB_JOINED(LAW_SYMBOL, scheme) = {
    .kernel = {"outside", CB_OWN_HALF_WIDTH, sizeof(cbu_buffers), cbu_sweep},
    .order = SCHEME_ORDER,
    .reach = CB_ROW_REACH,
    .stage_count = CB_STAGE_COUNT,
    .default_cfl = SCHEME_CFL,
    .stable_cfl = SCHEME_STABLE_CFL,
    .tableau = cbu_tableau,
};
