#include "../../fallback/cliffs.h"
#include "../families.h"

#include <math.h>

static double mark_cliff(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j) {
    return isinf(cb_bend_at(law, setup, i, j)) ? INFINITY : 0;
}

static void describe(int dimensions, cb_scheme *scheme) {
    scheme->order = scheme->reach = 2;
    scheme->stable_cfl = 1;
    scheme->derivations[CB_BEND_PLANE] = mark_cliff;
    scheme->rough_cost = 1.2 * dimensions;
}

const cb_family cb_muscl_family = {"muscl",
                                   describe,
                                   .redo_rungs = 1,
                                   .relaxes = true,
                                   .takes_empty_nodes = true,
                                   .takes_cliffs = true,
                                   .tallies_exits = true};
