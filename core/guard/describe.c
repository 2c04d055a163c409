#include "describe.h"

#include "../fallback/cliffs.h"

#include <math.h>

void cb_describe_guard(int dimensions, cb_scheme *scheme) {
    scheme->least_reach = scheme->reach;
    if (scheme->reach <= CB_ROUGHNESS_REACH) scheme->reach = CB_ROUGHNESS_REACH + 1;
    /* A clipped flux preserves monotonicity only while no wave crosses a cell. */
    scheme->stable_cfl = fmin(scheme->stable_cfl, 1);
    scheme->default_cfl = fmin(scheme->default_cfl, CB_DEFAULT_CFL);
    scheme->rough_cost += 1.5 * dimensions;
    scheme->derivations[CB_BEND_PLANE] = cb_bend_at;
}
