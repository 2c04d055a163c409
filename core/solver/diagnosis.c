#include "diagnosis.h"

#include "fields.h"
#include "place.h"

#include <math.h>
#include <stdio.h>

bool cb_sample_data(const catbench_solver *solver, catbench_field *field, catbench_point at, double *u,
                    double *speeds, cb_complaint *complaint) {
    const catbench_law *law = solver->problem.law;
    field(solver->problem.context, at, u);
    cb_fields_at(solver, at, u);
    if (!cb_check_fields(solver, at, u, complaint)) return false;
    const cb_scheme *scheme = &solver->setup.scheme;
    const bool sound = law->inspect(&solver->setup.constants, u, speeds),
               too_empty = sound && law->may_be_empty && u[0] == 0 && !scheme->family->takes_empty_nodes;
    if (sound && !too_empty) return true;
    complaint->bad = (cb_bad_data){field, .at = at};
    char place[64];
    cb_name_place(solver, at, place);
    const char *what = field == solver->problem.initial ? "initial data" : "exact data";
    if (too_empty)
        return cb_refuse(&complaint->error, "the %s are %s at %s, and %s needs %s everywhere: use %s", what,
                         law->model.emptiness, place, scheme->name, law->model.matter,
                         cb_scheme_for_shocks(law, scheme, solver->has_potential).name);
    for (int v = 0; v < law->variable_count; v++)
        if (!isfinite(u[v]))
            return cb_refuse(&complaint->error, "the %s are not finite at %s: %s is %g", what, place,
                             law->variables[v], u[v]);
    return cb_refuse(&complaint->error, "the %s are not admissible at %s: %s needs %s", what, place, law->name,
                     law->model.sound_data ? law->model.sound_data
                     : law->admissible     ? law->admissible
                                           : "a finite wave speed");
}

static ptrdiff_t fastest_node(const catbench_solver *solver) {
    const cb_grid *grid = &solver->setup.grid;
    ptrdiff_t fastest = 0;
    double highest = 0;
    for (ptrdiff_t j = 0; j < grid->n[1]; j++)
        for (ptrdiff_t node = j * grid->pitch; node < j * grid->pitch + grid->n[0]; node++) {
            double u[CATBENCH_MAX_VARIABLES], speeds[2];
            cb_gather(solver, solver->states[solver->progress.current] + node, u);
            solver->problem.law->inspect(&solver->setup.constants, u, speeds);
            if (cb_crossing_rate(solver, speeds) > highest) {
                highest = cb_crossing_rate(solver, speeds);
                fastest = node;
            }
        }
    return fastest;
}

static void advise(const catbench_solver *solver, char *text, size_t size) {
    const cb_scheme scheme = solver->setup.scheme;
    const double limit = scheme.stable_cfl;
    if (scheme.family->redo_rungs)
        snprintf(text, size, "try a CFL below %g, or more nodes%s", fmin(limit, solver->cfl),
                 solver->problem.law->reacts ? ", unless R itself takes the state out of bounds" : "");
    else
        snprintf(text, size, "try %s if there is a shock or a steep front%s, or else a CFL below %g or more nodes",
                 cb_scheme_for_shocks(solver->problem.law, &scheme, solver->setup.potential_range > 0).name,
                 solver->problem.law->reacts ? " or R is stiff" : "", fmin(limit, solver->cfl));
}

static void declare_divergence(const catbench_solver *solver, catbench_error *verdict, const char *when,
                               size_t step, ptrdiff_t node, const char *cause, const char *detail) {
    const cb_grid *grid = &solver->setup.grid;
    char place[64], advice[200];
    cb_name_place(solver, cb_grid_point(grid, node % grid->pitch, node / grid->pitch, 0), place);
    advise(solver, advice, sizeof advice);
    cb_describe(verdict, CATBENCH_DIVERGED, "diverged %s step %zu, at t = %g and %s: %s%s; %s", when, step,
                solver->progress.time, place, cause, detail, advice);
}

void cb_explain_divergence(catbench_solver *solver, ptrdiff_t fault) {
    const catbench_law *law = solver->problem.law;
    if (fault == CB_TOO_STIFF) {
        cb_describe(&solver->divergence, CATBENCH_DIVERGED,
                    "stopped before step %zu, at t = %g: the source R is too stiff for %s. It acts within a time "
                    "of %.2g, which is under 1e-4 of the waves' step; use %s, which takes it implicitly",
                    solver->progress.steps + 1, solver->progress.time, solver->setup.scheme.name,
                    1 / solver->progress.largest.stiffness,
                    cb_scheme_for_shocks(law, &solver->setup.scheme, solver->setup.potential_range > 0).name);
        return;
    }
    if (fault == CB_TOO_RESTLESS) {
        cb_describe(&solver->divergence, CATBENCH_DIVERGED,
                    "stopped before step %zu, at t = %g: the source R keeps changing in time within 1e-4 of the "
                    "waves' step, as noise does; give it as a smooth function of t, or as its mean",
                    solver->progress.steps + 1, solver->progress.time);
        return;
    }
    const ptrdiff_t node = fault ? fault - 1 : fastest_node(solver);
    double u[CATBENCH_MAX_VARIABLES] = {0}, sum = 0;
    cb_gather(solver, solver->states[!solver->progress.current] + node, u);
    for (int v = 0; v < law->variable_count; v++) sum += u[v];
    const bool inadmissible = fault && isfinite(sum) && law->admissible;
    const char *cause = inadmissible ? "the state lost its "
                        : fault      ? "the state is not finite"
                                     : "the time step collapsed";
    declare_divergence(solver, &solver->divergence, "in", solver->progress.steps + 1, node, cause,
                       inadmissible ? law->admissible : "");
}

void cb_explain_blow_up(const catbench_solver *solver, ptrdiff_t node, catbench_error *verdict) {
    declare_divergence(solver, verdict, "by", solver->progress.steps, node,
                       "the solution has blown up, far beyond the range of its data", "");
}
