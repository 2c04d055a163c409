#include "reference.h"

#include "cache.h"
#include "radial.h"
#include "support/hash.h"

#include <stdio.h>
#include <stdlib.h>

#define SECOND_SCHEME "muscl2"
#define SAME_TIME 1e-9 /* relative */

static cb_grid grid_of(const test_case *self, size_t n) {
    return case_grid_on(self->own_grid, self, (size_t[2]){n, case_rows_on(self->own_grid, self, n)});
}

/* Of the values before a run's: the mark for roughness, and the earlier runs. */
static size_t values_before(const reference *self, reference_run run) {
    size_t count = 1;
    for (const reference_grid *part = self->runs; part < self->runs + run; part++)
        count += (size_t)(part->grid.n[0] * part->grid.n[1] * self->of->law->variable_count);
    return count;
}

static size_t earlier_stops(const reference *self) {
    size_t count = 0;
    while (self->course && count < self->course->stop_count && self->course->stops[count] < self->time) count++;
    return count;
}

/* The schemes count by their names here, since a build with fewer orders lowers them. */
static uint64_t key_of(const reference *self) {
    uint64_t key = hash_numbers(hash_text(case_digest(self->of), CATBENCH_VERSION), &self->time, 1);
    if (self->course) key = hash_numbers(key, self->course->stops, earlier_stops(self));
    for (const reference_grid *part = self->runs; part < self->runs + REFERENCE_RUNS; part++)
        key = hash_bytes(hash_text(key, part->scheme.name), part->grid.n, sizeof part->grid.n);
    return key;
}

static cb_scheme scheme_of(const catbench_law *law, const char *name) {
    cb_scheme scheme = {0};
    if (cb_scheme_parse(law, law->max_half_width, name, &scheme, NULL)) return scheme;
    cb_scheme_parse(law, CB_MAX_HALF_WIDTH, name, &scheme, NULL);
    if (scheme.family->clips) return cb_scheme_for_shocks(law, &scheme, scheme.balanced);
    return cb_scheme_of(law, scheme.family, law->max_half_width, scheme.balanced);
}

static void subtract_background(const test_case *of, catbench_point at, double *u) {
    double background[CATBENCH_MAX_VARIABLES] = {0};
    if (of->stationary) of->stationary(of, at, background);
    for (int v = 0; v < of->law->variable_count; v++) u[v] -= background[v];
}

bool reference_adopt_on(cb_grid grid, const test_case *self, const node_values *given, reference *found) {
    const size_t variables = (size_t)self->law->variable_count, count = given->n[0] * given->n[1] * variables;
    *found =
        (reference){.of = self, .time = given->time, .adopted = true, .values = malloc(count * sizeof(double))};
    if (!found->values) return false;
    found->runs[FINE_RUN] = (reference_grid){.grid = grid, .deviation = found->values};
    double *u = memcpy(found->values, given->values, count * sizeof(double));
    for (ptrdiff_t j = 0; j < grid.n[1]; j++)
        for (ptrdiff_t i = 0; i < grid.n[0]; i++, u += variables)
            subtract_background(self, cb_grid_point(&grid, i, j, given->time), u);
    found->rough = reference_looks_rough(found);
    return true;
}

/* The radial equations have a solver and grids of their own. */
static void describe_radial_runs(reference *self) {
    for (reference_grid *part = self->runs; part < self->runs + REFERENCE_RUNS; part++) {
        part->grid = radial_grid(self->of, part->grid.n[0]);
        part->scheme.rough_cost = RADIAL_ROUGH_COST;
        snprintf(part->scheme.name, sizeof part->scheme.name, "radial muscl2");
    }
}

bool reference_find_on(reference_course *course, const test_case *self, double time, reference *found) {
    const node_values *given = self->reference.given;
    *found = (reference){.of = self, .adopted = given};
    if (given)
        return fabs(time - given->time) <= SAME_TIME * time &&
               reference_adopt_on(*self->reference.given_grid, self, given, found);
    line_case *line = self->symmetry ? line_of(self) : NULL;
    if (self->symmetry && !line) return false;
    if (line) self = &line->along;
    const cb_scheme scheme = scheme_of(self->law, self->reference.scheme);
    const char *second = self->reference.judge ? self->reference.judge : SECOND_SCHEME;
    *found = (reference){
        .of = self,
        .line = line,
        .time = time,
        .course = course,
        .runs = {[FINE_RUN] = {scheme, grid_of(self, self->reference.n), NULL},
                 [COARSE_RUN] = {scheme, grid_of(self, (self->reference.n + 1) / 2), NULL},
                 [SECOND_SCHEME_RUN] = {scheme_of(self->law, second), grid_of(self, self->reference.n), NULL}}};
    if (line_is_radial(line)) describe_radial_runs(found);
    const size_t count = values_before(found, REFERENCE_RUNS);
    if (!(found->values = malloc(count * sizeof(double)))) return false;
    for (reference_run run = FINE_RUN; run < REFERENCE_RUNS; run++)
        found->runs[run].deviation = found->values + values_before(found, run);
    if (!cache_load(key_of(found), found->values, count) &&
        !cache_load(key_of(found), found->values, values_before(found, SECOND_SCHEME_RUN)))
        return false;
    found->rough = found->values[0] != 0;
    reference_measure_distance(found);
    return true;
}

double reference_rough_seconds(const reference *self) {
    double seconds = 0;
    const bool judged = (self->of->shocked || self->of->reference.judge) && !line_is_radial(self->line);
    const int runs = self->adopted ? 0 : SECOND_SCHEME_RUN + judged;
    for (const reference_grid *part = self->runs; part < self->runs + runs; part++) {
        const size_t n[2] = {(size_t)part->grid.n[0], (size_t)part->grid.n[1]};
        const double steps = case_rough_steps(self->of, n, case_default_cfl(self->of, part->scheme), self->time);
        seconds += 1e-9 * steps * (double)(n[0] * n[1]) * part->scheme.rough_cost;
    }
    return seconds;
}

static bool advance(catbench_solver *solver, double time, reference_driver *drive, catbench_error *error) {
    return (drive ? drive(solver, time, error) : catbench_solver_advance(solver, time, SIZE_MAX, error)) ==
           CATBENCH_OK;
}

static bool compute_run(reference *self, reference_run run, int threads, reference_driver *drive,
                        catbench_error *error) {
    const test_case *of = self->of;
    const reference_grid *part = &self->runs[run];
    if (line_is_radial(self->line)) {
        self->rough = of->shocked;
        return radial_solve(of, &part->grid, self->time, part->deviation, error);
    }
    const catbench_settings settings = {.scheme = part->scheme.name,
                                        .n = {(size_t)part->grid.n[0], (size_t)part->grid.n[1]}};
    catbench_solver *solver = self->course ? self->course->solvers[run] : NULL;
    if (!solver)
        solver = case_solver_on(part->grid.kind, of, settings, &(cb_extras){.thread_ceiling = threads}, error);
    bool finished = solver;
    for (size_t k = 0, count = earlier_stops(self); finished && k < count; k++)
        if (self->course->stops[k] > catbench_solver_time(solver))
            finished = advance(solver, self->course->stops[k], drive, error);
    finished = finished && advance(solver, self->time, drive, error);
    double *u = part->deviation;
    for (size_t j = 0; finished && j < settings.n[1]; j++)
        for (size_t i = 0; i < settings.n[0]; i++, u += of->law->variable_count)
            subtract_background(of, catbench_solver_read(solver, i, j, u), u);
    if (finished && run != COARSE_RUN) {
        const cb_counts counts = cb_solver_tally(solver).counts;
        self->rough |= of->shocked || counts.clipped_faces || counts.by_order[1];
    }
    if (self->course)
        self->course->solvers[run] = solver;
    else
        catbench_solver_release(solver);
    return finished;
}

bool reference_compute(reference *self, int threads, reference_driver *drive, catbench_error *error) {
    if (!self->values) return cb_fail(error, CATBENCH_NO_MEMORY, "the reference cannot fit in memory");
    if (!compute_run(self, COARSE_RUN, threads, drive, error) ||
        !compute_run(self, FINE_RUN, threads, drive, error) ||
        ((reference_has_second_scheme(self) || self->of->reference.judge) &&
         !compute_run(self, SECOND_SCHEME_RUN, threads, drive, error)))
        return false;
    self->values[0] = self->rough;
    cache_store(key_of(self), self->values,
                values_before(self, reference_has_second_scheme(self) ? REFERENCE_RUNS : SECOND_SCHEME_RUN));
    reference_measure_distance(self);
    return true;
}

void reference_course_release(reference_course *self) {
    for (reference_run run = FINE_RUN; run < REFERENCE_RUNS; run++) catbench_solver_release(self->solvers[run]);
    *self = (reference_course){0};
}

void reference_release(reference *self) {
    free(self->values);
    free(self->line);
    *self = (reference){0};
}
