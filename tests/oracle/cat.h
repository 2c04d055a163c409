/* The oracle: CAT in plain scalar C, with no thought for speed and no code from core/. Read cat.c beside Carrillo,
   Macca, Pares and Russo, "Well-balanced adaptive compact approximate Taylor methods for systems of balance laws".
   docs/method.md lists the paper's misprints, and defines the tapered and two-stage forms. */
#pragma once

#include "physics.h"

#include <stddef.h>

typedef struct {
    state U;
    double H, H_x[2];
} oracle_node;

typedef struct {
    oracle_law law;
    int P; /* the order is 2P */
    bool tapered, balanced;
    double dt, h[2];
    ptrdiff_t stride[2]; /* from a node to the next, along each direction */
} oracle_method;

#define EACH_DIRECTION(d) for (int d = 0; d < m->law.dimensions; d++)

/* U at a node after one step. The grid must reach P nodes beyond it each way. */
state oracle_step(const oracle_method *m, const oracle_node *node);

/* The two-stage form: U* at a node, and then U from that node and from the same one in a grid of U*. */
state oracle_first_stage(const oracle_method *m, const oracle_node *node);
state oracle_second_stage(const oracle_method *m, const oracle_node *node, const oracle_node *stage);
