/* The ghosts keep the initial data. */
#include "sides.h"

static void fill(const cb_side_job *job, cb_ghost *ghost, double *field) {
    cb_store_state(job, cb_holds_rates(job->pass) ? (cb_node_state){{0}}.u : ghost->held.u, field + ghost->to);
}

const cb_side cb_fixed_side = {"fixed", cb_own_place, .given = CB_ALL_GIVEN, .gives_amount = true, .fill = fill};
