/* What each study runs when nothing else is asked for: under a minute in all on two cores, or the --full version.
 */
#include "plan.h"

#include <string.h>

const char *default_cases(study kind, bool full) {
    static const char *const cases[STUDY_COUNT][2] = {
        [STUDY_COST] = {"euler-vortex swe-wave", "euler-vortex euler-wave swe-wave burgers-wave linear-wave"},
        [STUDY_OVERHEAD] = {"euler-wave euler-vortex linear-wave swe-dam-break euler-shock-tube",
                            "euler-wave euler-vortex linear-wave swe-wave burgers-shock swe-dam-break "
                            "euler-shock-tube euler-quadrants"},
        [STUDY_SCALING] = {"euler-vortex swe-wave", "euler-vortex euler-quadrants swe-wave linear-wave"},
        [STUDY_ACCURACY] = {"euler-vortex swe-wave linear-wave",
                            "euler-vortex euler-wave swe-wave burgers-wave linear-wave euler-shock-tube"},
    };
    return cases[kind][full];
}

const char *default_schemes(study kind, bool full, const test_case *problem) {
    if (kind == STUDY_OVERHEAD)
        return full ? "acat2 gcat2 acat4 gcat4 acat6 gcat6 wbcat2 wbcat4 wbcat6 wbacat4 wbgcat4"
                    : "acat4 gcat4 wbcat4 wbgcat4";
    if (problem->shocked) return kind == STUDY_SCALING ? "gcat4" : "acat2 acat4 gcat2 gcat4 gcat6 wbgcat4 weno5";
    /* A case file may hold a shock, which only the adaptive schemes survive. */
    if (problem->file && kind == STUDY_SCALING) return "cat4 gcat4";
    if (problem->file && kind == STUDY_COST)
        return "cat2 cat4 cat6 cat8 gcat2 gcat4 gcat6 wbcat2 wbcat4 lat2 lat4 lat8 weno5";
    if (kind == STUDY_SCALING) return full ? "cat2 cat4 cat6 gcat4 lat4" : "cat2 cat4";
    if (kind == STUDY_COST)
        return "cat2 cat4 cat6 cat8 cat10 wbcat2 wbcat4 wbcat6 wbcat8 wbcat10 lat2 lat4 lat6 lat8 lat10 weno5";
    return full ? "cat2 cat4 cat6 cat8 cat10 acat4 gcat4 gcat6 wbcat4 lat2 lat4 lat6 lat8 lat10 weno5"
                : "cat2 cat4 cat6 cat8 acat4 gcat4 lat4 lat8 weno5";
}

/* In the cost study the first size is the one at which the orders are compared. */
const char *default_sizes(study kind, bool full, const test_case *problem) {
    static const char *const sizes[STUDY_COUNT][2][2] = {
        [STUDY_COST] = {{"10000 100 1000 100000 1000000 4000000",
                         "10000 100 300 1000 3000 30000 100000 300000 1000000 3000000 10000000 30000000"},
                        {"128 32 64 256 512 1024 2048", "256 32 64 128 512 1024 2048 4096"}},
        [STUDY_OVERHEAD] = {{"2000", "20000"}, {"81", "161"}},
        [STUDY_SCALING] = {{"200000", "2000000"}, {"256", "1024"}},
        [STUDY_ACCURACY] = {{"32 64 128 256 512 1024", "16 32 64 128 256 512 1024 2048 4096"},
                            {"32 48 64 96 128 192 256", "24 32 48 64 96 128 192 256 384 512 768 1024"}},
    };
    return sizes[kind][problem->law->dimensions - 1][full];
}

/* Drops what would only repeat another point, or take long. The limit assumes wide vectors on every machine. */
bool default_is_wanted(const plan *self, const point *which) {
    const request *wanted = self->wanted;
    if (!wanted->schemes.count && which->scheme.balanced && !which->problem->potential) return false;
    if (wanted->sizes.count || which->n[0] == 0) return true;
    char first[16];
    const char *sizes = default_sizes(which->kind, wanted->full, which->problem);
    const bool first_size = strncmp(sizes, first, (size_t)snprintf(first, sizeof first, "%zu ", which->n[0])) == 0;
    const double seconds = point_step_seconds(which) * which->problem->law->lanes / 8,
                 allowance = wanted->full ? 16 : 1;
    if (which->kind == STUDY_ACCURACY) {
        const bool too_coarse =
            !wanted->schemes.count && which->scheme.half >= 4 && which->n[0] < 64; /* it would diverge */
        const double longest = which->scheme.family == CB_CAT && which->scheme.half > 1 ? 0.65 : 0.2;
        return !too_coarse && (first_size || seconds * point_steps(self->chosen, which) < longest * allowance);
    }
    if (which->kind != STUDY_COST || first_size) return true;
    const bool typical =
        wanted->schemes.count || strstr(wanted->full ? " cat2 cat4 cat6 lat4 lat8 weno5 " : " cat2 cat4 lat4 ",
                                        phrase_of(" %s ", which->scheme_name).text);
    return typical && seconds < 0.5 * allowance;
}
