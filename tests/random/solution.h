/* A problem being solved, with its state in the problem's own terms: without units, and by s and r. */
#pragma once

#include "problem.h"
#include "problems/case.h"

enum { AMOUNT, MOMENTUM_ALONG, MOMENTUM_ACROSS, ENERGY, DYE, QUANTITIES };

typedef struct {
    double now[QUANTITIES], start[QUANTITIES]; /* 0 where the law has no such variable */
    double ground;
    double share; /* of the box; a node on a wall has half a cell inside */
    catbench_point at;
} node;

typedef struct {
    problem posed;
    test_case opened;
    catbench_solver *solver; /* NULL if the problem was refused, and then the nodes hold NaN */
    catbench_error error;
    size_t count;
    node *nodes; /* s runs fastest */
} solution;

#define EACH_NODE(item, of) for (const node *item = (of)->nodes; (item) < (of)->nodes + (of)->count; (item)++)

solution *solution_start(const problem *posed);
void solution_release(solution *self);

/* Up to the end time, or for that many more steps. */
void solution_advance(solution *self, size_t most_steps);
bool solution_has_ended(const solution *self);
size_t solution_steps(const solution *self);

static inline double larger(double a, double b) { return a > b || isnan(a) ? a : b; } /* keeps a NaN */
double kinetic_energy(const double state[QUANTITIES]);
double pressure_of(const problem *posed, const double state[QUANTITIES]); /* of a gas */

/* Distances add up the quantities, and are means over the box unless they say otherwise. `other` may have a grid
   that is some times as fine, or be the 1D form of the problem. */
double distance_between(const solution *self, const solution *other);
double distance_from_start(const solution *self);
double distance_from_truth(const solution *self); /* of a built-in case with an exact or a stationary truth */
double largest_distance_from_start(const solution *self);
double mean_size(const solution *self); /* the distance from 0 at the start */
