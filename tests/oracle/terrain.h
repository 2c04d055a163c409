/* Seeded random features that the guard must tell apart, to lay over a state from rough.h. */
#pragma once

#include "sample.h"
#include "tests/random/dice.h"

typedef struct {
    double height; /* of a wave in H, which fits the box */
    int steps;     /* discs in which H is raised or lowered, and which its gradient does not show */
    int cones;     /* steep ones, which it does show */
} relief;

/* Replaces H and its gradient, in a sample with a source. */
void draw_relief(const sample *data, relief wanted, dice *luck);

/* Discs in which a fluid is thin. Water may be dry there, and a gas may be hot, and so keep its pressure. */
void draw_hollows(const sample *data, int count, dice *luck);
