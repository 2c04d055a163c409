/* Smooth steady flows, which the guard must leave at the order of the scheme that it guards. */
#include "properties.h"

extern const catbench_law burgers_by_ode, water_by_ode, nozzle_gas, rotating_water;

/* Around 2, around 0.5, or falling through 1 between two nodes. */
static formula draw_profile(dice *luck, const problem *posed) {
    const double regime = draw_between(luck, 0, 3), height = draw_signed(luck, 0.1, 0.3),
                 width = draw_between(luck, 0.12, 0.2);
    if (regime < 1) return formula_of("(1 - %.3g * tanh((s - 0.4937) / %.3g))", fabs(height), 1.5 * width);
    return formula_of("(%g * (1 %+.3g * %s))", regime < 2 ? 2 : 0.5, height, draw_bell(luck, posed, width).text);
}

/* A gas has p = rho^gamma / gamma, so for gas and water alike waves have the speed 1 where the amount is 1. H
   follows from Bernoulli's law: `head` is what H and the enthalpy must make up for. */
static void fill_isentropic(problem *posed, formula amount, formula head) {
    const char *a = amount.text;
    const double gamma = posed->gamma;
    posed->amount = amount;
    posed->pressure = formula_of("%s^%g / %g", a, gamma, gamma);
    posed->ground = posed->made_of == WATER
                        ? formula_of("%s + %s", a, head.text)
                        : formula_of("-%s^(%g - 1) / (%g - 1) - %s", a, gamma, gamma, head.text);
}

static void draw_scalar_flow(dice *luck, problem *posed) {
    posed->amount = draw_profile(luck, posed);
    posed->ground = formula_of("log(%s)", posed->amount.text);
}

/* Its flux of mass is 1. It passes the sonic point only while it speeds up. */
static void draw_stream(dice *luck, problem *posed) {
    const formula amount = draw_profile(luck, posed);
    posed->velocity[ALONG] = formula_of("1 / %s", amount.text);
    fill_isentropic(posed, amount, formula_of("0.5 / %s^2", amount.text));
}

/* The total enthalpy gives the density, and a flux of 1 through the duct gives its cross-section. */
static void draw_duct_flow(dice *luck, problem *posed) {
    const formula slowness = draw_profile(luck, posed);
    const double gamma = posed->gamma;
    posed->unit.speed = 1; /* this H is a pure number */
    posed->velocity[ALONG] = formula_of("1 / sqrt(%s)", slowness.text);
    posed->amount = formula_of("(1 + (%g - 1) / 2 * (1 - 1 / %s))^(1 / (%g - 1))", gamma, slowness.text, gamma);
    posed->pressure = formula_of("(%s)^%g / %g", posed->amount.text, gamma, gamma);
    posed->ground = formula_of("-log(%s * %s)", posed->amount.text, posed->velocity[ALONG].text);
}

/* The Coriolis force on a jet across the box holds up the slope of the surface. */
static void draw_jet(dice *luck, problem *posed) {
    const double height = draw_signed(luck, 0.02, 0.1), width = draw_between(luck, 0.12, 0.2);
    const formula bell = formula_of("%.3g * exp(-((s - 0.4937) / %.3g)^2)", height, width);
    posed->unit = (units){1, 1, 1}; /* those of the law's own rate of rotation */
    posed->ground = formula_of("s");
    posed->amount = formula_of("1 + %s", bell.text);
    posed->velocity[ACROSS] = formula_of("-2 * (s - 0.4937) / %.3g^2 * %s", width, bell.text);
}

/* The pressure and H together bend the flow into circles. */
static void draw_vortex(dice *luck, problem *posed) {
    const double spin = draw_signed(luck, 1, 4), height = draw_signed(luck, 0.05, 0.3),
                 width = draw_between(luck, 0.3, 0.4);
    const formula bell = formula_of("exp(-((s - 0.4937)^2 + (r - 0.52)^2) / %.3g^2)", width);
    posed->velocity[ALONG] = formula_of("%.3g * (0.52 - r) * sqrt(%s)", spin, bell.text);
    posed->velocity[ACROSS] = formula_of("%.3g * (s - 0.4937) * sqrt(%s)", spin, bell.text);
    fill_isentropic(posed, formula_of("(1 %+.3g * %s)", height, bell.text),
                    formula_of("(%.3g * %.3g)^2 / 2 * %s", spin, width, bell.text));
}

static problem draw_steady_problem(dice *luck) {
    const struct {
        const catbench_law *law;
        matter made_of;
        void (*draw)(dice *luck, problem *posed);
        const char *source;
    } kinds[] = {{catbench_law_find("burgers", 1), SCALAR, draw_scalar_flow, NULL},
                 {law_of(WATER, 1), WATER, draw_stream, NULL},
                 {law_of(GAS, 1), GAS, draw_stream, NULL},
                 {law_of(WATER, 2), WATER, draw_vortex, NULL},
                 {law_of(GAS, 2), GAS, draw_vortex, NULL},
                 {&burgers_by_ode, SCALAR, draw_scalar_flow, "tests/laws/burgers_by_ode.c"},
                 {&water_by_ode, WATER, draw_stream, "tests/laws/water_by_ode.c"},
                 {&nozzle_gas, GAS, draw_duct_flow, "tests/data/faults/nozzle.c"},
                 {&rotating_water, WATER, draw_jet, "tests/data/faults/rsw.c"}};
    const int k = draw_integer(luck, 0, (int)LENGTH(kinds) - 1);
    problem posed = draw_frame_for(luck, kinds[k].law, kinds[k].made_of, GUARDED);
    const bool flat = posed.law->dimensions == 1;
    posed.law_source = kinds[k].source;
    for (int d = 0; d < posed.law->dimensions; d++)
        posed.n[d] = (size_t)(flat ? draw_integer(luck, 100, 120) : draw_integer(luck, 40, 44));
    posed.t_end = flat ? draw_between(luck, 0.4, 0.8) : draw_between(luck, 0.05, 0.1);
    draw_sides(luck, &posed, SIDE(FIXED));
    kinds[k].draw(luck, &posed);
    return posed;
}

/* Where the scheme cannot do without its guard, the other method of second order sets the mark. */
static double error_without_guard(trial *self, problem posed, bool balanced) {
    posed.scheme = scheme_without_guard(posed.law, &posed.scheme, balanced);
    const solution *run = trial_attempt(self, &posed);
    if (run->error.status == CATBENCH_OK) return distance_from_start(run);
    posed.scheme = independent_scheme(posed.law);
    return distance_from_start(trial_solve(self, &posed));
}

/* With 12 or more nodes across each feature, two orders fewer cost a factor of 100 or more. So the guard keeps the
   order if it errs within 10 times as much as the same scheme without it, balanced or not. The floor is for the
   rounding of the computed gradient of H, which has 13 digits, over several hundred steps. */
void guard_spares_smooth_steady_flow(trial *self) {
    const problem posed = draw_steady_problem(&self->luck);
    const double error = distance_from_start(trial_solve(self, &posed));
    double unguarded = error_without_guard(self, posed, false);
    if (claims(&posed, BALANCED)) unguarded = larger(unguarded, error_without_guard(self, posed, true));
    require_at_most(self, "the error", error, 10 * unguarded + 1e-10);
}
