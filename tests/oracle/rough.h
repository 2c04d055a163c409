/* Seeded random rough states of any law: patches that are flat, smooth or noisy, with jumps between them. */
#pragma once

#include "sample.h"
#include "tests/random/dice.h"

typedef struct {
    double jump; /* the most that a patch departs from the flow's mean, as a share of it */
    double step; /* the most that a patch's H departs from 0, in a sample with a source */
    int patches;
    double kick; /* the most that a patch adds to a fluid's velocity, as a share of the mean's speed of sound */
} roughness;

/* Fills the nodes and the ghosts. A jump below 1 leaves every density, depth and pressure positive. */
void draw_rough(const sample *data, roughness wanted, dice *luck);
