#include "claims.h"

#include "harness/results/families.h"
#include "support/message.h"

bool scheme_claims(const catbench_law *law, const cb_scheme *scheme, unsigned wanted) {
    const cb_family *family = scheme->family;
    const bool hydrostatic = family->takes_cliffs && !family->has_balanced_form && law->has_surface;
    unsigned made = scheme->balanced ? BALANCED : NOT_BALANCED;
    if (family->clips) made |= GUARDED;
    if (family->takes_cliffs) made |= TAKES_JUMPS;
    if (scheme->balanced || hydrostatic) made |= KEEPS_REST;
    if (!family->has_epsilon) made |= FREE_OF_UNITS;
    if (family->tallies_exits && (family->redo_rungs || !scheme->balanced)) made |= CONSERVES;
    if (!family->is_undamped) made |= TAKES_SIDES;
    if (cb_takes_entries(scheme)) made |= LETS_IN;
    return (made & wanted) == wanted;
}

size_t schemes_claiming(const catbench_law *law, unsigned wanted, cb_scheme schemes[CB_SCHEME_LIMIT]) {
    const size_t listed = cb_scheme_list(law, law->max_half_width, schemes);
    size_t kept = 0;
    for (size_t k = 0; k < listed; k++)
        if (schemes[k].half_width <= law->max_half_width && cb_kernel_of(law, &schemes[k]) &&
            (law->can_balance || !schemes[k].balanced) && scheme_claims(law, &schemes[k], wanted))
            schemes[kept++] = schemes[k];
    if (!kept) die(EXIT_FAILED, "no scheme of %s makes the claims %#x", law->name, wanted);
    return kept;
}

cb_scheme scheme_without_guard(const catbench_law *law, const cb_scheme *guarded, bool balanced) {
    return cb_scheme_of(law, notes_of(guarded->family).baseline, guarded->half_width, balanced);
}

cb_scheme independent_scheme(const catbench_law *law) {
    cb_scheme schemes[CB_SCHEME_LIMIT];
    const size_t count = schemes_claiming(law, TAKES_JUMPS, schemes);
    for (size_t k = 0; k < count; k++)
        if (!scheme_claims(law, &schemes[k], GUARDED)) return schemes[k];
    die(EXIT_FAILED, "only the guard takes jumps in %s", law->name);
}
