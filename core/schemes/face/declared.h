/* What a scheme's file declares, with the defaults. docs/new-scheme.md has the details.

   SCHEME_ORDER       the order of accuracy on smooth solutions
   SCHEME_REACH       the nodes on each side of a face that its flux reads
   SCHEME_STEPPING    SCHEME_ONE_STEP, SCHEME_SSP_RK3, SCHEME_RK4, or the rows of a tableau
   SCHEME_KEEPS       the number of states that scheme_keep computes at each node
   SCHEME_RUNGS       the order of each rung, from the best to the safest
   SCHEME_CAT_RUNGS   how many of the first are CAT itself, with its source
   SCHEME_JUDGES      1 if it has a scheme_judge
   SCHEME_OWN_SOURCE  1 if its faces have two sides, which hold the source S
   SCHEME_BALANCED    1 if it keeps the law's stationary solutions
   SCHEME_DRY_LAND    1 if it takes nodes that hold nothing
   SCHEME_GUARDED     1 to pass its faces through the guard */
#if !defined(SCHEME_ORDER) || !defined(SCHEME_REACH) || !defined(SCHEME_STEPPING)
#error "define SCHEME_ORDER, SCHEME_REACH and SCHEME_STEPPING before you include this"
#endif

#include "face.h"

#ifndef SCHEME_KEEPS
#define SCHEME_KEEPS 0
#endif
#ifndef SCHEME_RUNGS
#define SCHEME_RUNGS SCHEME_ORDER
#endif
#ifndef SCHEME_CAT_RUNGS
#define SCHEME_CAT_RUNGS 0
#endif
#ifndef SCHEME_JUDGES
#define SCHEME_JUDGES 0
#endif
#ifndef SCHEME_OWN_SOURCE
#define SCHEME_OWN_SOURCE 0
#endif
#ifndef SCHEME_BALANCED
#define SCHEME_BALANCED 0
#endif
#ifndef SCHEME_DRY_LAND
#define SCHEME_DRY_LAND 0
#endif
#ifndef SCHEME_GUARDED
#define SCHEME_GUARDED 0
#endif

static const double cbu_tableau[][CB_MAX_PASSES] = {SCHEME_STEPPING};
static const int cbu_rung_orders[] = {SCHEME_RUNGS};

#define CB_STAGE_COUNT ((int)(sizeof cbu_tableau / sizeof *cbu_tableau))
#define CB_RUNG_COUNT ((int)(sizeof cbu_rung_orders / sizeof *cbu_rung_orders))
#define CB_TAKES_EMPTY ((SCHEME_DRY_LAND) || (SCHEME_GUARDED))
/* Unless the scheme says what to keep, F is kept. CAT's rungs have their own. */
#define CB_KEPT_COUNT ((SCHEME_KEEPS) ? (SCHEME_KEEPS) : 1)
#define CB_KEEPS ((SCHEME_CAT_RUNGS) && !(SCHEME_KEEPS) ? CB_KEEPS_NOTHING : (SCHEME_KEEPS))
/* A scheme of one step reads as far as CAT of its order, and the clip reads two nodes on each side. */
#define CB_CAT_HALF_WIDTH (CB_STAGE_COUNT == 1 ? ((SCHEME_ORDER) + 1) / 2 : 0)
#define CB_STARTS_WITH_CAT ((SCHEME_CAT_RUNGS) && !(SCHEME_OWN_SOURCE))
#define CB_SAVES_FACES (CB_STARTS_WITH_CAT && CB_RUNG_COUNT > 1)
#define CB_LARGER(a, b) ((a) > (b) ? (a) : (b))
#define CB_ROW_REACH CB_LARGER(CB_LARGER(SCHEME_REACH, CB_CAT_HALF_WIDTH), 2 * (SCHEME_GUARDED))

_Static_assert((SCHEME_ORDER) >= 1 && (SCHEME_ORDER) <= CB_MAX_ORDER, "SCHEME_ORDER must be from 1 to 16");
_Static_assert((SCHEME_REACH) >= 1 && CB_ROW_REACH <= CB_FACE_MAX_REACH,
               "SCHEME_REACH must be from 1 to half the MAX_ORDER of this build, and at most 7");
_Static_assert(CB_CAT_HALF_WIDTH <= CATBENCH_MAX_HALF,
               "a scheme of one step has at most the MAX_ORDER of this build");
_Static_assert(CB_STAGE_COUNT <= CB_MAX_PASSES, "SCHEME_STEPPING has at most 16 rows");
_Static_assert((SCHEME_KEEPS) >= 0 && (SCHEME_KEEPS) <= 8, "SCHEME_KEEPS must be from 0 to 8");
_Static_assert(CB_RUNG_COUNT <= CB_MAX_RUNGS, "SCHEME_RUNGS lists at most 6 orders");
_Static_assert((SCHEME_CAT_RUNGS) >= 0 && (SCHEME_CAT_RUNGS) <= (CB_CAT_HALF_WIDTH ? CB_RUNG_COUNT : 0),
               "SCHEME_CAT_RUNGS is at most the number of rungs, and needs a scheme of one step");
_Static_assert(!(SCHEME_JUDGES) || CB_RUNG_COUNT > 1, "SCHEME_JUDGES needs two or more SCHEME_RUNGS");
_Static_assert((SCHEME_GUARDED) == 0 || ((SCHEME_GUARDED) == 1 && CB_RUNG_COUNT == 1),
               "SCHEME_GUARDED is 0 or 1. The guard has its own rungs, and takes no SCHEME_RUNGS");
_Static_assert(!(SCHEME_BALANCED) || (SCHEME_OWN_SOURCE), "SCHEME_BALANCED needs SCHEME_OWN_SOURCE");

INLINE void scheme_flux(catbench_face *at, vec *flux);
#if SCHEME_KEEPS
INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]);
#else
INLINE void scheme_keep(const catbench_face *at, const vec *u, vec kept[][LAW_VARS]) {
    face_flux_of(at, u, kept[0]);
}
#endif
#if SCHEME_JUDGES
INLINE mask scheme_judge(const catbench_face *at, const vec *u);
#else
INLINE mask scheme_judge(const catbench_face *at, const vec *u) { return mask_true(); /* without SCHEME_JUDGES */ }
#endif
