/* Finds what is wrong with a plan before anything is measured. */
#include "plan.h"

enum { QUICKLY_CHECKED_NODES = 70000 };

/* Data that a solver will refuse are found now, on the grids where that is quick. */
static void check_data(const plan *self, group members) {
    point widest = self->points[members.first];
    for (size_t k = members.first; k < members.end; k++) {
        if (self->points[k].n[0] == widest.n[0] && self->points[k].scheme.reach > widest.scheme.reach)
            widest = self->points[k];
        bool seen = false;
        for (size_t earlier = 0; earlier < k && !seen; earlier++)
            seen = !strcmp(self->points[earlier].scheme.name, self->points[k].scheme.name) &&
                   self->points[earlier].problem->law == widest.problem->law;
        if (!seen) model_warn_of_instability(self->chosen, widest.problem, self->points[k].scheme);
    }
    const bool small = widest.n[0] && widest.n[0] * widest.n[1] <= QUICKLY_CHECKED_NODES;
    if (!widest.problem->file && !(small && (self->wanted->sizes[0][0] || *self->chosen->assignments))) return;
    catbench_settings settings = point_settings(self->chosen, &widest);
    if (!small) settings.n[1] = case_rows(widest.problem, settings.n[0] = widest.problem->n);
    settings.threads = 1;
    /* Dry land is a fault of the data only if no scheme takes it. Those that do not will be marked. */
    if (widest.problem->law->may_be_empty)
        widest.scheme = cb_scheme_for_shocks(widest.problem->law, &widest.scheme, false);
    settings.scheme = widest.scheme.name;
    catbench_solver_release(model_solver(widest.problem, settings, NULL));
}

void plan_check(const plan *self) {
    for (name_list assignment = self->chosen->assignments; *assignment; assignment++) {
        bool used = false;
        for (size_t c = 0; c < self->case_count; c++) used |= case_has_key(self->cases[c], *assignment);
        if (!used) die(EXIT_USAGE, "--set %s: no case of the sweep has that parameter", *assignment);
    }
    for (size_t k = 0; k < self->group_count; k++) check_data(self, self->groups[k]);
}
