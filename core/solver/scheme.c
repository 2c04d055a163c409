#include "scheme.h"

#include "core/error.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cb_scheme member_of(const cb_family *family, int half_width, bool balanced) {
    cb_scheme scheme = {.family = family, .half_width = half_width, .balanced = balanced};
    family->describe(&scheme);
    snprintf(scheme.name, sizeof scheme.name, "%s%s%d", balanced ? "wb" : "", family->name, scheme.order);
    return scheme;
}

size_t cb_scheme_list(const catbench_law *law, int max_half_width, cb_scheme schemes[CB_SCHEME_LIMIT]) {
    size_t count = 0;
    for (const cb_family *const *family = law->families; *family; family++) {
        const int only = (*family)->only_half_width;
        for (int balanced = 0; balanced <= (*family)->has_balanced_form; balanced++)
            for (int p = only ? only : 1; p <= (only ? only : max_half_width); p++)
                schemes[count++] = member_of(*family, p, balanced);
    }
    return count;
}

cb_scheme cb_scheme_relative(const catbench_law *law, const cb_scheme *scheme, const char *family, bool balanced) {
    const cb_family *const *found = law->families;
    while (found[1] && strcmp((*found)->name, family ? family : scheme->family->name) != 0) found++;
    return member_of(*found, scheme->half_width, balanced);
}

cb_scheme cb_scheme_for_shocks(const catbench_law *law, const cb_scheme *scheme, bool balanced) {
    const cb_scheme even = {.half_width = scheme->order / 2};
    return scheme->family->for_shocks
               ? cb_scheme_relative(law, &even, scheme->family->for_shocks, balanced && law->can_balance)
               : *scheme;
}

bool cb_scheme_parse(const catbench_law *law, int max_half_width, const char *name, cb_scheme *scheme,
                     catbench_error *error) {
    if (!name) return cb_refuse(error, "no scheme was given");
    cb_scheme all[CB_SCHEME_LIMIT];
    const size_t count = cb_scheme_list(law, max_half_width, all), letters = strcspn(name, "0123456789");
    bool family_exists = false;
    for (size_t k = 0; k < count; k++) {
        const char *known = all[k].name;
        if (strcmp(name, known) == 0) {
            *scheme = all[k];
            return true;
        }
        family_exists |= !all[k].family->only_half_width && strcspn(known, "0123456789") == letters &&
                         !strncmp(name, known, letters);
    }
    char *end = NULL;
    const long order = strtol(name + letters, &end, 10);
    if (family_exists && !*end && order % 2)
        return cb_refuse(error, "scheme '%.40s' has an odd order; the orders are even, from 2 to %d", name,
                         2 * max_half_width);
    if (family_exists && !*end && order > 2L * max_half_width)
        return cb_refuse(error,
                         "scheme '%.40s' is above this build's highest order, %d; MAX_ORDER raises it up to %d",
                         name, 2 * max_half_width, 2 * CB_MAX_HALF_WIDTH);
    return cb_refuse(error, "unknown scheme '%.40s'", name);
}
