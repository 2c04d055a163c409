/* While the flow is subcritical the ghosts hold it back, by the primitive that the law's model names. They copy the
   rest. If that primitive changes in time, it can also drive a jump into a supercritical flow. */
#include "held.h"
#include "sides.h"

static catbench_field *followed(const cb_side_data *data, int d) {
    (void)d;
    return data->changing->outflow;
}

static cb_node_state hold(const cb_side_job *job, const cb_ghost *ghost, const cb_held_inputs *from) {
    const cb_model *model = &job->law->model;
    const cb_constants *c = &job->pass->constants;
    const double mach = cb_mach_of(job, ghost, &from->first_last);
    const bool holds = (ghost->follows ? mach : fabs(mach)) < 1;
    cb_node_state held = from->last;
    if (from->are_rates && holds) held.u[model->held_variable(c)] = from->given.u[model->held_variable(c)];
    if (from->are_rates || !(holds || ghost->follows)) return held;
    if (holds && c->follows_profile) model->move_in_profile(job->pass, ghost->from, ghost->in_line, held.u);
    (holds ? model->hold_back : model->jump_back)(c, ghost->normal, from->given.u, held.u);
    if (ghost->follows && model->limit_entry) model->limit_entry(c, ghost->normal, from->given.u, held.u);
    return held;
}

static void fill(const cb_side_job *job, cb_ghost *ghost, double *field) { cb_fill_held(job, hold, ghost, field); }

static void look(const cb_side_job *job, const cb_ghost *ghost, const cb_node_state *given, const double *state,
                 cb_largest *found) {
    cb_look_at_held(job, hold, ghost, given, given, state, found);
}

const cb_side cb_outflow_side = {"outflow",
                                 cb_last_node,
                                 .continuation = CB_RESTS_IF_AT_REST,
                                 .given = CB_PART_GIVEN,
                                 .gives_amount = true,
                                 .law_lacks = cb_lacks_momentum,
                                 .followed = followed,
                                 .fill = fill,
                                 .look = look};
