/* The ghosts follow the exact solution. */
#include "sides.h"

static const char *problem_lacks(const catbench_problem *problem) {
    return problem->exact ? NULL : "an exact solution";
}

static catbench_field *followed(const cb_side_data *data, int d) {
    (void)d;
    return data->problem->exact;
}

static void look(const cb_side_job *job, const cb_ghost *ghost, const cb_node_state *given, const double *state,
                 cb_largest *found) {
    (void)state;
    double speeds[2] = {0};
    if (job->law->inspect(&job->pass->constants, given->u, speeds))
        cb_note_ghost(found, given->u, speeds, ghost->adjacent);
}

const cb_side cb_exact_side = {"exact",
                               cb_own_place,
                               .given = CB_ALL_GIVEN_IN_TIME,
                               .gives_amount = true,
                               .problem_lacks = problem_lacks,
                               .followed = followed,
                               .look = look};
