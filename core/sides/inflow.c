/* The ghosts hold the flux of mass, and copy the rest. If that flux is supercritical, all waves enter, and they
   hold the whole state. */
#include "held.h"
#include "sides.h"

static catbench_field *followed(const cb_side_data *data, int d) { return data->changing->inflow[d]; }

static void begin(const cb_side_job *job, cb_ghost *ghost) {
    ghost->starts_supercritical = cb_mach_of(job, ghost, &ghost->held) <= -1;
    if (ghost->starts_supercritical && !ghost->follows) ghost->ruler = &cb_fixed_side;
}

static cb_node_state hold(const cb_side_job *job, const cb_ghost *ghost, const cb_held_inputs *from) {
    const int flux = 1 + ghost->normal.d;
    if (ghost->starts_supercritical && cb_mach_of(job, ghost, &from->first_given) <= -1) return from->given;
    cb_node_state held = from->first_last;
    held.u[flux] = from->first_given.u[flux];
    const double mach = cb_mach_of(job, ghost, &held);
    /* No side can draw more than critical flow out of the box. */
    if (!(mach < 1) && ghost->normal.outward * held.u[flux] > 0) return from->last;
    if (mach > -1) {
        held = from->last;
        held.u[flux] = from->given.u[flux];
        return held;
    }
    /* There is too little inside to take that flux. */
    held = from->given;
    if (ghost->follows && job->law->model.enter_critically && !from->are_rates)
        job->law->model.enter_critically(&job->pass->constants, ghost->normal, from->first_given.u[flux], 0,
                                         held.u);
    return held;
}

static void fill(const cb_side_job *job, cb_ghost *ghost, double *field) { cb_fill_held(job, hold, ghost, field); }

static void look(const cb_side_job *job, const cb_ghost *ghost, const cb_node_state *given, const double *state,
                 cb_largest *found) {
    cb_node_state counted = *given;
    if (job->law->model.enter_critically && !ghost->starts_supercritical)
        job->law->model.enter_critically(&job->pass->constants, ghost->normal, given->u[1 + ghost->normal.d],
                                         given->u[0], counted.u);
    cb_look_at_held(job, hold, ghost, given, &counted, state, found);
}

const cb_side cb_inflow_side = {"inflow",
                                cb_last_node,
                                .continuation = CB_RESTS_IF_AT_REST,
                                .given = CB_PART_GIVEN,
                                .law_lacks = cb_lacks_momentum,
                                .followed = followed,
                                .begin = begin,
                                .fill = fill,
                                .look = look};
