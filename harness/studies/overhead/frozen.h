/* An unlimited scheme may diverge at a shock, or refuse dry land, but its cost does not depend on the data. So that
   an adaptive scheme has a baseline there, it is timed on the initial data, wetted, with steps too short to move
   them. */
#pragma once

#include "harness/sweep/trial.h"

static inline bool is_unlimited(const trial *self) {
    return !self->which.scheme.family->adapts && !self->which.scheme.family->redoes;
}

/* Replaces the trial's solver. False if it is no unlimited scheme, or even those data are refused. */
bool freeze(bench_context *bench, trial *self);
