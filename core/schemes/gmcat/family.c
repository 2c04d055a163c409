#include "../../guard/constants.h"
#include "../../guard/describe.h"
#include "../families.h"
#include "../mcat/stages.h"

static void describe(int dimensions, cb_scheme *scheme) {
    cb_mcat_family.describe(dimensions, scheme);
    cb_describe_guard(dimensions, scheme);
    if (dimensions == 1) return;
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
