#include "sample.h"

#include "tests/support/check.h"

static const double spacing[2] = {0.11, 0.07};

static ptrdiff_t pitch_of(const sample *data) { return data->n[0] + 2 * SAMPLE_GHOSTS; }

size_t sample_size(const sample *data) { return (size_t)(pitch_of(data) * (data->n[1] + 2 * SAMPLE_GHOSTS)); }

sample sample_new(const flow *about, ptrdiff_t columns, ptrdiff_t rows, bool sourced, bool periodic) {
    sample data = {about, {columns, about->law.dimensions == 2 ? rows : 1}, sourced, periodic, 0.4, NULL};
    data.nodes = allocate(sample_size(&data), sizeof *data.nodes);
    return data;
}

sample sample_copy(const sample *data) {
    sample copy = *data;
    copy.nodes = allocate(sample_size(data), sizeof *copy.nodes);
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS) *sample_node(&copy, i, j) = *sample_node(data, i, j);
    return copy;
}

ptrdiff_t sample_index(const sample *data, ptrdiff_t i, ptrdiff_t j) {
    return (SAMPLE_GHOSTS + j) * pitch_of(data) + SAMPLE_GHOSTS + i;
}

oracle_node *sample_node(const sample *data, ptrdiff_t i, ptrdiff_t j) {
    return data->nodes + sample_index(data, i, j);
}

void sample_wrap(const sample *data) {
    if (!data->periodic) return;
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS)
        *sample_node(data, i, j) = *sample_node(data, (i + data->n[0]) % data->n[0], (j + data->n[1]) % data->n[1]);
}

oracle_method sample_method(const sample *data, int P, bool balanced) {
    return (oracle_method){data->about->law,
                           P,
                           .balanced = balanced,
                           .sourced = data->sourced,
                           .h = {spacing[0], spacing[1]},
                           .stride = {1, pitch_of(data)}};
}

static const oracle_node *node_near(const sample *data, catbench_point at) {
    const double i = fmax(-SAMPLE_GHOSTS, fmin(at.x / spacing[0], (double)(data->n[0] - 1 + SAMPLE_GHOSTS))),
                 j = fmax(-SAMPLE_GHOSTS, fmin(at.y / spacing[1], (double)(data->n[1] - 1 + SAMPLE_GHOSTS)));
    return sample_node(data, lround(i), data->about->law.dimensions == 2 ? lround(j) : 0);
}

static void initial(const void *context, catbench_point at, double *u) {
    const sample *data = context;
    memcpy(u, node_near(data, at)->U.v, (size_t)oracle_variables(data->about->law) * sizeof *u);
}

static void potential(const void *context, catbench_point at, double *values) {
    const sample *data = context;
    values[0] = node_near(data, at)->H;
    for (int d = 0; d < data->about->law.dimensions; d++) values[1 + d] = node_near(data, at)->H_x[d];
}

catbench_solver *sample_step(const sample *data, const char *scheme, const catbench_adaptivity *adaptivity) {
    const catbench_ghosts side = data->periodic ? CATBENCH_PERIODIC : CATBENCH_FIXED;
    const catbench_problem problem = {.law = catbench_law_find(data->about->name, data->about->law.dimensions),
                                      .box = {0, (double)(data->n[0] - !data->periodic) * spacing[0], 0,
                                              (double)(data->n[1] - !data->periodic) * spacing[1]},
                                      .ghosts = {side, side, side, side},
                                      .initial = initial,
                                      .potential = data->sourced ? potential : NULL,
                                      .context = data};
    const catbench_settings settings = {
        scheme, {(size_t)data->n[0], (size_t)data->n[1]}, .cfl = data->cfl, .threads = 1, .adaptivity = adaptivity};
    catbench_error error;
    catbench_solver *solver = cb_solver_new(&problem, &settings, &(cb_extras){.keep_orders = true}, NULL, &error);
    if (!solver || catbench_solver_advance(solver, INFINITY, 1, &error) != CATBENCH_OK)
        fail_msg("%s %s: %s", data->about->name, scheme, error.message);
    assert_at_most(1e-3, catbench_solver_time(solver), "%s: the step", scheme);
    return solver;
}
