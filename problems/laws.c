#include "laws.h"

#include <stdlib.h>
#include <string.h>

#define DECLARE(symbol, cases) extern const catbench_law symbol;
#define ADDRESS(symbol, cases) &(symbol),
#define DECLARE_ALL(target) EACH_LAW(DECLARE, target)
#define ADDRESSES(target) EACH_LAW(ADDRESS, target)
EACH_TARGET(DECLARE_ALL)
static const catbench_law *const laws[] = {EACH_TARGET(ADDRESSES)};

/* The widest that the processor has, unless CATBENCH_VECTORS names a narrower one. */
static const char *chosen_target(void) {
#ifdef CATBENCH_PORTABLE
    const char *wish = getenv("CATBENCH_VECTORS");
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    const bool avx512 = __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    if (!avx2 || (wish && strcmp(wish, "sse2") == 0)) return "sse2";
    if (!avx512 || (wish && strcmp(wish, "avx2") == 0)) return "avx2";
#endif
    return laws[0]->vector_isa;
}

const catbench_law *cb_law_at(size_t k) {
    const char *target = chosen_target();
    for (size_t at = 0; at < sizeof laws / sizeof laws[0]; at++)
        if (strcmp(laws[at]->vector_isa, target) == 0 && k-- == 0) return laws[at];
    return NULL;
}

const catbench_law *catbench_law_find(const char *name, int dimensions) {
    for (size_t k = 0; name && cb_law_at(k); k++)
        if (strcmp(cb_law_at(k)->name, name) == 0 && cb_law_at(k)->dimensions == dimensions) return cb_law_at(k);
    return NULL;
}
