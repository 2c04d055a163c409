/* The list of families, in the order in which they are shown: the folder, and the least and the largest half-width.
   One that has a single half-width is built whatever the highest order. tools/list_units.sh reads these lines. */
#pragma once

#include "../contract/family.h"

#define CB_EACH_FAMILY(X)                                                                                          \
    X(cat, 1, 8)                                                                                                   \
    X(acat, 1, 8)                                                                                                  \
    X(tcat, 1, 8)                                                                                                  \
    X(gcat, 1, 8)                                                                                                  \
    X(mcat, 2, 4)                                                                                                  \
    X(gmcat, 2, 4)                                                                                                 \
    X(lat, 1, 8)                                                                                                   \
    X(central, 2, 8)                                                                                               \
    X(weno, 3, 3)                                                                                                  \
    X(wenoz, 3, 3)                                                                                                 \
    X(muscl, 1, 1)

#define CB_IS_BUILT(p, least, largest, limit)                                                                      \
    ((p) >= (least) && (p) <= (largest) && ((p) <= (limit) || (least) == (largest)))

#define CB_DECLARE_FAMILY(name, least, largest) extern const cb_family cb_##name##_family;
CB_EACH_FAMILY(CB_DECLARE_FAMILY)
