#include "initial.h"

#include "bands.h"
#include "diagnosis.h"
#include "fields.h"
#include "ghost_list.h"
#include "planes.h"
#include "potential.h"
#include "profile.h"

#include <math.h>
#include <omp.h>

/* On a mirror the odd variables are 0. */
static void stop_at_mirrors(const catbench_solver *solver, const ptrdiff_t node[2], double *u) {
    const cb_grid *grid = &solver->setup.grid;
    for (int d = 0; d < (grid->dimensions == 2 ? 2 : 1); d++)
        if (cb_is_on_side(grid, d, node[d]) && cb_side_near(grid, d, node)->mirrors)
            for (unsigned odd = solver->odd[d]; odd; odd &= odd - 1) u[__builtin_ctz(odd)] = 0;
}

static bool sample_state(const catbench_solver *solver, const ptrdiff_t node[2], double *u,
                         cb_complaint *complaint) {
    const cb_grid *grid = &solver->setup.grid;
    const cb_ghost ghost = cb_ghost_at(solver, node[0], node[1]);
    const bool follows = ghost.ruler && ghost.ruler->given == CB_ALL_GIVEN_IN_TIME;
    catbench_field *data = follows ? ghost.follows : solver->problem.initial;
    double speeds[2];
    if (follows && solver->extras.trust_given_ghosts)
        data(solver->problem.context, ghost.source, u);
    else if (!cb_sample_data(solver, data, ghost.source, u, speeds, complaint))
        return false;
    /* A point source is shared among the nodes around the origin, in proportion to their nearness. */
    const double share =
        fmax(0, 1 - fabs(ghost.source.x) / grid->spacing[0]) * fmax(0, 1 - fabs(ghost.source.y) / grid->spacing[1]);
    for (int v = 0; v < CATBENCH_MAX_VARIABLES && share > 1e-12; v++)
        if (solver->extras.point_source[v] != 0)
            u[v] += share * solver->extras.point_source[v] / (grid->spacing[0] * grid->spacing[1]);
    cb_mirror(solver, ghost.mirrored, 1, 1, u);
    stop_at_mirrors(solver, node, u);
    return true;
}

/* Padding beyond the ghosts repeats the last of them, so that idle lanes see ordinary numbers. */
static bool fill_node(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j, double middle, bool *sourced,
                      cb_complaint *complaint) {
    const catbench_law *law = solver->problem.law;
    const cb_grid *grid = &solver->setup.grid;
    const ptrdiff_t last = grid->n[0] - 1 + grid->reach, at = j * grid->pitch + i;
    const ptrdiff_t node[2] = {i < -grid->reach ? -grid->reach : i > last ? last : i, j};
    if (solver->scaled_gradient) {
        double values[3] = {0};
        if (!cb_sample_potential(solver, node, values, complaint)) return false;
        *sourced |= values[0] != middle || values[1] != 0 || values[2] != 0;
        for (int d = 0; d < law->dimensions; d++) solver->scaled_gradient[d * grid->plane + at] = values[1 + d];
        /* Only differences of H matter, and a far datum would make exp(H) overflow. */
        solver->potential[at] = values[0] - middle;
        if (!solver->profile)
            solver->ground[at] = law->ground(&solver->setup.constants, values[0] - middle);
        else if (!cb_sample_profile(solver, node, at, values[0], complaint))
            return false;
    }
    double u[CATBENCH_MAX_VARIABLES] = {0};
    if (!sample_state(solver, node, u, complaint) || !cb_sample_fields(solver, node, u, complaint)) return false;
    const cb_scheme *scheme = &solver->setup.scheme;
    for (int v = 0; v < cb_state_planes(law); v++) {
        const ptrdiff_t place = v * grid->plane + at;
        const double value = v < law->variable_count + law->field_count ? u[v] : CB_ACTING;
        solver->states[0][place] = solver->states[1][place] = value;
        for (int k = 1; k < scheme->passes; k++)
            solver->levels[k][place] = scheme->family->stages || v >= law->variable_count ? value : 0;
    }
    for (int k = 0; k < solver->kept_planes; k++) solver->setup.kept_faces[k * grid->plane + at] = 0;
    if (solver->orders) solver->orders[at] = scheme->order;
    if (solver->rounds.ledger) atomic_init(&solver->rounds.ledger[at], 0);
    return true;
}

static bool fill_band(const catbench_solver *solver, int thread, int team, double middle, bool *sourced,
                      cb_complaint *complaint) {
    const cb_box box = cb_band_memory(solver, thread, team);
    for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
        for (ptrdiff_t i = box.from[0]; i < box.to[0]; i++)
            if (!fill_node(solver, i, j, middle, sourced, complaint)) return false;
    return true;
}

bool cb_initialise(catbench_solver *solver, cb_complaint *complaint) {
    const ptrdiff_t centre[2] = {solver->setup.grid.n[0] / 2, solver->setup.grid.n[1] / 2};
    double middle[3] = {0};
    if (solver->scaled_gradient && !cb_sample_potential(solver, centre, middle, complaint)) return false;
    int first_failed = solver->threads;
    bool sourced = false;
#pragma omp parallel num_threads(solver->threads) reduction(|| : sourced) reduction(min : first_failed)
    {
        const int thread = omp_get_thread_num(), team = omp_get_num_threads();
        if (solver->extras.hooks.place) solver->extras.hooks.place(solver->extras.hooks.context, thread);
        cb_complaint own;
        for (int band = thread; band < solver->threads && band < first_failed; band += team)
            if (!fill_band(solver, band, solver->threads, middle[0], &sourced, &own)) first_failed = band;
    }
    /* The first band that failed is filled again for its complaint, which is then the same for any team. */
    if (first_failed < solver->threads) {
        fill_band(solver, first_failed, solver->threads, middle[0], &sourced, complaint);
        return false;
    }
    if (solver->profile && !cb_integrate_profile(solver, middle[0], complaint)) return false;
    if (sourced || solver->problem.law->reacts) {
        solver->setup.scaled_gradient = solver->scaled_gradient;
        solver->setup.ground = solver->ground;
        solver->setup.potential = solver->potential;
        solver->setup.profile = solver->profile;
        cb_wrap_potential(solver);
    }
    solver->setup.constants.follows_profile = solver->setup.profile;
    return true;
}

void cb_replace_nodes(catbench_solver *solver, const double *values) {
    const cb_grid *grid = &solver->setup.grid;
    const int variables = solver->problem.law->variable_count;
    for (ptrdiff_t j = 0; j < grid->n[1]; j++)
        for (ptrdiff_t i = 0; i < grid->n[0]; i++) {
            double u[CATBENCH_MAX_VARIABLES] = {0};
            for (int v = 0; v < variables; v++) u[v] = *values++;
            stop_at_mirrors(solver, (ptrdiff_t[2]){i, j}, u);
            for (int v = 0; v < variables; v++) solver->states[0][v * grid->plane + j * grid->pitch + i] = u[v];
        }
}
