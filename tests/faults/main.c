/* Holds each run of the table to its right value. Names on the command line pick their rows. Run it from the
 * project's root. */
#include "measures.h"

#include "support/message.h"

extern const catbench_law forced_burgers, nozzle_gas, rotating_water;

#define AT_MOST(what, limit) .measured = (what), .measure_name = #what, .least = 0, .most = (limit)
#define NEAR(what, value, share)                                                                                   \
    .measured = (what), .measure_name = #what, .least = (value) * (1 - (share)), .most = (value) * (1 + (share))
#define FINISHES .measured = NULL

/* A row marked "control" is a neighbour that never went wrong. It shows that the range can be met. */
static const fault faults[] = {
    /* The guard. Two schemes may place a jump two of 200 cells apart, which is 1% of the mass. Gravity misplaces a
       tenth of that in energy, since the mass falls by a tenth of the box. */
    {"euler-sod-gravity", "gcat4", AT_MOST(relative_change_in_energy, 1e-3)}, /* control */
    {"euler-sod-gravity", "gcat8", AT_MOST(relative_change_in_energy, 1e-3)},
    {"euler-sod-gravity", "wbgcat8", AT_MOST(relative_change_in_energy, 1e-3)},
    {"euler-sod-gravity", "gcat10", AT_MOST(relative_change_in_energy, 1e-3)},
    {"gravity-tube", "gcat4", {200}, AT_MOST(distance_from_muscl, 0.01)}, /* control */
    {"gravity-tube", "gcat6", {200}, AT_MOST(distance_from_muscl, 0.01)},
    {"gravity-tube", "wbgcat6", {200}, AT_MOST(distance_from_muscl, 0.01)},
    {"gravity-tube", "gcat8", {200}, AT_MOST(distance_from_muscl, 0.01)},
    {"gravity-tube", "gcat6", {1600}, AT_MOST(distance_from_muscl, 0.005)},
    {"dam-slope", "gcat4", {200}, AT_MOST(distance_from_muscl, 0.01)}, /* control */
    {"dam-slope", "gcat6", {200}, AT_MOST(distance_from_muscl, 0.01)},
    {"dam-slope", "gcat8", {200}, AT_MOST(distance_from_muscl, 0.01)},
    /* Smooth flows may err twice as much as without the guard. */
    {"geostrophic", "tcat4", {101}, AT_MOST(largest_error_of_first, 4e-5), &rotating_water}, /* control */
    {"geostrophic", "gcat4", {101}, AT_MOST(largest_error_of_first, 4e-5), &rotating_water},
    {"nozzle", "gcat4", {101}, "trans=1", AT_MOST(largest_error_of_first, 1.2e-5), &nozzle_gas}, /* control */
    {"nozzle", "wbgcat4", {101}, "trans=1", AT_MOST(largest_error_of_first, 1.2e-5), &nozzle_gas},
    /* Rest is kept to rounding: 1e-12 of the state's size. */
    {"dense-contact", "gcat4", {200}, "ratio=999", AT_MOST(largest_error, 1e-9)}, /* control */
    {"dense-contact", "gcat4", {200}, AT_MOST(largest_error, 1e-9)},
    {"datum", "wbgcat4", AT_MOST(largest_velocity, 1e-10)}, /* control */
    {"datum", "wbgcat4", .set = "datum=28.3", AT_MOST(largest_velocity, 1e-10)},
    /* One cell of the slab weighs 10% of the pressure. These allow a tenth of that, and 1% of the velocity. */
    {"hidden-theta", "gcat4", {200}, AT_MOST(largest_relative_change_in_pressure, 0.01)},
    {"hidden-theta", "gcat4", {200}, AT_MOST(largest_error_in_velocity, 0.2)},
    {"euler-step", "gcat4", .set = "wind=1.5", FINISHES},
    {"fast-symmetry", "muscl2", {81}, AT_MOST(relative_asymmetry, 1e-9)}, /* control */
    /* The guard amplifies rounding at so strong a jump, up to its own error of some 10%, as the manual says. */
    {"fast-symmetry", "gcat4", {81}, AT_MOST(relative_asymmetry, 0.1)},

    /* Beds. A ripple of 1e-9 carries a discharge of sqrt(g h) = 4.4 times its height. */
    {"drowned-bar", "wbgcat4", {41}, AT_MOST(largest_error, 1e-8)},
    {"shelf-2d", "wbgcat4", {2000, 5}, NEAR(transmitted_height, 1.6345, 0.02)},
    {"weir-2d", "wbgcat4", {400, 5}, NEAR(discharge_before_weir, 1.1733, 0.02)},
    {"weir-muscl", "wbgcat4", {400}, NEAR(discharge_before_weir, 1.1733, 0.02)}, /* control */
    {"weir-muscl", "muscl2", {400}, NEAR(discharge_before_weir, 1.1733, 0.02)},
    {"muscl-ledge", "wbgcat4", NEAR(share_below_the_ledge, 0.73, 0.05)}, /* control */
    {"muscl-ledge", "muscl2", NEAR(share_below_the_ledge, 0.73, 0.05)},
    {"muscl-ledge", "muscl2", AT_MOST(step_count, 2 * 800)},
    {"sliding-film", "wbgcat4", {301}, NEAR(centre_of_mass, 51.392, 0.005)}, /* control; the range is a cell */
    {"sliding-film", "wbgcat4", {401}, NEAR(centre_of_mass, 51.392, 0.005)},
    {"big-step", "wbgcat4", AT_MOST(largest_velocity, 1e-12 * 4e5)}, /* of the speed of its waves */

    /* Sides. What stays behind a wave may be 1% of its height, and of a warm patch 1% of its 10%. */
    {"free-slope", "wbgcat4", {101}, AT_MOST(largest_error_of_first, 1e-12 * 4000)},
    {"open-ocean", "wbgcat4", {51}, AT_MOST(largest_error_of_first, 0.01)},
    {"open-beach", "wbgcat4", {20}, AT_MOST(largest_size, 0.45 + 0.05 + 0.273 + 0.256)}, /* its deepest start */
    {"gas-outflow", "gcat4", {201}, AT_MOST(largest_relative_change_in_pressure, 1e-3)},
    {"gas-outflow", "gcat4", {201}, AT_MOST(largest_error_in_velocity, 1e-3 * 50)},
    {"outflow-2d", "gcat4", .set = "tail=0.01", FINISHES},
    {"thin", "gcat2", {3}, AT_MOST(relative_change_in_mass, 1e-12), .taken = UNLESS_REFUSED},

    /* Time steps, verdicts and units. A shock may overshoot by 1%. */
    {"forced", "gcat4", {100}, AT_MOST(largest_size, 2 * 1.01), &forced_burgers},
    {"terminal", "cat10", {120}, FINISHES}, /* control */
    {"terminal", "cat10", {120}, FINISHES, .taken = STEP_BY_STEP},
    {"false-blow-up", "cat8", {24}, AT_MOST(largest_error_of_first, 2e-3)},
    {"weno-units", "weno5", {200}, AT_MOST(unwarned_effect_of_units, 1e-6)},
};

static bool judge(const fault *row, const run *done) {
    if (!done->solver && row->taken == UNLESS_REFUSED) {
        printf("refused");
        return true;
    }
    if (!has_finished(done)) {
        printf("%.100s", done->error.status == CATBENCH_OK ? "the time step collapsed" : done->error.message);
        return false;
    }
    if (!row->measured) {
        printf("finished");
        return true;
    }
    const double value = row->measured(row, done);
    printf("%s = %.5g, where %.5g to %.5g is right", row->measure_name, value, row->least, row->most);
    return row->least <= value && value <= row->most;
}

static bool is_picked(const fault *row, int count, char **names) {
    for (int k = 1; k < count; k++)
        if (strcmp(names[k], row->name) == 0) return true;
    return count == 1;
}

int main(int count, char **names) {
    size_t passed = 0, failed = 0;
    for (const fault *row = faults; row < faults + LENGTH(faults); row++) {
        if (!is_picked(row, count, names)) continue;
        run *done = fault_solve(row);
        printf("%s %s: ", row->name, fault_options(row).text);
        const bool right = judge(row, done);
        puts(right ? "" : "  <- FAILED");
        fflush(stdout);
        ++*(right ? &passed : &failed);
        release(done);
    }
    if (!passed && !failed) die(EXIT_USAGE, "no row is named '%s'", names[1]);
    printf("%zu passed, %zu failed\n", passed, failed);
    return failed ? EXIT_FAILED : EXIT_DONE;
}
