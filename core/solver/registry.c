#include "registry.h"

#include "contract_hash.h"
#include "core/error.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#define RUNS(name, macro) {name, __builtin_cpu_supports(name)},
#else
#include <sys/auxv.h>
#define RUNS(name, macro) {name, getauxval(AT_HWCAP) >> 22 & 1}, /* HWCAP_SVE */
#endif

bool cb_law_can_run(const catbench_law *law, catbench_error *error) {
    if (law->contract != CB_CONTRACT)
        return cb_refuse(error, "the law was built for another release: build it again");
    for (int k = 0; k < CATBENCH_MAX_VARIABLES; k++)
        if ((k < law->field_count) != (law->fields[k] != NULL))
            return cb_refuse(error, "the law %s must name as many .fields as LAW_FIELDS says, which is %d",
                             law->name, law->field_count);
    for (int v = 0; v < law->variable_count; v++)
        if (!law->variables[v] || !law->primitives[v])
            return cb_refuse(error,
                             "the law %s must name each of its %d variables, in .variables and in .primitives",
                             law->name, law->variable_count);
    const struct {
        const char *name;
        bool runs;
    } sets[] = {CB_EACH_INSTRUCTION_SET(RUNS)};
    for (size_t k = 0; k < sizeof sets / sizeof *sets; k++)
        if (law->instruction_sets[k] && !sets[k].runs)
            return cb_refuse(
                error,
                "the kernels were built for %s, which this processor lacks: build them again on this machine",
                sets[k].name);
    return true;
}

cb_scheme cb_scheme_of(const catbench_law *law, const cb_family *family, int half_width, bool balanced) {
    cb_scheme scheme = {family,      half_width,        balanced,
                        .passes = 1, .fields_moved = 2, .default_cfl = CB_DEFAULT_CFL};
    family->describe(law->dimensions, &scheme);
    if (!scheme.order_in_time) scheme.order_in_time = scheme.order;
    scheme.rough_cost *= law->variable_count * 8.0 / law->lanes;
    snprintf(scheme.name, sizeof scheme.name, "%s%s%d", balanced ? "wb" : "", family->name, scheme.order);
    return scheme;
}

size_t cb_scheme_list(const catbench_law *law, int max_half_width, cb_scheme schemes[CB_SCHEME_LIMIT]) {
#define LISTED(name, least, largest) {&cb_##name##_family, least, largest},
    static const struct {
        const cb_family *family;
        int least, largest;
    } listed[] = {CB_EACH_FAMILY(LISTED)};
    size_t count = 0;
    for (size_t k = 0; k < sizeof listed / sizeof *listed; k++)
        for (int balanced = 0; balanced <= listed[k].family->has_balanced_form; balanced++)
            for (int p = 1; p <= CB_MAX_HALF_WIDTH; p++)
                if (CB_IS_BUILT(p, listed[k].least, listed[k].largest, max_half_width))
                    schemes[count++] = cb_scheme_of(law, listed[k].family, p, balanced);
    return count;
}

const cb_kernel *cb_kernel_of(const catbench_law *law, const cb_scheme *scheme) {
    if (scheme->outside_kernel) return scheme->outside_kernel;
    for (const cb_kernel *const *kernel = law->kernels; kernel < law->kernels + law->kernel_count; kernel++)
        if (*kernel && (*kernel)->half_width == scheme->half_width &&
            !strcmp((*kernel)->family, scheme->family->name))
            return *kernel;
    return law->supply_kernel ? law->supply_kernel(law, scheme) : NULL;
}

/* From order 4 two stages have the errors of one step, for less work. A guarded scheme of ours keeps its family. */
cb_scheme cb_scheme_for_shocks(const catbench_law *law, const cb_scheme *scheme, bool balanced) {
    enum { WIDEST_TWO_STAGE = 4 };
    int half_width = (int)fmax(1, fmin(floor(scheme->order / 2.0), law->max_half_width));
    const cb_family *family = half_width == 1                                    ? &cb_gcat_family
                              : scheme->family->clips && !scheme->outside_kernel ? scheme->family
                                                                                 : &cb_gmcat_family;
    if (family == &cb_gmcat_family && half_width > WIDEST_TWO_STAGE) half_width = WIDEST_TWO_STAGE;
    return cb_scheme_of(law, family, half_width, balanced && law->can_balance);
}

bool cb_scheme_parse(const catbench_law *law, int max_half_width, const char *name, cb_scheme *scheme,
                     catbench_error *error) {
    if (!name) return cb_refuse(error, "no scheme was given");
    for (size_t k = 0; k < law->added_count; k++)
        if (strcmp(name, law->added_schemes[k].name) == 0) {
            *scheme = law->added_schemes[k];
            return true;
        }
    cb_scheme all[CB_SCHEME_LIMIT];
    const size_t count = cb_scheme_list(law, CB_MAX_HALF_WIDTH, all), letters = strcspn(name, "0123456789");
    int members = 0, lowest = 0, highest = 0;
    const cb_scheme *found = NULL;
    for (size_t k = 0; k < count; k++) {
        const char *known = all[k].name;
        if (strcmp(name, known) == 0) found = &all[k];
        if (strcspn(known, "0123456789") != letters || strncmp(name, known, letters) != 0) continue;
        if (!members++) lowest = all[k].order;
        highest = all[k].order;
    }
    if (found && (members == 1 || found->half_width <= max_half_width)) {
        *scheme = *found;
        return true;
    }
    char *end = NULL;
    const long order = strtol(name + letters, &end, 10);
    const bool has_order = members > 1 && name[letters] && !*end;
    if (has_order && order % 2)
        return cb_refuse(error, "scheme '%.40s' has an odd order; the orders are even, from %d to %d", name, lowest,
                         (int)fmax(lowest, fmin(highest, 2 * max_half_width)));
    if (has_order && (order < lowest || (order > highest && highest < 2 * CB_MAX_HALF_WIDTH)))
        return cb_refuse(error, "there is no scheme '%.40s'; its family has the orders from %d to %d", name, lowest,
                         highest);
    if (has_order && order > 2L * max_half_width)
        return cb_refuse(error,
                         "scheme '%.40s' is above this build's highest order, %d; MAX_ORDER raises it up to %d",
                         name, 2 * max_half_width, 2 * CB_MAX_HALF_WIDTH);
    return cb_refuse(error, "unknown scheme '%.40s'", name);
}
