#include "plan.h"

#include "problems/reference.h"
#include "problems/text/hash.h"

#include <stdlib.h>

const char *const study_names[STUDY_COUNT] = {"cost", "overhead", "scaling", "accuracy"};

static word_list given_or(const word_list *given, const char *defaults) {
    word_list list = {0};
    for (const char *rest = defaults; given->count ? list.count < given->count : *rest != '\0'; list.count++) {
        list.words = grow(list.words, list.count, sizeof *list.words);
        const size_t length = strcspn(rest, " ");
        list.words[list.count] =
            given->count ? format_text("%s", given->words[list.count]) : format_text("%.*s", (int)length, rest);
        rest += length + (rest[length] == ' ');
    }
    return list;
}

static const test_case *open_case(plan *self, const char *name) {
    for (size_t k = 0; k < self->case_count; k++)
        if (strcmp(self->cases[k]->name, name) == 0) return self->cases[k];
    self->cases = grow(self->cases, self->case_count, sizeof(test_case *));
    test_case *opened = self->cases[self->case_count++] = allocate(1, sizeof *opened);
    model_open_case(self->chosen, name, self->wanted->cases.count == 1, opened);
    return opened;
}

static void begin_group(plan *self) {
    if (!self->group_count || self->groups[self->group_count - 1].first < self->point_count)
        self->groups = grow(self->groups, self->group_count++, sizeof *self->groups);
    self->groups[self->group_count - 1] = (group){self->point_count, self->point_count};
}

/* Returns the point's index, which may be that of an equal one in its group, or SIZE_MAX if it is left out. */
static size_t add_point(plan *self, point next, size_t baseline) {
    group *open = &self->groups[self->group_count - 1];
    cb_scheme_name(next.scheme, next.scheme_name);
    for (size_t k = open->first; k < self->point_count; k++) {
        const point *other = &self->points[k];
        if (!strcmp(other->scheme_name, next.scheme_name) && other->threads == next.threads &&
            other->n[0] == next.n[0])
            return k;
    }
    if (!default_is_wanted(self, &next) || !point_is_possible(self, &next)) return SIZE_MAX;
    if (self->point_count == PLAN_POINT_LIMIT) die(EXIT_USAGE, "a sweep has at most %d points", PLAN_POINT_LIMIT);
    next.baseline = baseline == SIZE_MAX ? self->point_count : baseline;
    self->points = grow(self->points, self->point_count, sizeof *self->points);
    self->points[self->point_count] = next;
    open->end = ++self->point_count;
    return self->point_count - 1;
}

/* An adaptive scheme is compared with cat, and a well-balanced one with its plain form. */
static void add_with_baselines(plan *self, point next) {
    const cb_scheme own = next.scheme;
    const cb_scheme chain[] = {
        {cb_scheme_adapts(own) ? CB_CAT : own.family, own.half, false}, {own.family, own.half, false}, own};
    size_t baseline = SIZE_MAX;
    for (size_t k = 0; k < LENGTH(chain); k++) {
        next.scheme = chain[k];
        baseline = add_point(self, next, baseline);
    }
}

static size_t thread_counts(const plan *self, study kind, int counts[PLAN_LIST_LIMIT]) {
    const word_list *given = &self->wanted->threads;
    for (size_t k = 0; k < given->count; k++)
        counts[k] = (int)parse_count("--threads", given->words[k], 1, CB_MAX_THREADS);
    if (given->count) return given->count;
    size_t count = 0;
    for (int threads = 1; kind == STUDY_SCALING && threads < self->processors->cores; threads *= 2)
        counts[count++] = threads;
    counts[count++] = kind == STUDY_SCALING ? self->processors->cores : 1;
    if (kind == STUDY_SCALING) counts[count++] = self->processors->usable;
    return count;
}

/* Strong scaling keeps the grid, and weak scaling the nodes for each thread. Both start from one thread. */
static void add_scaling(plan *self, point base, const int *threads, size_t thread_count) {
    begin_group(self);
    base.variant = "base";
    const size_t baseline = add_point(self, base, SIZE_MAX);
    const int dimensions = base.problem->law->dimensions;
    for (int weak = 0; weak < 2 && baseline != SIZE_MAX; weak++)
        for (size_t k = 0; k < thread_count; k++) {
            point next = base;
            next.threads = threads[k];
            next.variant = weak ? "weak" : "strong";
            for (int d = 0; d < dimensions && weak; d++)
                next.n[d] = (size_t)lround((double)base.n[d] * pow(next.threads, 1.0 / dimensions));
            add_point(self, next, baseline);
        }
}

static void add_alternatives(plan *self, point base) {
    int threads[PLAN_LIST_LIMIT];
    const size_t thread_count = thread_counts(self, base.kind, threads);
    word_list schemes =
        given_or(&self->wanted->schemes, default_schemes(base.kind, self->wanted->full, base.problem));
    for (size_t t = 0; t < (base.kind == STUDY_SCALING ? 1 : thread_count); t++) {
        begin_group(self);
        base.threads = base.kind == STUDY_SCALING ? 1 : threads[t];
        for (size_t k = 0; k < schemes.count; k++) {
            if (self->wanted->schemes.count)
                base.scheme = model_scheme(schemes.words[k], base.problem->law);
            else if (!cb_scheme_parse(schemes.words[k], base.problem->law->max_half, &base.scheme, NULL))
                continue;
            if (base.kind == STUDY_SCALING)
                add_scaling(self, base, threads, thread_count);
            else if (base.kind == STUDY_OVERHEAD)
                add_with_baselines(self, base);
            else
                add_point(self, base, SIZE_MAX);
        }
    }
    word_list_release(&schemes);
}

static void add_case(plan *self, study kind, const test_case *problem) {
    const request *wanted = self->wanted;
    const point base = {.kind = kind, .problem = problem, .variant = "none", .target_error = NAN};
    const size_t searches = kind == STUDY_ACCURACY ? wanted->targets.count : 0;
    word_list sizes = given_or(&wanted->sizes, searches ? "" : default_sizes(kind, wanted->full, problem));
    for (size_t k = 0; k < sizes.count + searches; k++) {
        point next = base;
        if (k < sizes.count) {
            parse_grid(sizes.words[k], next.n);
            if (next.n[0] == 0) die(EXIT_USAGE, "--n 0 has too few nodes for any stencil");
            memcpy(next.n, model_settings(self->chosen, problem, "", next.n, 1).n, sizeof next.n);
        } else {
            next.variant = "search";
            next.target_error = parse_positive("--target-error", wanted->targets.words[k - sizes.count]);
        }
        add_alternatives(self, next);
    }
    word_list_release(&sizes);
}

plan plan_make(const model *chosen, const request *wanted, const topology *processors) {
    plan self = {.chosen = chosen, .wanted = wanted, .processors = processors};
    for (study kind = STUDY_COST; kind < STUDY_COUNT; kind++) {
        word_list cases = given_or(&wanted->cases, default_cases(kind, wanted->full));
        for (size_t k = 0; k < cases.count && wanted->studies[kind]; k++)
            add_case(&self, kind, open_case(&self, cases.words[k]));
        word_list_release(&cases);
    }
    if (!self.point_count) die(EXIT_USAGE, "no scheme of this build fits these cases and sizes");
    self.group_count -= self.groups[self.group_count - 1].first == self.point_count;
    plan_check(&self);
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
        const double numbers[] = {(double)which->n[1], which->threads, which->problem->t_end};
        digest = hash_numbers(hash_text(digest ^ of_case, point_label(which).text), numbers, LENGTH(numbers));
    }
    return digest;
}
