#include "regrid.h"

#include "problems/truth/reference.h"
#include "support/memory.h"

static void level_lake(const void *context, catbench_point at, double *u) { u[0] = case_potential(context, at); }

/* Whether it is water with no shore, whose surface varies less than its depth. */
static bool follows_surface(const test_case *of, const node_values *state, const cb_grid *points) {
    if (!of->law->has_surface || !of->potential) return false;
    double depths[2] = {INFINITY, -INFINITY}, surfaces[2] = {INFINITY, -INFINITY};
    for (size_t node = 0; node < state->n[0] * state->n[1]; node++) {
        const double depth = state->values[node * (size_t)of->law->variable_count],
                     surface = depth - case_potential(of, case_node(points, node));
        depths[0] = fmin(depths[0], depth), depths[1] = fmax(depths[1], depth);
        surfaces[0] = fmin(surfaces[0], surface), surfaces[1] = fmax(surfaces[1], surface);
    }
    return depths[0] > 0 && surfaces[1] - surfaces[0] < depths[1] - depths[0];
}

static size_t nearest_index(const test_case *of, const cb_grid *points, int d, double coordinate) {
    const ptrdiff_t index = lround(fmax(0, (coordinate - points->origin[d]) / points->spacing[d]));
    if (index < points->n[d]) return (size_t)index;
    return case_wraps(of, d) ? 0 : (size_t)points->n[d] - 1;
}

static const double *nearest_node(const test_case *of, const node_values *state, const cb_grid *points,
                                  catbench_point at) {
    const size_t i = nearest_index(of, points, 0, at.x), j = nearest_index(of, points, 1, at.y);
    return state->values + (j * state->n[0] + i) * (size_t)of->law->variable_count;
}

/* As for a reference, what is interpolated is the deviation from a stationary state. So a lake stays at rest. */
void regrid(const test_case *of, node_values *state, const cb_grid *points, const size_t n[2]) {
    test_case background = *of;
    if (follows_surface(of, state, points))
        background.stationary = level_lake;
    else if (of->law->may_be_empty)
        background.stationary = NULL;
    reference source;
    if (!reference_adopt_on(*points, &background, state, &source)) die(EXIT_FAILED, "out of memory");
    const cb_grid grid = case_grid(of, n);
    const size_t variables = (size_t)of->law->variable_count;
    double *values = allocate(n[0] * n[1] * variables, sizeof(double));
    for (size_t node = 0; node < n[0] * n[1]; node++) {
        const catbench_point at = case_node(&grid, node);
        double *u = values + node * variables;
        reference_at(&source, at, u);
        if (!case_admits(of, at, u)) memcpy(u, nearest_node(of, state, points, at), variables * sizeof *u);
    }
    reference_release(&source);
    free(state->values);
    *state = (node_values){{n[0], n[1]}, state->time, values};
}
