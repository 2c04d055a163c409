#include "../families.h"
#include "../guard/cliffs.h"

static void describe(int dimensions, cb_scheme *scheme) {
    cb_tcat_family.describe(dimensions, scheme);
    cb_describe_guard(dimensions, scheme);
}

const cb_family cb_gcat_family = {"gcat",         describe,      .is_cat = true, .has_balanced_form = true,
                                  .adapts = true, .clips = true, .redoes = true, .tallies_outflow = true};
