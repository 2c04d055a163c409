/* The oracle of the guard. Read guard.c beside docs/guard.md; guard_steps.h says where each of its steps is.
   It leaves out R, fields, carried scalars, laws that give no waves, walls and --threshold, and does not choose the
   step. */
#pragma once

#include "sample.h"

/* What happened at a face. A node has the ways of all its faces. */
typedef enum {
    UNCLIPPED,
    CLIPPED,
    WILD,           /* clipped, though neither node is rough */
    CUT,            /* a wave reached an end of its interval */
    NEAR_ITS_LIMIT, /* and its beta was below 1 */
    DAMPED,
    SPREAD, /* in a long step */
    SOUND_SPARED,
    FADED,
    SOURCE_CUT,
    STRONG_CONTACT,
    NARROW,
    FIRST_ORDER,
    AT_CLIFF,
    AT_BEND,
    AT_SHORE,
    ARRIVES_CRITICAL,
    ARRIVES_DRY,
    IN_PIT,
    REDONE,
    STAGE_REDONE, /* in the first stage */
    WAYS
} way;

typedef struct {
    bool has[WAYS];
    state unclipped; /* dt / h_d times the size of the flux that the clip was given */
} ways;

/* The first two are laid out as the sample's nodes, and are the caller's to free. */
typedef struct {
    sample after;
    ways *taken;
    double relative_jump;
} guarded_step;

/* The first step of gcat if the method is tapered, and otherwise of gmcat. */
guarded_step oracle_guarded_step(const sample *data, oracle_method method);
