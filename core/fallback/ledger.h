/* How often each node has failed in this pass. A pass has rounds: each sweeps the segments about the nodes that
   failed in the one before, and the last has no new failure. Other threads may write a node's entry while it is
   read, so a failure counts only from the next round on. */
#pragma once

#include "../contract/pass.h"

enum { CB_LEDGER_RADIX = 8 }; /* an entry is the round of the last failure times this, plus the failures */

#define CB_LAST_ROUND (UINT32_MAX / CB_LEDGER_RADIX / 2)

static inline bool cb_is_redoing(const cb_rounds *rounds) { return rounds->current > rounds->first; }

static inline int cb_failures_of(const cb_rounds *rounds, ptrdiff_t node) {
    const uint32_t entry = atomic_load_explicit(&rounds->ledger[node], memory_order_relaxed),
                   round = entry / CB_LEDGER_RADIX;
    return round < rounds->first ? 0 : (int)(entry % CB_LEDGER_RADIX) - (round == rounds->current);
}

/* False if the node has failed on its last rung. */
static inline bool cb_note_failure(const cb_rounds *rounds, ptrdiff_t node, int rungs) {
    const int failures = cb_failures_of(rounds, node);
    if (failures == rungs) return false;
    atomic_store_explicit(&rounds->ledger[node], rounds->current * CB_LEDGER_RADIX + (uint32_t)failures + 1,
                          memory_order_relaxed);
    return true;
}
