/* All that the solver and the kernels know of a kind of side. sides/ has a file for each. */
#pragma once

#include "../catbench.h"

typedef struct cb_grid cb_grid;
typedef struct cb_ghost cb_ghost;
typedef struct cb_node_state cb_node_state;
typedef struct cb_side_job cb_side_job;
typedef struct cb_side_data cb_side_data;
typedef struct cb_largest cb_largest;

/* How much of a ghost's state is given. In a corner the side that gives more rules, or else the one across y. */
typedef enum { CB_NONE_GIVEN = 0, CB_PART_GIVEN = 1, CB_ALL_GIVEN = 2, CB_ALL_GIVEN_IN_TIME = 3 } cb_given;

/* How the state goes on from the node that a ghost copies. */
typedef enum {
    CB_AS_COPIED,
    CB_RESTS_IF_AT_REST,        /* on a slope, with its weight, if the data start at rest there */
    CB_EXTRAPOLATED_IF_AT_REST, /* there a copy would feed the waves that enter */
    CB_EXTRAPOLATED             /* by the waves that leave: see sides/extension.h */
} cb_continuation;

typedef struct {
    const char *name;
    /* Index d of the node that the ghost at index i copies, or of the place of its data. */
    ptrdiff_t (*source)(const cb_grid *grid, int d, ptrdiff_t i);
    bool wraps;   /* the box goes on at the opposite side, which must do the same */
    bool mirrors; /* the ghosts are the image of the box in this side */
    cb_continuation continuation;
    cb_given given;
    bool gives_amount; /* variable 0 is not that of the copy, so no weight is added to it */
    bool gives_entry;  /* `fill` writes the pass's `entries` */

    /* Each of these may be NULL. */
    const char *(*law_lacks)(const catbench_law *law); /* what a law needs for this side; NULL if it has that */
    const char *(*problem_lacks)(const catbench_problem *problem);
    catbench_field *(*followed)(const cb_side_data *data, int d); /* the field that gives its data in time */
    void (*begin)(const cb_side_job *job, cb_ghost *ghost);       /* once the ghost has its initial data */
    /* The ghost's state in a pass. If it follows a field, it holds that field's values already. */
    void (*fill)(const cb_side_job *job, cb_ghost *ghost, double *field);
    /* Notes the waves that the ghost would send into `state`, where the field that it follows is `given`. */
    void (*look)(const cb_side_job *job, const cb_ghost *ghost, const cb_node_state *given, const double *state,
                 cb_largest *found);
} cb_side;
