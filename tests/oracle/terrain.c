#include "terrain.h"

#include "waves.h"

typedef struct {
    double centre[2], radius;
} disc;

/* The smallest hold a single node. */
static disc draw_disc(const sample *data, dice *luck) {
    disc drawn = {.radius = draw_magnitude(luck, 0.8, 4)};
    for (int d = 0; d < data->about->law.dimensions; d++)
        drawn.centre[d] = draw_between(luck, 0, (double)(data->n[d] - 1));
    return drawn;
}

static double distance_to(disc x, ptrdiff_t i, ptrdiff_t j) {
    return hypot((double)i - x.centre[0], (double)j - x.centre[1]);
}

static void draw_wave(const sample *data, double height, const double h[2], dice *luck) {
    const double phase = draw_between(luck, 0, 2 * M_PI);
    double wave[2];
    for (int d = 0; d < 2; d++) wave[d] = 2 * M_PI * ceil((double)data->n[d] / 40) / (double)data->n[d];
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS) {
        oracle_node *node = sample_node(data, i, j);
        const double angle = wave[0] * (double)i + wave[1] * (double)j + phase;
        node->H = height * sin(angle);
        for (int d = 0; d < 2; d++) node->H_x[d] = height * cos(angle) * wave[d] / h[d];
    }
}

static void draw_step(const sample *data, dice *luck) {
    const disc x = draw_disc(data, luck);
    const double step = draw_signed(luck, 0.05, 1.5);
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS)
        if (distance_to(x, i, j) < x.radius) sample_node(data, i, j)->H += step;
}

static void draw_cone(const sample *data, const double h[2], dice *luck) {
    disc x = draw_disc(data, luck);
    x.radius += 2;
    const double slope = draw_signed(luck, 0.2, 0.6);
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS) {
        oracle_node *node = sample_node(data, i, j);
        const double distance = distance_to(x, i, j);
        if (distance >= x.radius) continue;
        node->H += slope * (distance - x.radius);
        for (int d = 0; d < 2; d++) node->H_x[d] += slope * ((double)(d ? j : i) - x.centre[d]) / (distance * h[d]);
    }
}

void draw_relief(const sample *data, relief wanted, dice *luck) {
    if (!data->sourced) return;
    const oracle_method grid = sample_method(data, 1, false);
    draw_wave(data, wanted.height, grid.h, luck);
    for (int k = 0; k < wanted.steps; k++) draw_step(data, luck);
    for (int k = 0; k < wanted.cones; k++) draw_cone(data, grid.h, luck);
    sample_wrap(data);
}

void draw_hollows(const sample *data, int count, dice *luck) {
    enum { KINDS = 3 };
    /* What is left of the amount. Water is dry, just deep enough for CAT, or a film. */
    static const double shares[2][KINDS][2] = {{{0, 0}, {1.5e-3, 1e-2}, {1e-14, 1e-3}},
                                               {{0.05, 0.1}, {1e-3, 1e-2}, {1e-5, 1e-3}}};
    const oracle_law law = data->about->law;
    for (int k = 0; is_fluid(law) && k < count; k++) {
        const disc x = draw_disc(data, luck);
        const bool hot = law.kind == EULER && k % KINDS == 0;
        const double *range = shares[law.kind == EULER][k % KINDS],
                     share = range[1] > 0 ? draw_magnitude(luck, range[0], range[1]) : 0;
        EACH_PLACE(i, j, data, SAMPLE_GHOSTS) {
            state *U = &sample_node(data, i, j)->U;
            if (distance_to(x, i, j) >= x.radius) continue;
            const double heat = hot ? oracle_pressure(law, *U) / (ORACLE_GAMMA - 1) : 0;
            *U = times(share, *U);
            U->v[1 + law.dimensions] += (1 - share) * heat;
        }
    }
    sample_wrap(data);
}
