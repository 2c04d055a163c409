#include "../families.h"

static void describe(int dimensions, cb_scheme *scheme) { cb_cat_family.describe(dimensions, scheme); }

const cb_family cb_acat_family = {"acat",
                                  describe,
                                  .is_cat = true,
                                  .has_balanced_form = true,
                                  .adapts = true,
                                  .has_epsilon = true,
                                  .tallies_exits = true};
