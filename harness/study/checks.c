/* Finds what is wrong with a plan before anything is measured. */
#include "plan.h"

#include <string.h>

enum { QUICKLY_CHECKED_NODES = 70000 };

/* What the user named must be possible. A default that is not is left out. */
bool point_is_possible(const plan *self, const point *which) {
    catbench_settings settings = point_settings(self->chosen, which);
    if (which->n[0] == 0) settings.n[0] = settings.n[1] = 2L * CB_HALF_LIMIT;
    catbench_error error;
    double bytes = 0;
    if (case_check(which->problem, settings, &(cb_extras){.restorable = true}, &bytes, &error)) return true;
    const request *wanted = self->wanted;
    const bool lacks_memory = error.status == CATBENCH_NO_MEMORY;
    if (lacks_memory && !wanted->sizes.count) return true; /* the plan must not depend on the memory free today */
    const bool default_too_wide = !wanted->schemes.count &&
                                  (which->scheme.balanced || which->n[0] < 2 * (size_t)which->scheme.half) &&
                                  (which->n[0] == 0 || which->n[0] >= 4);
    if (lacks_memory || !default_too_wide) die(EXIT_USAGE, "%s: %s", which->problem->name, error.message);
    return false;
}

/* Data that a solver will refuse are found now, on the grids where that is quick. */
static void check_data(const plan *self, group members) {
    point widest = self->points[members.first];
    for (size_t k = members.first; k < members.end; k++) {
        if (self->points[k].n[0] == widest.n[0] &&
            cb_scheme_reach(self->points[k].scheme) > cb_scheme_reach(widest.scheme))
            widest = self->points[k];
        bool seen = false;
        for (size_t earlier = 0; earlier < k && !seen; earlier++)
            seen = !strcmp(self->points[earlier].scheme_name, self->points[k].scheme_name) &&
                   self->points[earlier].problem->law == widest.problem->law;
        if (!seen) model_warn_of_instability(self->chosen, widest.problem, self->points[k].scheme);
    }
    const bool small = widest.n[0] && widest.n[0] * widest.n[1] <= QUICKLY_CHECKED_NODES;
    if (!widest.problem->file &&
        !(small && (self->wanted->sizes.count || option_text(self->chosen->given, "--set"))))
        return;
    catbench_settings settings = point_settings(self->chosen, &widest);
    if (!small) settings.n[0] = settings.n[1] = widest.problem->n;
    settings.threads = 1;
    catbench_error error;
    catbench_solver *solver = case_solver(widest.problem, settings, NULL, &error);
    if (!solver) die_of(&error);
    catbench_solver_release(solver);
}

void plan_check(const plan *self) {
    for (size_t k = 0; argument_at(self->chosen->given, "--set", k); k++) {
        const char *assignment = argument_at(self->chosen->given, "--set", k);
        bool used = false;
        for (size_t c = 0; c < self->case_count; c++) used |= case_has_key(self->cases[c], assignment);
        if (!used) die(EXIT_USAGE, "--set %s: no case of the sweep has that parameter", assignment);
    }
    for (size_t k = 0; k < self->group_count; k++) check_data(self, self->groups[k]);
}
