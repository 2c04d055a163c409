/* Include this in a scheme's file, after defining the macros of schemes/face/declared.h and those below. catbench
   compiles the file after that of a law.

   SCHEME_CFL         the default CFL number
   SCHEME_STABLE_CFL  optional: a higher CFL number gets a warning
   SCHEME_PARAMETERS  optional: {"name", default}, ...

   Then define these, with the functions of face.h, matter.h and cat.h in schemes/face:

   INLINE void scheme_flux(catbench_face *at, vec *flux);
   INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]);   with SCHEME_KEEPS
   INLINE mask scheme_judge(const catbench_face *at, const vec *u);                        with SCHEME_JUDGES */
#pragma once

#ifndef SCHEME_CFL
#error "define SCHEME_CFL before you include scheme.h"
#endif
#ifndef SCHEME_STABLE_CFL
#define SCHEME_STABLE_CFL INFINITY
#endif

#include "contract/compiled_law.h"

#ifdef SCHEME_PARAMETERS
static const cb_parameter cb_own_parameters[] = {SCHEME_PARAMETERS};
#define CB_PARAMETER_COUNT ((int)(sizeof cb_own_parameters / sizeof *cb_own_parameters))
_Static_assert(CB_PARAMETER_COUNT <= CB_MAX_PARAMETERS, "SCHEME_PARAMETERS lists at most 8");
#else
static const cb_parameter cb_own_parameters[1] = {{NULL, 0}};
#endif

#include "schemes/face/sweep.h"

/* The solver has weights up to this half-width. The guard takes it for that of the stencil. */
#define CB_OWN_HALF_WIDTH                                                                                          \
    ((SCHEME_GUARDED)                         ? CB_ROW_REACH                                                       \
     : (SCHEME_ORDER) > 2 * CB_FACE_MAX_REACH ? CB_FACE_MAX_REACH                                                  \
                                              : ((SCHEME_ORDER) + 1) / 2)

__attribute__((visibility("default"))) const cb_compiled_scheme CB_JOINED(LAW_SYMBOL, scheme) = {
    .kernel = {"outside", CB_OWN_HALF_WIDTH, sizeof(cbu_buffers), cbu_sweep},
    .order = SCHEME_ORDER,
    .reach = CB_ROW_REACH,
    .stage_count = CB_STAGE_COUNT,
    .default_cfl = SCHEME_CFL,
    .stable_cfl = SCHEME_STABLE_CFL,
    .tableau = cbu_tableau,
    .rung_count = CB_RUNG_COUNT,
    .cat_rungs = SCHEME_CAT_RUNGS,
    .rung_orders = cbu_rung_orders,
    .saves_faces = CB_SAVES_FACES,
    .judges = SCHEME_JUDGES,
    .balanced = SCHEME_BALANCED,
    .takes_empty_nodes = CB_TAKES_EMPTY,
    .guarded = SCHEME_GUARDED,
    .parameter_count = CB_PARAMETER_COUNT,
    .parameters = cb_own_parameters,
};
