#include "scheme.h"

#include "error.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const family_names[] = {
    [CB_CAT] = "cat", [CB_ACAT] = "acat", [CB_GCAT] = "gcat", [CB_LAT] = "lat", [CB_WENO] = "weno"};

void cb_scheme_name(cb_scheme scheme, char name[CB_SCHEME_NAME]) {
    snprintf(name, CB_SCHEME_NAME, "%s%s%d", scheme.balanced ? "wb" : "", family_names[scheme.family],
             cb_scheme_order(scheme) % 100);
}

size_t cb_scheme_list(int max_half, cb_scheme schemes[CB_SCHEME_LIMIT]) {
    size_t count = 0;
    for (cb_family family = CB_CAT; family <= CB_LAT; family++)
        for (int balanced = 0; balanced <= (family != CB_LAT); balanced++)
            for (int half = 1; half <= max_half; half++) schemes[count++] = (cb_scheme){family, half, balanced};
    schemes[count++] = (cb_scheme){CB_WENO, 3, false};
    return count;
}

bool cb_scheme_parse(const char *name, int max_half, cb_scheme *scheme, catbench_error *error) {
    if (!name) return cb_refuse(error, "no scheme was given");
    cb_scheme all[CB_SCHEME_LIMIT];
    const size_t count = cb_scheme_list(max_half, all), letters = strcspn(name, "0123456789");
    bool family_exists = false;
    for (size_t k = 0; k < count; k++) {
        char known[CB_SCHEME_NAME];
        cb_scheme_name(all[k], known);
        if (strcmp(name, known) == 0) {
            *scheme = all[k];
            return true;
        }
        family_exists |=
            all[k].family != CB_WENO && strcspn(known, "0123456789") == letters && !strncmp(name, known, letters);
    }
    char *end = NULL;
    const long order = strtol(name + letters, &end, 10);
    if (family_exists && !*end && order % 2)
        return cb_refuse(error, "scheme '%.40s' has an odd order; the orders are even, from 2 to %d", name,
                         2 * max_half);
    if (family_exists && !*end && order > 2L * max_half)
        return cb_refuse(error,
                         "scheme '%.40s' is above this build's highest order, %d; MAX_ORDER raises it up to %d",
                         name, 2 * max_half, 2 * CB_HALF_LIMIT);
    return cb_refuse(error, "unknown scheme '%.40s'", name);
}

/* docs/method.md derives these limits, and gives the runs behind the defaults. */
double cb_scheme_stable_cfl(cb_scheme scheme, int dimensions) {
    static const double lat_limits[CB_HALF_LIMIT + 1] = {0, 0.3, 2.06, 0.8, 1.96, 1.5, 1.76, 1.6, 1.72};
    if (scheme.family == CB_LAT) return lat_limits[scheme.half];
    if (scheme.family == CB_WENO) return 1.73;
    return dimensions == 1 || scheme.half == 2 ? 1 : 0.8;
}

double cb_scheme_default_cfl(cb_scheme scheme) {
    static const double lat_defaults[CB_HALF_LIMIT + 1] = {0, 0.2, 1.8, 0.6, 1.7, 1.1, 1.5, 1.3, 1.4};
    return scheme.family == CB_LAT ? lat_defaults[scheme.half] : scheme.family == CB_WENO ? 1.0 : 0.8;
}

double cb_scheme_rough_cost(cb_scheme scheme, const catbench_law *law) {
    const double half = scheme.half, size = law->variable_count * 8.0 / law->lanes;
    if (scheme.family == CB_WENO) return 4.0 * law->dimensions * size;
    if (scheme.family == CB_LAT) return 0.8 * law->dimensions * half * half * size;
    const double stencil = law->dimensions == 1 ? 0.3 + 0.12 * pow(half, 3.5) : 0.6 + 0.8 * pow(half, 4.7);
    return stencil * size * (scheme.balanced ? 1 + law->dimensions : 1);
}
