/* Lakes and atmospheres at rest, and what small waves do to them. */
#include "properties.h"

/* Only a scheme that takes jumps gets rough beds, shoals and shores. Returns the level of a lake. */
static double draw_still_ground(dice *luck, problem *posed) {
    const terrain kind = draw_terrain(luck, posed, ROUGH);
    if (!claims(posed, TAKES_JUMPS)) {
        draw_ground(luck, posed, kind, draw_between(luck, 0.05, 0.3));
        return 1;
    }
    const double relief = draw_between(luck, 0.1, 1);
    draw_ground(luck, posed, kind, relief);
    return relief * (draw_chance(luck, 0.3) ? draw_between(luck, 0.3, 1) : 1 + draw_magnitude(luck, 0.005, 1));
}

static problem draw_still_frame(dice *luck, unsigned side_kinds, unsigned wanted) {
    const matter made_of = draw_matter(luck);
    if (draw_chance(luck, 0.5)) wanted |= TAKES_JUMPS;
    problem posed = draw_frame(luck, made_of, draw_dimensions(luck), KEEPS_REST | wanted);
    draw_sides(luck, &posed, side_kinds);
    return posed;
}

/* Only rounding moves it: some 1e-15 in each of a few hundred steps. The limit leaves a factor of 1000. */
void rest_lasts_beside_every_side(trial *self) {
    dice *luck = &self->luck;
    problem posed = draw_still_frame(luck, EVERY_SIDE, ANY_SCHEME);
    fill_at_rest(&posed, draw_still_ground(luck, &posed), "0");
    posed.t_end = posed.law->dimensions == 1 ? 1 : 0.4;
    require_at_most(self, "the largest change", largest_distance_from_start(trial_solve(self, &posed)), 1e-9);
}

/* A datum of D rounds H by 1e-16 D, which is a ripple of that height: under 1e-12 here. Half of the time it lies
   where exp(H / theta) leaves the range of a double. */
void rest_lasts_at_any_datum(trial *self) {
    dice *luck = &self->luck;
    problem posed = draw_still_frame(luck, CLOSED_SIDES | SIDE(FIXED), ANY_SCHEME);
    draw_ground(luck, &posed, GENTLE, draw_between(luck, 0.05, 0.3));
    fill_at_rest(&posed, 1, "0");
    posed.datum =
        round(draw_chance(luck, 0.5) ? draw_signed(luck, 1, 3000) : posed.theta * draw_signed(luck, 700, 750));
    /* In a cold gas even a datum near 1 is that large. */
    if (claims(&posed, FREE_OF_UNITS) && draw_chance(luck, 0.5))
        posed.unit.speed = ldexp(1, -draw_integer(luck, 3, 8));
    posed.t_end = 0.4;
    require_at_most(self, "the largest change", largest_distance_from_start(trial_solve(self, &posed)), 1e-9);
}

/* A smooth bar a few cells wide, which leaves 1% to 30% of a depth of 1. */
static double draw_drowned_bar(dice *luck, problem *posed) {
    const double width = draw_between(luck, 1.2, 3) / (double)posed->n[ALONG],
                 left = draw_magnitude(luck, 0.01, 0.3);
    posed->ground = formula_of("%.4g * %s", left - 1, draw_bell(luck, posed, width).text);
    return 1;
}

/* A small wave keeps its energy, so it is highest if all of that gathers at one node: 20 times at most as high on
   these grids, and 60 times if three variables are summed over dense gas. An unstable mode passes any such factor.
 */
void ripple_stays_a_ripple(trial *self) {
    const double height = 1e-8;
    dice *luck = &self->luck;
    const unsigned side_kinds = draw_chance(luck, 0.3) ? EVERY_SIDE : CLOSED_SIDES | SIDE(FIXED);
    problem posed = draw_still_frame(luck, side_kinds, draw_chance(luck, 0.6) ? GUARDED : ANY_SCHEME);
    const bool bar = posed.made_of == WATER && claims(&posed, TAKES_JUMPS) && draw_chance(luck, 0.3);
    const double level = bar ? draw_drowned_bar(luck, &posed) : draw_still_ground(luck, &posed);
    fill_at_rest(&posed, level, formula_of("%g * %s", height, draw_bell(luck, &posed, 0.1).text).text);
    posed.t_end = posed.law->dimensions == 1 ? 8 : 2;
    require_at_most(self, "the largest change", largest_distance_from_start(trial_solve(self, &posed)),
                    100 * height);
}

static problem draw_open_frame(dice *luck, matter made_of) {
    problem posed = draw_frame(luck, made_of, draw_chance(luck, 0.4) ? 2 : 1, KEEPS_REST | TAKES_JUMPS);
    draw_sides(luck, &posed, CLOSED_SIDES | SIDE(OPEN));
    posed.sides[1] = CATBENCH_OPEN;
    if (is_periodic(&posed, ALONG)) posed.sides[0] = CATBENCH_OPEN;
    posed.t_end = 8;
    return posed;
}

/* After eight crossings the hump has left a wet box, and the sea outside has not moved. A side that reflects a
   little leaves a few percent of the hump's height. A beach may keep the hump in a pool, but has no source of
   water. */
void level_returns_after_a_wave_has_left(trial *self) {
    dice *luck = &self->luck;
    problem posed = draw_open_frame(luck, WATER);
    const bool beach = draw_chance(luck, 0.3);
    const double height = draw_magnitude(luck, 1e-4, 0.05), level = beach ? 0.25 : 1;
    draw_ground(luck, &posed, GENTLE, beach ? 0.5 : draw_between(luck, 0.05, 0.5));
    fill_at_rest(&posed, level, formula_of("%.3g * %s", height, draw_bell(luck, &posed, 0.15).text).text);
    const solution *run = trial_solve(self, &posed);
    double rise = 0;
    EACH_NODE(own, run) rise += own->share * (own->now[AMOUNT] - fmax(0, level + own->ground));
    require_at_most(self, "the change in the mean level", fabs(rise), (beach ? 1 : 0.05) * height);
}

/* The same in an atmosphere. The pulse is isentropic, and leaves no warm air behind. But it shifts layered air, by
   less than its height in log rho, and the weight of that over the range of H stays in the pressure. */
void pressure_returns_after_a_sound_has_left(trial *self) {
    dice *luck = &self->luck;
    problem posed = draw_open_frame(luck, GAS);
    const double height = draw_magnitude(luck, 1e-4, 0.05), relief = draw_magnitude(luck, 0.01, 0.3);
    draw_ground(luck, &posed, GENTLE, relief);
    fill_at_rest(&posed, 0, formula_of("%.3g * %s", height, draw_bell(luck, &posed, 0.15).text).text);
    const solution *run = trial_solve(self, &posed);
    double rise = 0;
    EACH_NODE(own, run)
        rise += own->share * (pressure_of(&posed, own->now) / (posed.theta * exp(-own->ground / posed.theta)) - 1);
    require_at_most(self, "the change in the mean of log p", fabs(rise),
                    (0.05 + 2 * relief / posed.theta) * height);
}
