#include "measures.h"

typedef struct {
    catbench_point at;
    double now[CATBENCH_MAX_VARIABLES], start[CATBENCH_MAX_VARIABLES];
    double weight; /* a node on a side has half a cell inside */
} sample;

static sample sample_at(const run *done, size_t node) {
    const size_t width = (size_t)cb_solver_setup(done->solver)->grid.n[0], i = node % width;
    const bool on_side = done->problem.ghosts[0] != CATBENCH_PERIODIC && (i == 0 || i == width - 1);
    sample taken = {.weight = on_side ? 0.5 : 1};
    taken.at = catbench_solver_read(done->solver, i, node / width, taken.now);
    done->problem.initial(&done->problem, (catbench_point){taken.at.x, taken.at.y, 0}, taken.start);
    return taken;
}

typedef double quantity(const test_case *problem, sample node);

static double larger(double a, double b) { return a > b || isnan(a) ? a : b; }

static double largest(const run *done, quantity *of) {
    double found = -INFINITY;
    for (size_t k = 0; k < done->nodes; k++) found = larger(found, of(&done->problem, sample_at(done, k)));
    return found;
}

static double total(const run *done, quantity *of) {
    double sum = 0;
    for (size_t k = 0; k < done->nodes; k++) {
        const sample node = sample_at(done, k);
        sum += node.weight * of(&done->problem, node);
    }
    return sum;
}

#define QUANTITY(name, value)                                                                                      \
    static double name(__attribute__((unused)) const test_case *problem, sample node) { return value; }
#define MEASURE(name) double name(__attribute__((unused)) const fault *row, const run *done)

static double pressure_of(const test_case *problem, const double *u) {
    return (case_constant(problem, 0) - 1) * (u[2] - u[1] * u[1] / u[0] / 2);
}

static double kinetic_energy_of(const double *u) { return (u[1] * u[1] + u[2] * u[2]) / u[0] / 2; }

static double true_velocity(const test_case *problem, catbench_point at) {
    double u[CATBENCH_MAX_VARIABLES];
    return truth_at(problem, NULL, at, u) ? u[1] / u[0] : NAN;
}

QUANTITY(mass, node.now[0])
QUANTITY(first_mass, node.start[0])
QUANTITY(moment, node.at.x *node.now[0])
QUANTITY(size, fabs(node.now[0]))
QUANTITY(speed, fabs(node.now[1] / node.now[0]))
QUANTITY(energy, node.now[2] + node.now[0] * case_potential(problem, node.at))
QUANTITY(first_energy, node.start[2] + node.start[0] * case_potential(problem, node.at))
QUANTITY(change_in_pressure, fabs(pressure_of(problem, node.now) / pressure_of(problem, node.start) - 1))
QUANTITY(error_in_velocity, fabs(node.now[1] / node.now[0] - true_velocity(problem, node.at)))
QUANTITY(kinetic, kinetic_energy_of(node.now))
QUANTITY(first_kinetic, kinetic_energy_of(node.start))
QUANTITY(updraught, node.now[2] / node.now[0])
QUANTITY(adiabat, (node.now[3] - kinetic_energy_of(node.now)) / pow(node.now[0], case_constant(problem, 0)))
QUANTITY(overshoot, fabs(node.now[3] / node.now[0] - 0.5) - 0.5)
QUANTITY(flow_at_middle, -(fabs(node.at.y - 100) < 1) * node.now[2])
QUANTITY(rise_on_shelf, (node.at.x > 1000) * (node.now[0] - case_potential(problem, node.at)))
QUANTITY(mass_below_ledge, (node.at.x > 0.7) * node.now[0])

MEASURE(largest_error) {
    const error_norms norms = truth_errors(&done->problem, NULL, done->solver);
    double found = 0;
    for (int v = 0; v < done->problem.law->variable_count; v++) found = larger(found, norms.linf[v]);
    return found;
}

MEASURE(largest_error_of_first) { return truth_errors(&done->problem, NULL, done->solver).linf[0]; }
MEASURE(largest_size) { return largest(done, size); }
MEASURE(largest_velocity) { return largest(done, speed); }
MEASURE(step_count) { return (double)catbench_solver_steps(done->solver); }
MEASURE(relative_change_in_mass) { return fabs(total(done, mass) / total(done, first_mass) - 1); }
MEASURE(relative_change_in_energy) { return fabs(total(done, energy) / total(done, first_energy) - 1); }
MEASURE(largest_relative_change_in_pressure) { return largest(done, change_in_pressure); }
MEASURE(largest_error_in_velocity) { return largest(done, error_in_velocity); }
MEASURE(share_of_kinetic_energy) { return total(done, kinetic) / total(done, first_kinetic); }
MEASURE(fastest_updraught) { return largest(done, updraught); }
MEASURE(overshoot_of_fraction) { return larger(largest(done, overshoot), 0); }
/* By the trapezoid rule along y too. */
MEASURE(volume) {
    const cb_grid *grid = &cb_solver_setup(done->solver)->grid;
    double sum = total(done, mass);
    for (size_t i = 0; grid->n[1] > 1 && i < (size_t)grid->n[0]; i++) {
        const sample ends[] = {sample_at(done, i), sample_at(done, done->nodes - 1 - i)};
        for (size_t k = 0; k < 2; k++) sum -= 0.5 * ends[k].weight * ends[k].now[0];
    }
    return sum * grid->spacing[0] * grid->spacing[1];
}
MEASURE(discharge_down_the_valley) {
    return total(done, flow_at_middle) * cb_solver_setup(done->solver)->grid.spacing[0];
}
MEASURE(centre_of_mass) { return total(done, moment) / total(done, mass); }
MEASURE(transmitted_height) { return largest(done, rise_on_shelf) / 0.1; }
MEASURE(discharge_before_weir) { return value_near(done, -15, 0, 1); }
MEASURE(share_below_the_ledge) { return total(done, mass_below_ledge) / total(done, mass); }

MEASURE(height_of_warmest_node) {
    const double warmest = largest(done, adiabat);
    for (size_t k = 0; k < done->nodes; k++)
        if (adiabat(&done->problem, sample_at(done, k)) >= warmest * (1 - 1e-14)) return sample_at(done, k).at.y;
    return NAN;
}

MEASURE(relative_asymmetry) {
    return asymmetry(done, MIRROR_X) / largest_value(done, done->problem.law->variable_count - 1);
}

MEASURE(distance_from_muscl) {
    fault changed = *row;
    changed.scheme = "muscl2";
    run *other = fault_solve(&changed);
    double sum = has_finished(other) ? 0 : NAN;
    for (size_t k = 0; k < done->nodes && !isnan(sum); k++)
        sum += fabs(value_at(done, k, 0) - value_at(other, k, 0));
    release(other);
    return sum / total(done, mass);
}

/* The library prints nothing, so only the program can be asked for a warning. */
static bool program_says(const fault *row, const char *word) {
    char command[512];
    snprintf(command, sizeof command,
             "\"${BUILD:-build}/catbench\" run " FAULT_FOLDER
             "/%s.ini %s --threads 1 2>&1 >/dev/null | grep -q -e '%s'",
             row->name, fault_options(row).text, word);
    return system(command) == 0; /* NOLINT(cert-env33-c): the words are the table's own */
}

MEASURE(unwarned_effect_of_units) {
    if (program_says(row, "warning.*--epsilon")) return 0;
    fault changed = *row;
    changed.name = "unit-sod";
    run *other = fault_solve(&changed);
    double found = has_finished(other) ? 0 : NAN;
    for (size_t k = 0; k < done->nodes && !isnan(found); k++)
        found = larger(found, fabs(1e24 * value_at(done, k, 0) - value_at(other, k, 0)));
    release(other);
    return found;
}
