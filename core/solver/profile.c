#include "profile.h"

#include "antiderivative.h"
#include "bands.h"
#include "place.h"

/* A layer that the grid resolves must not slip between the first samples. */
enum { FEWEST_FIRST_PIECES = 64, MOST_FIRST_PIECES = 4096 };

static const char *name_of_profile(const catbench_solver *solver) {
    const catbench_law *law = solver->problem.law;
    return law->constants[law->model.profiled_constant].name;
}

static double profile_at(const catbench_solver *solver, double potential) {
    return solver->extras.profile(solver->problem.context, potential);
}

static bool is_sound(double value) { return value > 0 && isfinite(value) && isfinite(1 / value); }

static bool refuse_value(const catbench_solver *solver, double potential, const char *place,
                         cb_complaint *complaint) {
    const double value = profile_at(solver, potential);
    complaint->bad.is_profile = true;
    return cb_refuse(&complaint->error, "%s must be positive and finite, and is %g where H = %g, at %s",
                     name_of_profile(solver), isnan(value) ? NAN : value, potential, place);
}

bool cb_sample_profile(const catbench_solver *solver, const ptrdiff_t node[2], ptrdiff_t at, double potential,
                       cb_complaint *complaint) {
    solver->ground[at] = potential;
    solver->profile[at] = profile_at(solver, potential);
    if (is_sound(solver->profile[at])) return true;
    char place[64];
    cb_name_place(solver, cb_data_point(&solver->setup.grid, node[0], node[1]), place);
    return refuse_value(solver, potential, place, complaint);
}

static double reciprocal_at(const void *solver, double potential) {
    const double value = profile_at(solver, potential);
    return is_sound(value) ? 1 / value : NAN;
}

static cb_integrand integrand_of(const catbench_solver *solver) {
    const cb_grid *grid = &solver->setup.grid;
    double low = INFINITY, high = -INFINITY;
#pragma omp parallel num_threads(solver->threads) reduction(min : low) reduction(max : high)
    {
        const cb_box box = cb_enter_team(solver);
        for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
            for (ptrdiff_t i = box.from[0]; i < box.to[0]; i++) {
                low = fmin(low, solver->ground[j * grid->pitch + i]);
                high = fmax(high, solver->ground[j * grid->pitch + i]);
            }
    }
    const double pieces = fmin(FEWEST_FIRST_PIECES + (double)(grid->n[0] + grid->n[1]) / 4, MOST_FIRST_PIECES);
    return (cb_integrand){reciprocal_at, solver, low, high, (int)pieces};
}

static void store_grounds(const catbench_solver *solver, const cb_antiderivative *integral, double middle) {
    const long double start = cb_antiderivative_at(integral, middle);
#pragma omp parallel num_threads(solver->threads)
    {
        const cb_box box = cb_enter_team(solver);
        for (ptrdiff_t j = box.from[1]; j < box.to[1]; j++)
            for (ptrdiff_t i = box.from[0]; i < box.to[0]; i++) {
                const ptrdiff_t at = j * solver->setup.grid.pitch + i;
                double ground[2];
                solver->problem.law->model.ground_in_profile(
                    &solver->setup.constants, solver->profile[at],
                    (double)(cb_antiderivative_at(integral, solver->ground[at]) - start), ground);
                solver->ground[at] = ground[0];
                solver->profile[at] = ground[1];
            }
    }
}

bool cb_integrate_profile(const catbench_solver *solver, double middle, cb_complaint *complaint) {
    const cb_integrand integrand = integrand_of(solver);
    cb_antiderivative integral;
    const cb_integration outcome = cb_antiderivative_find(&integrand, &integral);
    if (outcome == CB_INTEGRATED) store_grounds(solver, &integral, middle);
    cb_antiderivative_release(&integral);
    if (outcome == CB_INTEGRATED) return true;
    if (outcome == CB_NO_ROOM) return cb_fail(&complaint->error, CATBENCH_NO_MEMORY, "out of memory");
    if (outcome == CB_NOT_FINITE) return refuse_value(solver, integral.fault, "a place between nodes", complaint);
    complaint->bad.is_profile = true;
    return cb_refuse(&complaint->error, "%s is too rough, or too near 0, to integrate near H = %g",
                     name_of_profile(solver), integral.fault);
}
