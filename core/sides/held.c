#include "held.h"

const char *cb_lacks_momentum(const catbench_law *law) { return law->has_momentum ? NULL : "a law with momentum"; }

double cb_mach_of(const cb_side_job *job, const cb_ghost *ghost, const cb_node_state *state) {
    return job->law->model.leaving_mach(&job->pass->constants, ghost->normal, state->u);
}

/* Data that are NaN are passed on, so that the run stops. */
static cb_node_state held_or_nan(const cb_side_job *job, cb_holding *hold, const cb_ghost *ghost,
                                 const cb_held_inputs *from) {
    return isnan(from->first_given.u[0]) ? from->given : hold(job, ghost, from);
}

void cb_fill_held(const cb_side_job *job, cb_holding *hold, cb_ghost *ghost, double *field) {
    const cb_pass *pass = job->pass;
    cb_held_inputs from = {.first_last = cb_state_at(job, pass->from[0] + ghost->from),
                           .last = cb_state_at(job, field + ghost->from),
                           .are_rates = cb_holds_rates(pass)};
    if (ghost->follows)
        from.given = cb_state_at(job, field + ghost->to);
    else if (!from.are_rates)
        from.given = ghost->held;
    if (ghost->follows && pass->level == 0) ghost->at_step_start = from.given;
    from.first_given = ghost->follows ? ghost->at_step_start : ghost->held;
    cb_store_state(job, held_or_nan(job, hold, ghost, &from).u, field + ghost->to);
}

/* What the side is given counts as data, against which a blow-up is judged. */
static void note_given(const cb_side_job *job, const cb_ghost *ghost, const double *given, cb_largest *found) {
    const catbench_law *law = job->law;
    double speeds[2] = {0};
    if (!law->inspect(&job->pass->constants, given, speeds)) return;
    cb_note_ghost(found, given, speeds, ghost->adjacent);
    for (int v = 0; v < law->variable_count; v++) {
        const double size = cb_is_momentum_of(law, v) ? given[0] * speeds[ghost->normal.d] : fabs(given[v]);
        found->size[v] = fmax(found->size[v], size);
        found->jump[v] = fmax(found->jump[v], fabs(given[v] - ghost->held.u[v]));
    }
}

/* A ghost that is no faster than its last node is left out, lest a blow-up there should pass for data. */
void cb_look_at_held(const cb_side_job *job, cb_holding *hold, const cb_ghost *ghost, const cb_node_state *given,
                     const cb_node_state *counted, const double *state, cb_largest *found) {
    const cb_pass *pass = job->pass;
    note_given(job, ghost, counted->u, found);
    const cb_node_state last = cb_state_at(job, state + ghost->from),
                        held = held_or_nan(job, hold, ghost, &(cb_held_inputs){last, *given, last, *given, false});
    double inside[2] = {0}, outside[2] = {0};
    job->law->inspect(&pass->constants, last.u, inside);
    if (job->law->inspect(&pass->constants, held.u, outside) &&
        cb_crossing_rate_on(&pass->grid, outside) > CB_UNSEEN_MARGIN * cb_crossing_rate_on(&pass->grid, inside))
        cb_note_ghost(found, given->u, outside, ghost->adjacent);
}
