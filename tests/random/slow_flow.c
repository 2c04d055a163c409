/* Flow far slower than its waves, which an upwind flux would damp at their speed. */
#include "properties.h"

/* A steady vortex about `centre`, in q = the distance from it over the radius. Its speed peaks at `mach`. The head
   is the integral of speed^2 / q, over mach^2, and is 0 outside. */
typedef struct {
    formula spin, head; /* the spin is the speed over q mach */
} swirl;

/* That of Gresho and Chan, whose kinks the guard finds rough on any grid. */
static swirl kinked_swirl(const char *q) {
    return (swirl){formula_of("max(0, min(2, 2 / %s - 2))", q),
                   formula_of("(min(%s, 0.5)^2 * 2 - 0.5 + 2 * min(1, max(%s, 0.5))^2 - 8 * min(1, max(%s, 0.5)) "
                              "+ 4 * log(min(1, max(%s, 0.5))) + 6)",
                              q, q, q, q)};
}

static swirl smooth_swirl(const char *q) {
    return (swirl){formula_of("3.5 * max(0, 1 - %s^2)^2", q), formula_of("(-1.225 * max(0, 1 - %s^2)^5)", q)};
}

/* Water keeps its surface, and a gas its temperature, over a ground that is round like the vortex. */
static void fill_vortex(dice *luck, problem *posed, double mach) {
    const double radius = draw_between(luck, 0.25, 0.4), along = draw_between(luck, 0.45, 0.55),
                 across = draw_between(luck, 0.45, 0.55), speed = draw_chance(luck, 0.5) ? mach : -mach;
    const formula q = formula_of("(sqrt((s - %.3g)^2 + (r - %.3g)^2 + 1e-30) / %.3g)", along, across, radius);
    const swirl shape = draw_chance(luck, 0.5) ? kinked_swirl(q.text) : smooth_swirl(q.text);
    const bool level = !claims(posed, BALANCED) || draw_chance(luck, 0.3);
    if (!level) posed->ground = formula_of("%.3g * max(0, 1 - %s^2)^4", draw_signed(luck, 0.05, 0.3), q.text);
    posed->velocity[ALONG] = formula_of("%.3g / %.3g * (%.3g - r) * %s", speed, radius, across, shape.spin.text);
    posed->velocity[ACROSS] = formula_of("%.3g / %.3g * (s - %.3g) * %s", speed, radius, along, shape.spin.text);
    const formula head = formula_of("%.3g^2 * %s", mach, shape.head.text);
    posed->amount = posed->made_of == WATER ? formula_of("1 + ground + %s", head.text)
                                            : formula_of("exp((%s - ground) / %g)", head.text, posed->theta);
    posed->pressure = formula_of("%g * %s", posed->theta, posed->amount.text);
}

/* In this time the fastest fluid moves by 3 to 6 cells, and a wave by 30 to 600. The bound is for the default step:
   docs/guard.md lists slow flow as a weak spot of the long one. */
void guard_spares_slow_vortices(trial *self) {
    dice *luck = &self->luck;
    problem posed = draw_frame(luck, draw_matter(luck), 2, GUARDED);
    posed.long_steps = false;
    const double mach = draw_magnitude(luck, 0.01, 0.1);
    for (int d = 0; d < 2; d++) posed.n[d] = (size_t)draw_integer(luck, 24, 32);
    posed.t_end = draw_between(luck, 0.1, 0.2) / mach;
    draw_sides(luck, &posed, CLOSED_SIDES);
    fill_vortex(luck, &posed, mach);
    const double error = distance_from_start(trial_solve(self, &posed));
    posed.scheme = scheme_without_guard(posed.law, &posed.scheme, posed.scheme.balanced);
    require_at_most(self, "the error", error, 2 * distance_from_start(trial_solve(self, &posed)));
}
