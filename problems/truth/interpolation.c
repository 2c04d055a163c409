#include "interpolation.h"

enum { SMOOTH_POINTS = 12, ROUGH_POINTS = 2 }; /* of the interpolation along each direction */
enum { SAMPLES_FOR_A_NODE = 8 };

/* A smeared jump is looked for in pieces. It ends where its slope falls to this share of the steepest. */
#define JUMP_TAIL 0.02
enum { JUMP_HALF_WIDTH = 12, JUMP_PIECE = 3, JUMP_PIECES = 2 * JUMP_HALF_WIDTH / JUMP_PIECE };

/* A contact converges at order 2/3 at worst, so the error is 1 / (2^(2/3) - 1) times the distance between grids. */
#define ERROR_OVER_DISTANCE 1.7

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
    if (!case_wraps(self->of, d) || grid->n[d] == 1)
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

static void fine_state(const reference *self, catbench_point at, double *u) {
    double background[CATBENCH_MAX_VARIABLES] = {0};
    deviation_at(self, FINE_RUN, at, u);
    if (self->of->stationary) self->of->stationary(self->of, at, background);
    for (int v = 0; v < self->of->law->variable_count; v++) u[v] += background[v];
}

/* For each variable: the distances from the fine run to the others, added. */
static void disagreement(const reference *self, catbench_point at, double *distance) {
    double values[REFERENCE_RUNS][CATBENCH_MAX_VARIABLES] = {{0}};
    for (reference_run run = FINE_RUN; run < REFERENCE_RUNS; run++)
        deviation_at(self, run == SECOND_SCHEME_RUN && !reference_has_second_scheme(self) ? FINE_RUN : run, at,
                     values[run]);
    for (int v = 0; v < self->of->law->variable_count; v++)
        distance[v] = (self->rough ? ERROR_OVER_DISTANCE : 1) * fabs(values[COARSE_RUN][v] - values[FINE_RUN][v]) +
                      fabs(values[SECOND_SCHEME_RUN][v] - values[FINE_RUN][v]);
}

/* The fine run's values so many cells from a point, within the box. */
static void value_beside(const reference *self, catbench_point at, int d, double cells, double *u) {
    double *moved = d ? &at.y : &at.x;
    *moved = fmin(fmax(*moved + cells * self->runs[FINE_RUN].grid.spacing[d], self->of->box[2 * d]),
                  self->of->box[2 * d + 1]);
    deviation_at(self, FINE_RUN, at, u);
}

/* In a smeared jump, and in its tails, all runs may agree on a value between its sides, while the truth has that of
   one. That is the nearer side, unless the jump's middle is within half a cell: the data may have started so far
   off. */
static void raise_to_smearing(const reference *self, catbench_point at, int d, double *smearing) {
    double fine[JUMP_PIECES + 1][CATBENCH_MAX_VARIABLES] = {{0}};
    for (int k = 0; k <= JUMP_PIECES; k++) value_beside(self, at, d, k * JUMP_PIECE - JUMP_HALF_WIDTH, fine[k]);
    double near[2][CATBENCH_MAX_VARIABLES] = {{0}};
    for (int side = 0; side < 2; side++) value_beside(self, at, d, side - 0.5, near[side]);
    for (int v = 0; v < self->of->law->variable_count; v++) {
        int steepest = 0;
        double variation = 0;
        for (int k = 0; k < JUMP_PIECES; k++) {
            variation += fabs(fine[k + 1][v] - fine[k][v]);
            if (fabs(fine[k + 1][v] - fine[k][v]) > fabs(fine[steepest + 1][v] - fine[steepest][v])) steepest = k;
        }
        const double rise = fine[steepest + 1][v] - fine[steepest][v];
        if (fabs(rise) * (double)JUMP_PIECES < 2 * variation) continue; /* no steeper than a wave */
        /* The sides are where the steep part levels out. */
        int first = steepest, last = steepest + 1;
        while (first > 0 && (fine[first][v] - fine[first - 1][v]) / rise > JUMP_TAIL) first--;
        while (last < JUMP_PIECES && (fine[last + 1][v] - fine[last][v]) / rise > JUMP_TAIL) last++;
        if (first > JUMP_PIECES / 2 || last < JUMP_PIECES / 2) continue;
        const double own = fine[JUMP_PIECES / 2][v], middle = (fine[first][v] + fine[last][v]) / 2;
        const double to_first = fabs(own - fine[first][v]), to_last = fabs(own - fine[last][v]);
        const bool in_middle = (near[0][v] - middle) * (near[1][v] - middle) <= 0;
        smearing[v] = fmax(smearing[v], in_middle ? fmax(to_first, to_last) : fmin(to_first, to_last));
    }
}

static void doubt_of_runs(const reference *self, catbench_point at, double *doubt) {
    double smearing[CATBENCH_MAX_VARIABLES] = {0};
    disagreement(self, at, doubt);
    for (int d = 0; self->rough && d < self->of->law->dimensions; d++) raise_to_smearing(self, at, d, smearing);
    for (int v = 0; v < self->of->law->variable_count; v++) doubt[v] += smearing[v];
}

typedef void run_quantity(const reference *self, catbench_point at, double *values);

/* A quantity of the runs, at a point of the case's own box. */
static void evaluate(const reference *self, run_quantity *quantity, catbench_point at, double *values) {
    if (!self->line) {
        quantity(self, at, values);
        return;
    }
    double along[CATBENCH_MAX_VARIABLES] = {0};
    quantity(self, line_point(self->line, at), along);
    line_spread(self->line, at, along, values);
}

void reference_at(const reference *self, catbench_point at, double *u) { evaluate(self, fine_state, at, u); }

void reference_doubt(const reference *self, catbench_point at, double *doubt) {
    evaluate(self, doubt_of_runs, at, doubt);
}

/* A line's nodes do not fill the box, so points that do stand in for them. */
void reference_measure_distance(reference *self) {
    if (!self->rough) return;
    const test_case *whole = self->line ? self->line->whole : self->of;
    const cb_grid *grid = &self->runs[FINE_RUN].grid;
    const ptrdiff_t count = self->line ? SAMPLES_FOR_A_NODE * grid->n[0] : grid->n[0] * grid->n[1];
    const double share = self->line
                             ? (whole->box[1] - whole->box[0]) * (whole->box[3] - whole->box[2]) / (double)count
                             : grid->spacing[0] * grid->spacing[1];
    for (ptrdiff_t k = 0; k < count; k++) {
        double distance[CATBENCH_MAX_VARIABLES] = {0};
        evaluate(self, disagreement, self->line ? case_sample(whole, (int)k) : case_node(grid, (size_t)k),
                 distance);
        for (int v = 0; v < whole->law->variable_count; v++) self->distance[v] += distance[v] * share;
    }
}
