#include "outside.h"

#include "core/error.h"

#include <math.h>

#define ROUNDING 1e-13 /* in a tableau's numbers */

/* Row k of a tableau makes stage k + 1 from the rates of stages 0 .. k, and its last row makes the step. */
static bool check_tableau(const cb_compiled_scheme *compiled, catbench_error *error) {
    double sum = 0;
    for (int k = 0; k < compiled->stage_count; k++) {
        sum = 0;
        for (int j = 0; j < CB_MAX_PASSES; j++) {
            const double weight = compiled->tableau[k][j];
            if (!isfinite(weight) || (j > k && weight != 0))
                return cb_refuse(error, "row %d of SCHEME_STEPPING must be %d finite number%s", k + 1, k + 1,
                                 k ? "s" : "");
            sum += weight;
        }
        if (k + 1 < compiled->stage_count && compiled->tableau[k][k] == 0)
            return cb_refuse(error, "row %d of SCHEME_STEPPING must not end in 0; in C, 1 / 2 is 0", k + 1);
    }
    return fabs(sum - 1) < 10 * ROUNDING ||
           cb_refuse(error, "the last row of SCHEME_STEPPING must add up to 1, and adds up to %.15g", sum);
}

/* The solver keeps the stages and not their rates, so each earlier rate is eliminated by the stage that it made.
   Returns the fields that a step reads or writes. */
static int derive_blends(const cb_compiled_scheme *compiled, double blends[][CB_MAX_PASSES]) {
    const double(*tableau)[CB_MAX_PASSES] = compiled->tableau;
    int fields = 0;
    for (int k = 0; k < compiled->stage_count; k++) {
        blends[k][0] = tableau[k][k];
        fields += 2;
        for (int j = k; j > 0; j--) {
            double rest = tableau[k][j - 1];
            for (int later = j + 1; later <= k; later++) rest -= blends[k][later] * tableau[later - 1][j - 1];
            blends[k][j] = fabs(rest) < ROUNDING ? 0 : rest / tableau[j - 1][j - 1];
            fields += j == k || blends[k][j] != 0;
        }
    }
    return fields;
}

/* Each stage as a series in dt^m U^(m) / m!, as it is for a linear law. */
static void derive_stages(const cb_compiled_scheme *compiled, double stages[][CB_MAX_PASSES]) {
    for (int k = 0; k < compiled->stage_count; k++) {
        stages[k][0] = 1;
        for (int m = 1; m <= k; m++)
            for (int j = 0; j < k; j++) stages[k][m] += m * compiled->tableau[k - 1][j] * stages[j][m - 1];
    }
}

bool cb_adopt_scheme(const catbench_law *law, const cb_compiled_scheme *compiled, cb_outside_scheme *self,
                     catbench_error *error) {
    if (!(compiled->default_cfl > 0 && isfinite(compiled->default_cfl) && compiled->stable_cfl > 0))
        return cb_refuse(error, "SCHEME_CFL and SCHEME_STABLE_CFL must be positive and finite");
    if (!check_tableau(compiled, error)) return false;
    const int passes = compiled->stage_count, half_width = compiled->kernel.half_width;
    *self = (cb_outside_scheme){
        .family = {compiled->kernel.family, .tallies_exits = passes == 1, .has_epsilon = true},
        .scheme = {&self->family, half_width, .order = compiled->order, .order_in_time = compiled->order,
                   .reach = compiled->reach, .passes = passes, .stable_cfl = compiled->stable_cfl,
                   .default_cfl = compiled->default_cfl, .outside_kernel = &compiled->kernel}};
    self->scheme.fields_moved = derive_blends(compiled, self->blends);
    if (passes == 1) {
        self->scheme.rough_cost = cb_scheme_of(law, &cb_cat_family, half_width, false).rough_cost;
        return true;
    }
    derive_stages(compiled, self->stages);
    self->family.stages = (const double(*)[CB_MAX_PASSES])self->stages;
    self->family.blends = (const double(*)[CB_MAX_PASSES])self->blends;
    self->scheme.rough_cost = 2.0 * passes * compiled->reach * law->dimensions * law->variable_count / law->lanes;
    return true;
}
