#include "../../guard/constants.h"
#include "../../guard/describe.h"
#include "../families.h"
#include "../mcat/stages.h"
#include "../tcat/centre.h"

/* The narrow faces are those of tcat2, whose stencil is centred on a cell's corner. */
static double corner_ground(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j) {
    return cb_centre_ground(law, setup, i, j, 3);
}

static void describe(int dimensions, cb_scheme *scheme) {
    cb_mcat_family.describe(dimensions, scheme);
    cb_describe_guard(dimensions, scheme);
    if (dimensions == 1) return;
    if (scheme->balanced && scheme->half_width > 2) scheme->derivations[0] = corner_ground;
    scheme->stable_cfl = CB_LONGEST_STEP;
    scheme->most_along = CB_SAFE_STEP;
}

const cb_family cb_gmcat_family = {"gmcat",
                                   describe,
                                   .is_cat = true,
                                   .has_balanced_form = true,
                                   CB_GUARDED_FAMILY,
                                   .tallies_exits = true,
                                   .keeps_faces = true,
                                   .stages = cb_two_stages};
