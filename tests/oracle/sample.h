/* A state on a grid with its ghosts, which both the oracle and a kernel can take a step from. */
#pragma once

#include "cat.h"
#include "core/catbench.h"

enum { SAMPLE_GHOSTS = 5 }; /* as many as order 10 needs */

typedef struct {
    const char *name;
    oracle_law law;
    state mean;
} flow;

typedef struct {
    const flow *about;
    ptrdiff_t n[2];
    bool sourced, periodic; /* if it is not periodic, its ghosts are fixed */
    double cfl;             /* of the kernels' step; 0.4 at first */
    oracle_node *nodes;
} sample;

/* Its nodes are all 0, and are the caller's to free. `rows` is not read in 1D. */
sample sample_new(const flow *about, ptrdiff_t columns, ptrdiff_t rows, bool sourced, bool periodic);
sample sample_copy(const sample *data);
size_t sample_size(const sample *data); /* of `nodes` */
ptrdiff_t sample_index(const sample *data, ptrdiff_t i, ptrdiff_t j);
oracle_node *sample_node(const sample *data, ptrdiff_t i, ptrdiff_t j);
void sample_wrap(const sample *data); /* fills the ghosts, if they are periodic */

/* Visits the nodes, and so many ghosts beyond each side. */
#define EACH_PLACE(i, j, data, ghosts)                                                                             \
    for (ptrdiff_t beyond = (ghosts) * ((data)->about->law.dimensions - 1), j = -beyond;                           \
         j < (data)->n[1] + beyond; j++)                                                                           \
        for (ptrdiff_t i = -(ghosts); i < (data)->n[0] + (ghosts); i++)

/* The published form of order 2P on the sample's grid, with no dt yet. */
oracle_method sample_method(const sample *data, int P, bool balanced);

/* A solver that has taken one step. `adaptivity` may be NULL. */
catbench_solver *sample_step(const sample *data, const char *scheme, const catbench_adaptivity *adaptivity);
