#include "interpolation.h"

enum { SMOOTH_POINTS = 12, ROUGH_POINTS = 2 }; /* of the interpolation along each direction */

/* A smeared jump is this much steeper on the fine grid than on the coarse one, and ends within so many cells. */
#define JUMP_STEEPENING 1.2
#define JUMP_HALF_WIDTH 6.0

/* A sine has third differences of this size, over its first ones, at 20 nodes a wavelength. */
#define ROUGH_THIRD_DIFFERENCE 0.1
#define NOISE 1e-11 /* of the largest value */

typedef struct {
    int count;
    ptrdiff_t node[SMOOTH_POINTS];
    double weight[SMOOTH_POINTS];
} interpolation;

bool reference_looks_rough(const reference *self) {
    const ptrdiff_t *n = self->runs[FINE_RUN].grid.n, variables = self->of->law->variable_count;
    double first[CATBENCH_MAX_VARIABLES] = {0}, third[CATBENCH_MAX_VARIABLES] = {0}, size = 0;
    for (int d = 0; d < self->of->law->dimensions; d++) {
        if (n[d] < SMOOTH_POINTS) return true;
        const ptrdiff_t next = (d ? n[0] : 1) * variables;
        for (ptrdiff_t node = 0; node < n[0] * n[1]; node++)
            for (int v = 0; v < variables && (d ? node / n[0] : node % n[0]) + 3 < n[d]; v++) {
                const double *u = self->runs[FINE_RUN].deviation + node * variables + v;
                size = fmax(size, fabs(u[0]));
                first[v] = fmax(first[v], fabs(u[2 * next] - u[next]));
                third[v] = fmax(third[v], fabs(u[3 * next] - 3 * (u[2 * next] - u[next]) - u[0]));
            }
    }
    bool rough = false;
    for (int v = 0; v < variables; v++) rough |= third[v] > ROUGH_THIRD_DIFFERENCE * first[v] + NOISE * size;
    return rough;
}

/* Lagrange weights on the nearest nodes, which wrap at a periodic end and lean inwards at any other. */
static interpolation interpolation_along(const reference *self, const cb_grid *grid, int d, double coordinate) {
    interpolation along = {.count = grid->n[d] == 1 ? 1 : self->rough ? ROUGH_POINTS : SMOOTH_POINTS};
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

static void deviation_at(const reference *self, reference_run run, catbench_point at, double *deviation) {
    const reference_grid *source = &self->runs[run];
    const int variables = self->of->law->variable_count;
    const interpolation x = interpolation_along(self, &source->grid, 0, at.x),
                        y = interpolation_along(self, &source->grid, 1, at.y);
    for (int v = 0; v < variables; v++) deviation[v] = 0;
    for (int j = 0; j < y.count; j++)
        for (int i = 0; i < x.count; i++) {
            const double *node = source->deviation + (y.node[j] * source->grid.n[0] + x.node[i]) * variables;
            for (int v = 0; v < variables; v++) deviation[v] += y.weight[j] * x.weight[i] * node[v];
        }
}

void reference_at(const reference *self, catbench_point at, double *u) {
    double background[CATBENCH_MAX_VARIABLES] = {0};
    deviation_at(self, FINE_RUN, at, u);
    if (self->of->stationary) self->of->stationary(self->of, at, background);
    for (int v = 0; v < self->of->law->variable_count; v++) u[v] += background[v];
}

void reference_disagreement(const reference *self, catbench_point at, double *distance) {
    double values[REFERENCE_RUNS][CATBENCH_MAX_VARIABLES] = {{0}};
    for (reference_run run = FINE_RUN; run < REFERENCE_RUNS; run++)
        deviation_at(self, run == SECOND_SCHEME_RUN && !self->rough ? FINE_RUN : run, at, values[run]);
    for (int v = 0; v < self->of->law->variable_count; v++)
        distance[v] = fabs(values[COARSE_RUN][v] - values[FINE_RUN][v]) +
                      fabs(values[SECOND_SCHEME_RUN][v] - values[FINE_RUN][v]);
}

/* The change of a run from so many fine cells before a point to as many after it, within the box. */
static void change_across(const reference *self, reference_run run, catbench_point at, int d, double cells,
                          double *change) {
    double values[2][CATBENCH_MAX_VARIABLES] = {{0}};
    for (int side = 0; side < 2; side++) {
        catbench_point beside = at;
        double *moved = d ? &beside.y : &beside.x;
        *moved =
            fmin(fmax(*moved + (2 * side - 1) * cells * self->runs[FINE_RUN].grid.spacing[d], self->of->box[2 * d]),
                 self->of->box[2 * d + 1]);
        deviation_at(self, run, beside, values[side]);
    }
    for (int v = 0; v < self->of->law->variable_count; v++) change[v] = fabs(values[1][v] - values[0][v]);
}

/* In the middle of a smeared jump all runs agree on a mean value, while the truth has that of one side. */
void reference_doubt(const reference *self, catbench_point at, double *doubt) {
    reference_disagreement(self, at, doubt);
    for (int d = 0; self->rough && d < self->of->law->dimensions; d++) {
        double fine[CATBENCH_MAX_VARIABLES], coarse[CATBENCH_MAX_VARIABLES], height[CATBENCH_MAX_VARIABLES];
        change_across(self, FINE_RUN, at, d, 1, fine);
        change_across(self, COARSE_RUN, at, d, 1, coarse);
        change_across(self, FINE_RUN, at, d, JUMP_HALF_WIDTH, height);
        for (int v = 0; v < self->of->law->variable_count; v++)
            if (fine[v] > JUMP_STEEPENING * coarse[v]) doubt[v] = fmax(doubt[v], height[v]);
    }
}
