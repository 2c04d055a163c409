#include "reference.h"

#include "cache.h"
#include "support/hash.h"

#include <stdlib.h>

enum { SMOOTH_POINTS = 12, SHOCKED_POINTS = 2 }; /* of the interpolation along each direction */

static cb_grid grid_of(const test_case *self, size_t n) {
    cb_grid grid = {.n = {1, 1}, .spacing = {1, 1}};
    for (int d = 0; d < self->law->dimensions; d++) {
        grid.n[d] = (ptrdiff_t)n;
        grid.origin[d] = self->box[2 * d];
        grid.spacing[d] =
            (self->box[2 * d + 1] - self->box[2 * d]) / (double)(n - (self->ghosts[2 * d] != CATBENCH_PERIODIC));
    }
    return grid;
}

static size_t values_in(const reference *self, const reference_grid *part) {
    return (size_t)(part->grid.n[0] * part->grid.n[1] * self->of->law->variable_count);
}

static uint64_t key_of(const reference *self) {
    const uint64_t key = hash_text(hash_text(case_digest(self->of), CATBENCH_VERSION), self->scheme.name);
    return hash_bytes(hash_bytes(key, &self->time, sizeof self->time), self->fine.grid.n, sizeof self->fine.grid.n);
}

static cb_scheme scheme_of(const test_case *self) {
    cb_scheme scheme = {0};
    cb_scheme_parse(self->law, CB_MAX_HALF_WIDTH, self->reference.scheme, &scheme, NULL);
    if (scheme.half_width > self->law->max_half_width) scheme.half_width = self->law->max_half_width;
    return cb_scheme_relative(self->law, &scheme, NULL, scheme.balanced);
}

bool reference_find(const test_case *self, double time, reference *found) {
    *found = (reference){.of = self,
                         .time = time,
                         .fine = {.grid = grid_of(self, self->reference.n)},
                         .coarse = {.grid = grid_of(self, (self->reference.n + 1) / 2)}};
    found->scheme = scheme_of(self);
    const size_t fine = values_in(found, &found->fine), both = fine + values_in(found, &found->coarse);
    found->fine.deviation = malloc(both * sizeof(double));
    if (!found->fine.deviation) return false;
    found->coarse.deviation = found->fine.deviation + fine;
    return cache_load(key_of(found), found->fine.deviation, both);
}

double reference_rough_seconds(const reference *self) {
    const cb_scheme scheme = self->scheme;
    const size_t n[2] = {(size_t)self->fine.grid.n[0], (size_t)self->fine.grid.n[1]};
    const double steps = case_rough_steps(self->of, n, case_default_cfl(self->of, scheme), self->time);
    return 1.25e-9 * steps * (double)(n[0] * n[1]) * scheme.rough_cost;
}

static bool compute_grid(const reference *self, const reference_grid *part, reference_driver *drive,
                         catbench_error *error) {
    const test_case *of = self->of;
    const catbench_settings settings = {.scheme = self->scheme.name,
                                        .n = {(size_t)part->grid.n[0], (size_t)part->grid.n[1]}};
    catbench_solver *solver = case_solver(of, settings, NULL, error);
    const bool finished =
        solver && (drive ? drive(solver, self->time, error)
                         : catbench_solver_advance(solver, self->time, SIZE_MAX, error)) == CATBENCH_OK;
    double *u = part->deviation;
    for (size_t j = 0; finished && j < settings.n[1]; j++)
        for (size_t i = 0; i < settings.n[0]; i++, u += of->law->variable_count) {
            double background[CATBENCH_MAX_VARIABLES] = {0};
            const catbench_point at = catbench_solver_read(solver, i, j, u);
            if (of->stationary) of->stationary(of, at, background);
            for (int v = 0; v < of->law->variable_count; v++) u[v] -= background[v];
        }
    catbench_solver_release(solver);
    return finished;
}

bool reference_compute(reference *self, reference_driver *drive, catbench_error *error) {
    if (!self->fine.deviation) return cb_fail(error, CATBENCH_NO_MEMORY, "the reference cannot fit in memory");
    if (!compute_grid(self, &self->coarse, drive, error) || !compute_grid(self, &self->fine, drive, error))
        return false;
    cache_store(key_of(self), self->fine.deviation, values_in(self, &self->fine) + values_in(self, &self->coarse));
    return true;
}

void reference_release(reference *self) {
    free(self->fine.deviation);
    *self = (reference){0};
}

typedef struct {
    int count;
    ptrdiff_t node[SMOOTH_POINTS];
    double weight[SMOOTH_POINTS];
} interpolation;

/* Lagrange weights on the nearest nodes, which wrap at a periodic end and lean inwards at any other. */
static interpolation interpolation_along(const reference *self, const cb_grid *grid, int d, double coordinate) {
    interpolation along = {.count = grid->n[d] == 1 ? 1 : self->of->shocked ? SHOCKED_POINTS : SMOOTH_POINTS};
    const double place = (coordinate - grid->origin[d]) / grid->spacing[d];
    double first = floor(place) + 1 - 0.5 * along.count;
    if (self->of->ghosts[2 * d] != CATBENCH_PERIODIC || grid->n[d] == 1)
        first = fmax(0, fmin(first, (double)(grid->n[d] - along.count)));
    for (int k = 0; k < along.count; k++) {
        double numerator = 1, denominator = 1;
        for (int other = 0; other < along.count; other++)
            if (other != k) numerator *= place - first - other, denominator *= k - other;
        along.node[k] = ((ptrdiff_t)first + k + grid->n[d]) % grid->n[d];
        along.weight[k] = numerator / denominator;
    }
    return along;
}

void reference_at(const reference *self, const reference_grid *source, catbench_point at, double *u) {
    const int variables = self->of->law->variable_count;
    const interpolation x = interpolation_along(self, &source->grid, 0, at.x),
                        y = interpolation_along(self, &source->grid, 1, at.y);
    double deviation[CATBENCH_MAX_VARIABLES] = {0}, background[CATBENCH_MAX_VARIABLES] = {0};
    for (int j = 0; j < y.count; j++)
        for (int i = 0; i < x.count; i++) {
            const double *node = source->deviation + (y.node[j] * source->grid.n[0] + x.node[i]) * variables;
            for (int v = 0; v < variables; v++) deviation[v] += y.weight[j] * x.weight[i] * node[v];
        }
    if (self->of->stationary) self->of->stationary(self->of, at, background);
    for (int v = 0; v < variables; v++) u[v] = background[v] + deviation[v];
}
