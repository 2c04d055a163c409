#include "operations.h"

#include "problems/laws.h"

/* Beyond these the count for each update no longer changes, and the twin is slow. */
enum { LONGEST_1D = 1 << 17, LONGEST_2D = 512 };

#define DECLARE(symbol, cases) extern const catbench_law symbol, symbol##_counted;
#define ENTRY(symbol, cases) {&(symbol), &symbol##_counted},
#define DECLARE_ALL(target) EACH_LAW(DECLARE, target)
#define ENTRIES(target) EACH_LAW(ENTRY, target)
EACH_TARGET(DECLARE_ALL)

const catbench_law *twin_of_built_in(const catbench_law *law) {
    static const counted_law built_in[] = {EACH_TARGET(ENTRIES)};
    for (size_t k = 0; k < sizeof built_in / sizeof built_in[0]; k++)
        if (built_in[k].law == law) return built_in[k].twin;
    return NULL;
}

double operations_per_update(const test_case *problem, catbench_settings settings, const counted_law *extra) {
    const catbench_law *twin = extra && extra->law == problem->law ? extra->twin : twin_of_built_in(problem->law);
    if (!twin) return NAN;
    test_case counted = *problem;
    counted.law = twin;
    settings.threads = 1;
    const size_t longest = problem->law->dimensions == 1 ? LONGEST_1D : LONGEST_2D;
    for (int d = 0; d < 2; d++) settings.n[d] = settings.n[d] < longest ? settings.n[d] : longest;
    catbench_solver *solver = case_solver(&counted, settings, NULL, NULL);
    uint64_t *operations = twin->operations;
    *operations = 0;
    const bool stepped = solver && catbench_solver_advance(solver, INFINITY, 1, NULL) == CATBENCH_OK;
    const double each =
        stepped && *operations ? (double)*operations / (double)cb_solver_tally(solver).updates : NAN;
    catbench_solver_release(solver);
    return each;
}
