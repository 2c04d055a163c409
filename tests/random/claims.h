/* What each scheme of the registry claims. No other file of this program reads a scheme's flags. */
#pragma once

#include "core/solver/registry.h"

typedef enum {
    ANY_SCHEME = 0,
    GUARDED = 1 << 0,
    TAKES_JUMPS = 1 << 1, /* shocks, shores and steps */
    BALANCED = 1 << 2,
    NOT_BALANCED = 1 << 3,
    KEEPS_REST = 1 << 4,
    FREE_OF_UNITS = 1 << 5,
    CONSERVES = 1 << 6,
    TAKES_SIDES = 1 << 7, /* other than periodic ones */
    LETS_IN = 1 << 8,     /* just what a side is told */
} claim;

bool scheme_claims(const catbench_law *law, const cb_scheme *scheme, unsigned wanted);

/* Those that make every wanted claim, in the registry's order. */
size_t schemes_claiming(const catbench_law *law, unsigned wanted, cb_scheme schemes[CB_SCHEME_LIMIT]);

cb_scheme scheme_without_guard(const catbench_law *law, const cb_scheme *guarded, bool balanced);

/* The scheme that takes jumps by another method than the guard. */
cb_scheme independent_scheme(const catbench_law *law);
