/* Walks the registry, so that a test of every scheme of a kind covers a new family without naming it. */
#pragma once

#include "core/solver/registry.h"

typedef enum {
    ANY_SCHEME,
    BALANCED,       /* keeps stationary solutions */
    GUARDED,        /* keeps every node admissible, on dry land too */
    GUARDED_PLAIN,  /* guarded, less the well-balanced forms: with no source they only repeat the plain ones */
    GUARDED_LAKES,  /* guarded, and keeps a lake at rest: in its well-balanced form, if it has two */
    CLIPPING,       /* guarded CAT */
    CONSERVATIVE,   /* without a source: all but those whose nodes each choose their own faces */
    UNLIMITED_CAT,  /* CAT and its variants that never adapt */
    SMOOTH_BASELINE /* neither CAT nor guarded */
} scheme_kind;

enum { ANY_ORDER = 2 * CB_MAX_HALF_WIDTH };

/* The name after `previous`, or the first for NULL; the test fails if there is no first. A family's lowest order
   is included whatever `highest_order` is, so that no family is left out. */
const char *next_scheme(scheme_kind kind, int highest_order, const char *previous);
const cb_scheme *registered_scheme(const char *name);

#define EACH_SCHEME(name, kind, highest_order)                                                                     \
    for (const char *name = next_scheme(kind, highest_order, NULL); name;                                          \
         name = next_scheme(kind, highest_order, name))
