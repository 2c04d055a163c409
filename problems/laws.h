/* The built-in laws. Each is compiled for every vector target of the build, under its path and the target's name.
 */
#ifndef CATBENCH_LAWS_H
#define CATBENCH_LAWS_H

#include "core/kernel/contract.h"

#define EACH_LAW(X, target)                                                                                        \
    X(linear_law_##target)                                                                                         \
    X(burgers_law_##target) X(shallow_water_law_##target) X(euler_law_1d_##target) X(euler_law_2d_##target)

/* From the widest to the narrowest. */
#ifdef CATBENCH_PORTABLE
#define EACH_TARGET(X) X(avx512) X(avx2) X(sse2)
#else
#define EACH_TARGET(X) X(native)
#endif

/* The k-th law of the target that this machine runs, or NULL after the last. */
const catbench_law *cb_law_at(size_t k);

#endif
