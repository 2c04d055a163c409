/* The built-in laws. Each is compiled for every vector target of the build. */
#pragma once

#include "core/contract/compiled_law.h"

/* The list of laws: the symbol, which is the file's path and the target's name, and the law's cases. */
#define EACH_LAW(X, target)                                                                                        \
    X(linear_law_##target, linear_cases)                                                                           \
    X(burgers_law_##target, burgers_cases)                                                                         \
    X(shallow_water_law_1d_##target, shallow_water_1d_cases)                                                       \
    X(shallow_water_law_2d_##target, shallow_water_2d_cases)                                                       \
    X(euler_law_1d_##target, euler_1d_cases)                                                                       \
    X(euler_law_2d_##target, euler_2d_cases)

/* From the widest to the narrowest. */
#ifdef CATBENCH_PORTABLE
#define EACH_TARGET(X) X(avx512) X(avx2) X(sse2)
#else
#define EACH_TARGET(X) X(native)
#endif

/* The k-th law of the target that this machine runs, or NULL after the last. */
const catbench_law *cb_law_at(size_t k);
