/* Smooth steady flows, which the guard must leave at the order of the scheme that it guards. */
#include "properties.h"

extern const catbench_law burgers_by_ode, water_by_ode;

static problem draw_steady_frame(dice *luck) {
    const struct {
        const catbench_law *law;
        matter made_of;
        const char *source;
    } laws[] = {{catbench_law_find("burgers", 1), SCALAR, NULL},
                {law_of(WATER, 1), WATER, NULL},
                {law_of(GAS, 1), GAS, NULL},
                {&burgers_by_ode, SCALAR, "tests/laws/burgers_by_ode.c"},
                {&water_by_ode, WATER, "tests/laws/water_by_ode.c"}};
    const int k = draw_integer(luck, 0, (int)LENGTH(laws) - 1);
    problem posed = draw_frame_for(luck, laws[k].law, laws[k].made_of, GUARDED);
    posed.law_source = laws[k].source;
    return posed;
}

/* The amount is drawn, with a flux of 1, and H follows from Bernoulli's law. A gas has p = rho^gamma / gamma, so
   for gas and water alike the flow is sonic where the amount is 1. It passes that point only while it speeds up. */
static void draw_steady_flow(dice *luck, problem *posed) {
    const double regime = draw_between(luck, 0, 3), height = draw_signed(luck, 0.1, 0.3),
                 width = draw_between(luck, 0.12, 0.2);
    const formula amount =
        regime < 1
            ? formula_of("(1 - %.3g * tanh((s - 0.4937) / %.3g))", fabs(height), 1.5 * width)
            : formula_of("(%g * (1 %+.3g * %s))", regime < 2 ? 2 : 0.5, height, draw_bell(luck, posed, width).text);
    const char *a = amount.text;
    const double gamma = posed->gamma;
    posed->amount = amount;
    posed->velocity[ALONG] = formula_of("1 / %s", a);
    posed->pressure = formula_of("%s^%g / %g", a, gamma, gamma);
    posed->ground = posed->made_of == SCALAR ? formula_of("log(%s)", a)
                    : posed->made_of == WATER
                        ? formula_of("%s + 0.5 / %s^2", a, a)
                        : formula_of("-%s^(%g - 1) / (%g - 1) - 0.5 / %s^2", a, gamma, gamma, a);
}

static double error_without_guard(trial *self, problem posed, bool balanced) {
    posed.scheme = scheme_without_guard(posed.law, &posed.scheme, balanced);
    const solution *run = trial_attempt(self, &posed);
    return run->error.status == CATBENCH_OK ? distance_from_start(run) : 0;
}

/* With 12 or more nodes across each feature, two orders fewer cost a factor of 100 or more. So the guard keeps the
   order if it errs within 10 times as much as the same scheme without it, balanced or not. The floor is for the
   rounding of the computed gradient of H, which has 13 digits, over several hundred steps. */
void guard_spares_smooth_steady_flow(trial *self) {
    dice *luck = &self->luck;
    problem posed = draw_steady_frame(luck);
    posed.n[ALONG] = (size_t)draw_integer(luck, 100, 120);
    draw_sides(luck, &posed, SIDE(FIXED));
    draw_steady_flow(luck, &posed);
    posed.t_end = draw_between(luck, 0.4, 0.8);
    const double error = distance_from_start(trial_solve(self, &posed));
    double unguarded = error_without_guard(self, posed, false);
    if (claims(&posed, BALANCED)) unguarded = larger(unguarded, error_without_guard(self, posed, true));
    require_at_most(self, "the error", error, 10 * unguarded + 1e-10);
}
