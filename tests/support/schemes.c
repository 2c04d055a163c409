#include "schemes.h"

#include "check.h"

/* Ends with a scheme of no family. The built-in laws all have the same schemes. */
static const cb_scheme *registry(void) {
    static cb_scheme all[CB_SCHEME_LIMIT + 1];
    const catbench_law *law = catbench_law_find("linear", 1);
    if (!all->family) cb_scheme_list(law, law->max_half_width, all);
    return all;
}

static bool is_of_kind(const cb_scheme *scheme, scheme_kind kind) {
    const cb_family *family = scheme->family;
    switch (kind) {
    case ANY_SCHEME: return true;
    case BALANCED: return scheme->balanced;
    case GUARDED: return family->takes_empty_nodes;
    case GUARDED_PLAIN: return family->takes_empty_nodes && !scheme->balanced;
    case GUARDED_LAKES: return family->takes_empty_nodes && (scheme->balanced || !family->is_cat);
    case CLIPPING: return family->clips;
    case CONSERVATIVE: return !family->adapts || family->clips;
    case UNLIMITED_CAT: return family->is_cat && !family->adapts;
    case SMOOTH_BASELINE: return !family->is_cat && !family->takes_empty_nodes;
    }
    return false;
}

static bool is_lowest_of_family(const cb_scheme *scheme) {
    for (const cb_scheme *other = registry(); other->family; other++)
        if (other->family == scheme->family && other->order < scheme->order) return false;
    return true;
}

/* One template serves all the orders of a family, so a sanitizer needs only its narrowest and its widest.
   The guard has other paths at each order. */
static bool is_skipped(const cb_scheme *scheme, int highest_order) {
    const cb_scheme *next = scheme + 1;
    return COARSENING > 1 && !is_of_kind(scheme, GUARDED) && next->family == scheme->family &&
           next->order > scheme->order && next->order <= highest_order;
}

const cb_scheme *registered_scheme(const char *name) {
    const cb_scheme *scheme = registry();
    while (scheme->family && strcmp(scheme->name, name) != 0) scheme++;
    if (!scheme->family) fail_msg("there is no scheme %s", name);
    return scheme;
}

const char *next_scheme(scheme_kind kind, int highest_order, const char *previous) {
    for (const cb_scheme *scheme = previous ? registered_scheme(previous) + 1 : registry(); scheme->family;
         scheme++)
        if (is_of_kind(scheme, kind) &&
            ((scheme->order <= highest_order && !is_skipped(scheme, highest_order)) || is_lowest_of_family(scheme)))
            return scheme->name;
    if (!previous) fail_msg("no scheme is of kind %d", (int)kind);
    return NULL;
}
