/* A source R of any of several kinds, which a constant picks. Four fields give its sizes. */
#pragma once

#include "kinds.h"

enum { RATE, LEVEL, ON, LENGTH };
#define SOURCE_FIELD_NAMES "rate", "level", "on", "length"

/* The kinds that depend on time alone, and 0 for the others. */
INLINE vec forcing_of(source_kind kind, double t, const vec *u) {
    const vec phase = (t - LAW_FIELD(u, ON)) / LAW_FIELD(u, LENGTH), rate = LAW_FIELD(u, RATE);
    if (kind == PULSE) return vec_select((phase >= 0) & (phase <= 1), rate, vec_of(0));
    if (kind == BURST) return rate * vec_exp(-phase * phase);
    return kind == TIDE ? rate * vec_cos(phase) : vec_of(0);
}

/* The kinds that depend on a quantity w of the state, and 0 for the others. */
INLINE vec response_of(source_kind kind, vec w, const vec *u) {
    const vec rate = LAW_FIELD(u, RATE), level = LAW_FIELD(u, LEVEL);
    if (kind == SWITCHES) return vec_select(w > level, -rate, vec_of(0));
    if (kind == SATURATES) return -rate * w / vec_sqrt(w * w + level * level);
    if (kind == GROWS) return rate * w * (1 - w / level);
    return kind == RELAXES ? rate * (level - w) : vec_of(0);
}
