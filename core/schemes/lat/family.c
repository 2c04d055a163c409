#include "../families.h"

static void describe(int dimensions, cb_scheme *scheme) {
    static const double limits[CB_MAX_HALF_WIDTH + 1] = {0, 0.3, 2.06, 0.8, 1.96, 1.5, 1.76, 1.6, 1.72};
    static const double defaults[CB_MAX_HALF_WIDTH + 1] = {0, 0.2, 1.8, 0.6, 1.7, 1.1, 1.5, 1.3, 1.4};
    const int p = scheme->half_width;
    scheme->order = scheme->passes = 2 * p;
    scheme->reach = p;
    scheme->fields_moved = p * (2 * p + 3); /* pass k reads k + 1 fields, and writes one */
    scheme->stable_cfl = limits[p];
    scheme->default_cfl = defaults[p];
    scheme->rough_cost = 0.8 * dimensions * p * p;
}

const cb_family cb_lat_family = {"lat", describe, .is_undamped = true, .fuses = true};
