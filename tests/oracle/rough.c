#include "rough.h"

#include "support/memory.h"
#include "waves.h"

#include <stdlib.h>

enum { FIELDS = ORACLE_VARIABLES + 1, POTENTIAL = ORACLE_VARIABLES };

/* level + height (sin(wave . place + phase) + noise), which stays within [-1, 1]. */
typedef struct {
    double level, height, wave[2], phase, noise;
} profile;

/* It holds the nodes that are nearer to its centre than to any other, so its edges lie at every angle. */
typedef struct {
    double centre[2];
    profile of[FIELDS];
} patch;

/* The noise spans the sizes at which a stencil of each width stops looking smooth. */
static patch draw_patch(const sample *data, dice *luck) {
    patch drawn;
    for (int d = 0; d < 2; d++) drawn.centre[d] = draw_between(luck, 0, (double)(data->n[d] - 1));
    const double kind = draw_between(luck, 0, 1); /* a few are flat, exactly or but for round-off */
    const double height = kind < 0.06 ? 0 : kind < 0.12 ? 1e-15 : draw_magnitude(luck, 1e-3, 0.3);
    const double wave = draw_magnitude(luck, 0.02, 0.3), noise = wave * draw_magnitude(luck, 1e-4, 1);
    for (profile *own = drawn.of; own < drawn.of + FIELDS; own++) {
        *own = (profile){.level = draw_between(luck, -0.6, 0.6), .height = height, .noise = noise};
        for (int d = 0; d < 2; d++) own->wave[d] = wave * draw_signed(luck, 0.5, 1);
        own->phase = draw_between(luck, -1, 1);
    }
    return drawn;
}

static double distance_to(const patch *own, double i, double j) {
    return hypot(i - own->centre[0], j - own->centre[1]);
}

static double draw_value(const patch *own, int field, double i, double j, dice *luck) {
    const profile *of = &own->of[field];
    const double angle = of->wave[0] * (i - own->centre[0]) + of->wave[1] * (j - own->centre[1]) + of->phase;
    return of->level + of->height * (sin(angle) + draw_between(luck, -of->noise, of->noise));
}

/* A gas varies its internal energy and not its total one, so that its pressure stays positive. */
static double kinetic_energy(oracle_law law, state U) {
    double energy = 0;
    for (int d = 0; d < law.dimensions; d++) energy += U.v[1 + d] * U.v[1 + d] / (2 * U.v[0]);
    return energy;
}

static state vary(const flow *about, const double *shares) {
    state U = about->mean;
    for (int v = 0; v < ORACLE_VARIABLES; v++) U.v[v] *= 1 + shares[v];
    const int energy = 1 + about->law.dimensions;
    if (about->law.kind == EULER)
        U.v[energy] +=
            kinetic_energy(about->law, U) - (1 + shares[energy]) * kinetic_energy(about->law, about->mean);
    return U;
}

static state kicked(oracle_law law, int d, state U, double velocity) {
    const double before = kinetic_energy(law, U);
    U.v[1 + d] += U.v[0] * velocity;
    if (law.kind == EULER) U.v[1 + law.dimensions] += kinetic_energy(law, U) - before;
    return U;
}

/* H and its gradient need not agree for two statements of a formula to do so. */
void draw_rough(const sample *data, roughness wanted, dice *luck) {
    const oracle_law law = data->about->law;
    patch *patches = allocate((size_t)wanted.patches, sizeof *patches);
    for (int k = 0; k < wanted.patches; k++) patches[k] = draw_patch(data, luck);
    EACH_PLACE(i, j, data, SAMPLE_GHOSTS) {
        const double x = (double)i, y = (double)j;
        const patch *own = patches;
        for (const patch *other = patches; other < patches + wanted.patches; other++)
            if (distance_to(other, x, y) < distance_to(own, x, y)) own = other;
        double shares[ORACLE_VARIABLES];
        for (int v = 0; v < ORACLE_VARIABLES; v++) shares[v] = wanted.jump * draw_value(own, v, x, y, luck);
        oracle_node *node = sample_node(data, i, j);
        *node = (oracle_node){.U = vary(data->about, shares)};
        for (int d = 0; wanted.kick > 0 && is_fluid(law) && d < law.dimensions; d++)
            node->U =
                kicked(law, d, node->U,
                       wanted.kick * oracle_sound(law, data->about->mean) * draw_value(own, 1 + d, x, y, luck));
        if (!data->sourced) continue;
        node->H = wanted.step * draw_value(own, POTENTIAL, x, y, luck);
        for (int d = 0; d < 2; d++) node->H_x[d] = 0.5 + 10 * wanted.step * draw_value(own, POTENTIAL, x, y, luck);
    }
    sample_wrap(data);
    free(patches);
}
