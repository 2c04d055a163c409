#include "../families.h"

static void describe(int dimensions, cb_scheme *scheme) {
    scheme->order = scheme->reach = 2;
    scheme->stable_cfl = 1;
    scheme->rough_cost = 1.2 * dimensions;
}

const cb_family cb_muscl_family = {"muscl", describe, .redoes = true, .tallies_outflow = true};
