#include "../families.h"
#include "../tcat/centre.h"
#include "stages.h"

static double x_face_ground(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j) {
    return cb_centre_ground(law, setup, i, j, 1);
}

static double y_face_ground(const catbench_law *law, const cb_pass *setup, ptrdiff_t i, ptrdiff_t j) {
    return cb_centre_ground(law, setup, i, j, 2);
}

static void describe(int dimensions, cb_scheme *scheme) {
    static const double limits[CB_MAX_HALF_WIDTH + 1] = {0, 0, 1.47, 1.35, 1.29};
    static const double defaults[CB_MAX_HALF_WIDTH + 1] = {0, 0, 1.4, 1.3, 1.25};
    const int p = scheme->half_width;
    scheme->order = 2 * p;
    scheme->order_in_time = 4;
    scheme->reach = p;
    scheme->passes = 2;
    scheme->jitter = CB_CENTRED_EPSILON;
    scheme->fields_moved = 5 + 2 * dimensions; /* the states, and the faces that the first pass keeps */
    scheme->stable_cfl = limits[p];
    scheme->default_cfl = defaults[p];
    scheme->rough_cost = (0.5 + 0.25 * p * p) * dimensions * (scheme->balanced ? 1.5 : 1);
    if (!scheme->balanced) return;
    scheme->derivations[dimensions - 1] = x_face_ground;
    scheme->derivations[2] = dimensions == 2 ? y_face_ground : NULL;
}

const cb_family cb_mcat_family = {"mcat",
                                  describe,
                                  .is_cat = true,
                                  .has_balanced_form = true,
                                  .tallies_exits = true,
                                  .keeps_faces = true,
                                  .stages = cb_two_stages};
