/* A grid sees a jump of the data midway between the two nodes about it. Anywhere else the jump is misplaced, by up
   to half a cell, which can double an error. So the grids that the study chooses put the jumps there. */
#pragma once

#include "problems/case.h"

enum { MOST_JUMPS = 32 };

typedef struct {
    int axis;
    double place, height; /* the second is a share of its variable's range */
} jump;

/* Of the initial data and of H. In 2D only those along a line of the grid count, and those of a plane solution,
 * which are placed along the bottom of the box. Any other meets the nodes at all offsets, on every grid. */
typedef struct {
    const test_case *of;
    jump all[MOST_JUMPS];
    size_t count;
} jump_list;

jump_list jumps_of(const test_case *problem);

/* The size nearest to n that puts the jumps midway between nodes, or else the best within a seventh of n. */
size_t fair_size(const jump_list *jumps, size_t n);
