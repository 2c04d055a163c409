#include "../families.h"
#include "centre.h"

#include <math.h>

static double centre_ground(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j) {
    return cb_centre_ground(law, setup, i, j, (1 << law->dimensions) - 1);
}

static void describe(int dimensions, cb_scheme *scheme) {
    const int p = scheme->half_width;
    cb_cat_family.describe(dimensions, scheme);
    scheme->derivations[0] = scheme->balanced ? centre_ground : NULL;
    scheme->stable_cfl = dimensions == 1 ? 1 : p == 1 ? 0.7 : 0.9;
    scheme->default_cfl = fmin(scheme->default_cfl, scheme->stable_cfl);
    scheme->rough_cost =
        (dimensions == 1 ? 0.3 + 0.12 * pow(p, 3) : 0.6 + 0.7 * pow(p, 4)) * (scheme->balanced ? 1.4 : 1);
}

const cb_family cb_tcat_family = {"tcat", describe, .is_cat = true, .has_balanced_form = true,
                                  .tallies_exits = true};
