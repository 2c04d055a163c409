/* What a kind of side works on: a ghost that takes more than a copy. */
#pragma once

#include "../contract/compiled_law.h"

#include <math.h>

/* Waves from outside count once they are this much faster than those inside, and would cross a cell at CFL 0.8. */
#define CB_UNSEEN_MARGIN 1.25

struct cb_node_state {
    double u[CATBENCH_MAX_VARIABLES]; /* the variables, and the fields after them */
};

struct cb_ghost {
    ptrdiff_t to, from;   /* its own offset, and that of the node that it copies */
    ptrdiff_t in_line;    /* that of the place as far from its ruler as it is, and in line with `from` */
    uint8_t mirrored;     /* a bit for each direction */
    const cb_side *ruler; /* whose data it takes; NULL if it only copies */
    cb_normal normal;     /* of that side */
    bool adjacent;        /* to the box */
    bool starts_supercritical;
    catbench_point source;
    ptrdiff_t exit;              /* the cb_exit_number of the face between it and the box, or -1 */
    catbench_point edge;         /* just beyond the side, in line with it */
    double held_entry;           /* the initial flux of mass there */
    cb_node_state held;          /* its initial data */
    catbench_field *follows;     /* in time; or NULL */
    cb_node_state at_step_start; /* that field's state */
};

/* For inflow sides across x and y, and for outflow sides: the initial state, with what the side holds replaced by
   its value at the time. An empty state may have a flux of mass. NULL keeps the initial data. */
typedef struct {
    catbench_field *inflow[2], *outflow;
} cb_changing_sides;

struct cb_side_data {
    const catbench_problem *problem;
    const cb_changing_sides *changing;
};

struct cb_side_job {
    const catbench_law *law;
    const cb_pass *pass;
    const catbench_problem *problem;
};

static inline cb_node_state cb_state_at(const cb_side_job *job, const double *node) {
    cb_node_state gathered = {{0}};
    for (int v = 0; v < job->law->variable_count + job->law->field_count; v++)
        gathered.u[v] = node[v * job->pass->grid.plane];
    return gathered;
}

static inline void cb_store_state(const cb_side_job *job, const double *u, double *node) {
    for (int v = 0; v < job->law->variable_count; v++) node[v * job->pass->grid.plane] = u[v];
}

/* The ghosts further out reach the box later and more weakly, and so count for less. */
static inline void cb_note_ghost(cb_largest *largest, const double *u, const double *speeds, bool adjacent) {
    for (int d = 0; d < 2; d++) largest->speed[d] = fmax(largest->speed[d], speeds[d] * (adjacent ? 1 : 0.625));
    largest->value = fmax(largest->value, u[0]);
    largest->negated = fmax(largest->negated, -u[0]);
}

/* Two answers for cb_side.source. Past the last ghost that holds data, the data repeat. */
static inline ptrdiff_t cb_last_node(const cb_grid *grid, int d, ptrdiff_t i) { return i < 0 ? 0 : grid->n[d] - 1; }
static inline ptrdiff_t cb_own_place(const cb_grid *grid, int d, ptrdiff_t i) {
    const ptrdiff_t first = -grid->data_reach, last = grid->n[d] + grid->data_reach - 1;
    return i < first ? first : i > last ? last : i;
}
