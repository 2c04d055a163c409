/* The schemes' names, and what each needs and can stand. */
#ifndef CATBENCH_SCHEME_H
#define CATBENCH_SCHEME_H

#include "kernel/contract.h"

enum { CB_SCHEME_NAME = 16, CB_SCHEME_LIMIT = 7 * CB_HALF_LIMIT + 1 };

bool cb_scheme_parse(const char *name, int max_half, cb_scheme *scheme, catbench_error *error);
void cb_scheme_name(cb_scheme scheme, char name[CB_SCHEME_NAME]);
size_t cb_scheme_list(int max_half, cb_scheme schemes[CB_SCHEME_LIMIT]);

static inline bool cb_scheme_adapts(cb_scheme scheme) {
    return scheme.family == CB_ACAT || scheme.family == CB_GCAT;
}
static inline bool cb_scheme_is_baseline(cb_scheme scheme) {
    return scheme.family == CB_LAT || scheme.family == CB_WENO;
}
static inline int cb_scheme_order(cb_scheme scheme) { return scheme.family == CB_WENO ? 5 : 2 * scheme.half; }

/* Sweeps over the grid in one step. */
static inline int cb_scheme_passes(cb_scheme scheme) {
    return scheme.family == CB_LAT ? 2 * scheme.half : scheme.family == CB_WENO ? 4 : 1;
}

/* The ghost nodes that it needs beyond each end. */
static inline int cb_scheme_reach(cb_scheme scheme) {
    return cb_scheme_adapts(scheme) && scheme.half < 2 ? 2 : scheme.half;
}

double cb_scheme_default_cfl(cb_scheme scheme);
double cb_scheme_stable_cfl(cb_scheme scheme, int dimensions);

/* A guess at the nanoseconds of one update, good to a small factor: for thread counts and time estimates alone. */
double cb_scheme_rough_cost(cb_scheme scheme, const catbench_law *law);

#endif
