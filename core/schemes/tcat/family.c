#include "../../contract/compiled_law.h"
#include "../families.h"

#include <math.h>

/* The ground at the centre of a node's stencil. The last ghosts have no stencil, and repeat the one before. */
static double centre_ground(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j) {
    const cb_grid *grid = &setup->grid;
    const ptrdiff_t up = grid->n[1] > 1,
                    last[2] = {grid->n[0] + grid->reach - 2, up * (grid->n[1] + grid->reach - 2)};
    const double *low = setup->potential + (j < last[1] ? j : last[1]) * grid->pitch + (i < last[0] ? i : last[0]),
                 *high = low + up * grid->pitch;
    return law->ground(&setup->constants, 0.25 * ((low[0] + high[1]) + (low[1] + high[0])));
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
                                  .tallies_outflow = true};
