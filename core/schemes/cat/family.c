#include "../families.h"

#include <math.h>

static void describe(int dimensions, cb_scheme *scheme) {
    const int p = scheme->half_width;
    scheme->order = 2 * p;
    scheme->reach = scheme->family->adapts && p < 2 ? 2 : p; /* a limiter reads two nodes on each side */
    scheme->stable_cfl = dimensions == 1 || p == 2 ? 1 : 0.8;
    const double stencil = dimensions == 1 ? 0.3 + 0.12 * pow(p, 3.5) : 0.6 + 0.8 * pow(p, 4.7);
    scheme->rough_cost = stencil * (scheme->balanced ? 1 + dimensions : 1);
}

const cb_family cb_cat_family = {"cat", describe, .is_cat = true, .has_balanced_form = true, .tallies_exits = true};
