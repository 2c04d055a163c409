#include "families.h"

#define CAT_PAPER "Carrillo, Macca, Par\u00E9s and Russo"
#define TWO_STAGE_PAPER "after Chouchoulis, Sch\u00FCtz and Zeifang"

static const family_notes listed[] = {
    {&cb_cat_family, "CAT, unlimited", CAT_PAPER, .marker = 7, .dash = 1},
    {&cb_acat_family, "adaptive CAT", CAT_PAPER, .marker = 9, .dash = 3, .baseline = &cb_cat_family},
    {&cb_tcat_family, "tapered CAT: the same order and stencil for less work", "ours", .marker = 13, .dash = 2},
    {&cb_gcat_family, "guarded CAT: for shocks, shores and steps", "ours", .marker = 5, .dash = 4,
     .baseline = &cb_tcat_family, .has_balanced_baseline = true},
    {&cb_mcat_family, "two-stage CAT: order 4 in time, for the least work", TWO_STAGE_PAPER, .marker = 11,
     .dash = 7},
    {&cb_gmcat_family, "guarded two-stage CAT", "ours", .marker = 15, .dash = 8, .baseline = &cb_mcat_family,
     .has_balanced_baseline = true},
    {&cb_lat_family, "baseline: non-compact approximate Taylor", "Zor\u00EDo, Baeza and Mulet", .marker = 2,
     .dash = 5},
    {&cb_central_family, "baseline: centred differences with RK4", "classical", .marker = 1, .dash = 6},
    {&cb_weno_family, "baseline: WENO5 with RK4", "Jiang and Shu", .marker = 3, .dash = 2},
    {&cb_wenoz_family, "baseline: WENO-Z by waves, with SSP-RK3", "Borges, Carmona, Costa and Don", .marker = 3,
     .dash = 1},
    {&cb_muscl_family, "baseline: MUSCL-Hancock with HLLC and the MC limiter", "van Leer; Toro", .marker = 1,
     .dash = 6},
};

family_notes notes_of(const cb_family *family) {
    family_notes notes = {family, family->name, "no citation", .marker = 3, .dash = 1};
    for (size_t k = 0; k < sizeof listed / sizeof *listed; k++)
        if (listed[k].family == family) notes = listed[k];
    if (!notes.baseline) notes.baseline = family;
    return notes;
}
