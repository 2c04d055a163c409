#include "../../guard/describe.h"
#include "../families.h"

static void describe(int dimensions, cb_scheme *scheme) {
    cb_tcat_family.describe(dimensions, scheme);
    cb_describe_guard(dimensions, scheme);
}

const cb_family cb_gcat_family = {
    "gcat", describe, .is_cat = true, .has_balanced_form = true, CB_GUARDED_FAMILY, .tallies_exits = true};
