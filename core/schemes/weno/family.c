#include "../families.h"

static void describe(int dimensions, cb_scheme *scheme) {
    scheme->order = 5;
    scheme->reach = 3;
    scheme->passes = 4;
    scheme->fields_moved = 13; /* the stages read 1, 2, 2 and 4 fields, and each writes one */
    scheme->stable_cfl = 1.73;
    scheme->default_cfl = 1;
    scheme->rough_cost = 4.0 * dimensions;
}

/* RK4's stages as series in dt^k U^(k) / k!, for exact ghosts: values at the stages' times would lose order. */
static const double rk4_stages[4][2 * CB_MAX_HALF_WIDTH] = {{1}, {1, 0.5}, {1, 0.5, 0.5}, {1, 1, 1, 1.5}};

const cb_family cb_weno_family = {"weno", describe, .has_epsilon = true, .stages = rk4_stages};
