#include "plan.h"

#include "support/hash.h"

static const test_case *open_case(plan *self, const char *name) {
    for (size_t k = 0; k < self->case_count; k++)
        if (strcmp(self->cases[k]->name, name) == 0) return self->cases[k];
    self->cases = grow(self->cases, self->case_count, sizeof(test_case *));
    test_case *opened = self->cases[self->case_count++] = allocate(1, sizeof *opened);
    model_open_case(self->chosen, name, self->wanted->cases[0] && !self->wanted->cases[1], opened);
    return opened;
}

void plan_begin_group(plan *self) {
    if (!self->group_count || self->groups[self->group_count - 1].first < self->point_count)
        self->groups = grow(self->groups, self->group_count++, sizeof *self->groups);
    self->groups[self->group_count - 1] = (group){self->point_count, self->point_count};
}

static const size_t *default_sizes(const plan *self, const point *which) {
    return which->study->sizes[which->problem->law->dimensions - 1][self->wanted->full];
}

bool plan_is_first_size(const plan *self, const point *which) {
    return which->listed_n == *default_sizes(self, which);
}

double plan_step_weight(const plan *self, const point *which) {
    return point_step_seconds(which) * which->problem->law->lanes / 8 / (self->wanted->full ? 16 : 1);
}

/* Drops a default that would only repeat another point, or take long. */
static bool is_wanted(const plan *self, const point *which) {
    if (!*self->wanted->schemes && which->scheme.balanced && !which->problem->potential) return false;
    return self->wanted->sizes[0][0] || !which->n[0] || !which->study->is_affordable ||
           which->study->is_affordable(self, which);
}

/* What the user named must be possible. A default that is not is left out. */
static bool is_possible(const plan *self, const point *which) {
    catbench_settings settings = point_settings(self->chosen, which);
    if (which->n[0] == 0) settings.n[0] = settings.n[1] = 2L * CB_MAX_HALF_WIDTH;
    catbench_error error;
    double bytes = 0;
    if (case_check(which->problem, settings, &(cb_extras){.restorable = true}, &bytes, &error)) return true;
    const bool lacks_memory = error.status == CATBENCH_NO_MEMORY;
    if (lacks_memory && !self->wanted->sizes[0][0]) return true; /* the plan must not depend on the free memory */
    const bool default_too_wide = !*self->wanted->schemes &&
                                  (which->scheme.balanced || which->n[0] < 2 * (size_t)which->scheme.half_width) &&
                                  (which->n[0] == 0 || which->n[0] >= 4);
    if (lacks_memory || !default_too_wide) die(EXIT_USAGE, "%s: %s", which->problem->name, error.message);
    return false;
}

size_t plan_add(plan *self, point next) {
    group *open = &self->groups[self->group_count - 1];
    for (const point *other = self->points + open->first; other < self->points + self->point_count; other++)
        if (!strcmp(other->scheme.name, next.scheme.name) && other->threads == next.threads &&
            other->n[0] == next.n[0])
            return other->index;
    if (!is_wanted(self, &next) || !is_possible(self, &next)) return NO_POINT;
    if (self->point_count == PLAN_POINT_LIMIT) die(EXIT_USAGE, "a sweep has at most %d points", PLAN_POINT_LIMIT);
    next.index = self->point_count;
    self->points = grow(self->points, self->point_count, sizeof *self->points);
    self->points[next.index] = next;
    open->end = ++self->point_count;
    return next.index;
}

const int *plan_teams(const plan *self) {
    static const int one_thread[] = {1, 0};
    return *self->wanted->threads ? self->wanted->threads : one_thread;
}

int plan_largest_team(const plan *self) {
    int largest = 0;
    for (const int *team = self->wanted->threads; *team; team++) largest = *team > largest ? *team : largest;
    return largest && largest < self->processors->usable ? largest : self->processors->usable;
}

void plan_add_alternatives(plan *self, point base, const cb_scheme *schemes, size_t count) {
    for (const int *team = plan_teams(self); (base.threads = *team); team++) {
        plan_begin_group(self);
        for (size_t k = 0; k < count; k++) {
            base.scheme = schemes[k];
            plan_add(self, base);
        }
    }
}

static void add_size(plan *self, point base, const size_t n[2]) {
    const catbench_law *law = base.problem->law;
    const case_kind kind = base.problem->shocked ? SHOCKED_CASE : base.problem->file ? CASE_FILE : SMOOTH_CASE;
    const name_list given = self->wanted->schemes,
                    *defaults = base.study->schemes[*base.study->schemes[kind] ? kind : SMOOTH_CASE];
    cb_scheme schemes[LIST_LIMIT];
    size_t count = 0;
    if (n) memcpy(base.n, model_settings(self->chosen, base.problem, "", n, 1).n, sizeof base.n);
    const name_list own = self->wanted->full && defaults[1] ? defaults[1] : defaults[0];
    for (name_list name = *given ? given : own; name && *name; name++) {
        if (*given)
            schemes[count++] = model_scheme(*name, law);
        else
            count += cb_scheme_parse(law, law->max_half_width, *name, &schemes[count], NULL);
    }
    workshop_provide(workshop_of(law), schemes, count);
    base.study->add_points(self, base, schemes, count);
}

static void add_case(plan *self, const study *which, const test_case *problem) {
    const request *wanted = self->wanted;
    point base = {.study = which, .problem = problem, .variant = "none", .target_error = NAN, .baseline = NO_POINT};
    const bool searches = which->find_size && *wanted->targets > 0;
    for (size_t k = 0; wanted->sizes[k][0]; k++) add_size(self, base, wanted->sizes[k]);
    if (!wanted->sizes[0][0] && which->machine_sizes) {
        size_t sizes[MOST_MACHINE_SIZES][2];
        for (size_t k = 0, count = which->machine_sizes(self, problem, sizes); k < count; k++)
            add_size(self, base, sizes[k]);
    } else if (!wanted->sizes[0][0] && !searches) {
        for (const size_t *n = default_sizes(self, &base); (base.listed_n = *n); n++)
            add_size(self, base, (size_t[2]){which->adjust_size ? which->adjust_size(problem, *n) : *n});
    }
    base.variant = "search";
    for (const double *target = wanted->targets; searches && (base.target_error = *target) > 0; target++)
        add_size(self, base, NULL);
}

plan plan_make(const model *chosen, const request *wanted, const topology *processors) {
    plan self = {.chosen = chosen, .wanted = wanted, .processors = processors};
    for (const study *const *which = wanted->studies; *which; which++)
        for (name_list name = *wanted->cases ? wanted->cases : (*which)->cases[wanted->full]; *name; name++)
            add_case(&self, *which, open_case(&self, *name));
    if (!self.point_count) die(EXIT_USAGE, "no scheme of this build fits these cases and sizes");
    self.group_count -= self.groups[self.group_count - 1].first == self.point_count;
    return self;
}

void plan_release(plan *self) {
    for (size_t k = 0; k < self->case_count; k++) case_close(self->cases[k]), free(self->cases[k]);
    free(self->cases);
    free(self->points);
    free(self->groups);
}

uint64_t plan_digest(const plan *self) {
    const catbench_adaptivity *adaptivity = &self->chosen->adaptivity;
    const double settings[] = {self->chosen->cfl,   adaptivity->threshold, adaptivity->epsilon,
                               adaptivity->limiter, adaptivity->upwind,    self->wanted->full};
    uint64_t digest = hash_numbers(HASH_START, settings, LENGTH(settings));
    for (const point *which = self->points; which < self->points + self->point_count; which++) {
        const uint64_t of_case = case_digest(which->problem);
        const double numbers[] = {(double)which->n[1], which->threads, which->problem->t_end, which->problem->grid};
        digest = hash_numbers(hash_text(digest ^ of_case, point_label(which).text), numbers, LENGTH(numbers));
        digest = hash_text(digest ^ point_scheme_digest(which), which->scheme.name);
    }
    return digest;
}
