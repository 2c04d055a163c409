/* Flows with jumps whose outcome is known without a solution. */
#include "properties.h"

/* The data have sizes near 1, and last less than a crossing. Gas that piles up at a wall is compressed at most 6
   times by each of two shocks, so the mean state cannot move by 10 times its size, or by 10 where that is small. */
void jumps_finish_beside_every_side(trial *self) {
    dice *luck = &self->luck;
    const matter made_of = draw_matter(luck);
    problem posed = draw_frame(luck, made_of, draw_chance(luck, 0.5) ? 2 : 1, TAKES_JUMPS);
    draw_flow(luck, &posed, EVERY_SIDE);
    const solution *run = trial_solve(self, &posed);
    require_at_most(self, "the mean change", distance_from_start(run), 10 * (1 + mean_size(run)));
}

static double largest_change_from_unit_pressure(const solution *run) {
    double largest = 0;
    EACH_NODE(own, run) largest = larger(largest, fabs(pressure_of(&run->posed, own->now) - 1));
    return largest;
}

/* A patch of other density rests, drifts out of a duct, or falls freely with the gas about it. States of one
   pressure and velocity form a plane, which an upwind flux does not leave, so 0.1% is ample. In a fall a
   first-order face may be off by the weight of a cell of the denser gas, on each side. A patch at rest has no flux
   to smear it. */
void contact_makes_no_sound(trial *self) {
    enum { RESTS, DRIFTS, FALLS };
    dice *luck = &self->luck;
    const int motion = draw_integer(luck, RESTS, FALLS);
    problem posed = draw_frame(luck, GAS, 1, TAKES_JUMPS | (motion == FALLS ? NOT_BALANCED : ANY_SCHEME));
    const double density = motion == DRIFTS ? draw_magnitude(luck, 0.3, 3) : draw_magnitude(luck, 0.1, 1e4);
    const formula patch = motion == DRIFTS ? draw_bell(luck, &posed, 0.08) : formula_of("(0.401 < s < 0.701)");
    double cell_weight = 0;
    posed.amount = formula_of("1 %+.4g * %s", density - 1, patch.text);
    posed.pressure = formula_of("1");
    posed.t_end = 1;
    draw_sides(luck, &posed, motion == FALLS ? SIDE(PERIODIC) : EVERY_SIDE);
    if (motion == DRIFTS) {
        const double wind = draw_between(luck, 0.2, 0.6);
        posed.sides[0] = CATBENCH_INFLOW;
        posed.sides[1] = draw_chance(luck, 0.6) ? CATBENCH_OUTFLOW : CATBENCH_OPEN;
        posed.velocity[ALONG] = formula_of("%.3g", wind);
        posed.t_end = draw_between(luck, 0.4, 0.7) / wind;
    } else if (motion == FALLS) {
        cell_weight = draw_magnitude(luck, 1e-4, 0.01);
        const double gravity = fmin(0.5, cell_weight * (double)posed.n[ALONG] / fmax(1, density));
        posed.ground = formula_of("%.3g * x / %.17g", gravity, posed.unit.length);
        posed.theta = draw_magnitude(luck, 1e-4, 1);
    }
    const solution *run = trial_solve(self, &posed);
    require_at_most(self, "the change in pressure", largest_change_from_unit_pressure(run), 1e-3 + 2 * cell_weight);
    if (motion == RESTS) require_at_most(self, "the mean change", distance_from_start(run), 1e-3 * mean_size(run));
}

/* On a uniform slope the only outer force is gravity, so the centre of mass moves by slope * t^2 / 2, however thin
   the water. The limit is a cell for the shores, and 3% for the film that a first-order shore leaves behind. */
void puddle_slides_freely(trial *self) {
    const double travel = 0.3;
    dice *luck = &self->luck;
    problem posed = draw_frame(luck, WATER, 1, TAKES_JUMPS);
    posed.n[ALONG] = (size_t)draw_integer(luck, 80, 140);
    draw_sides(luck, &posed, SIDE(WALL));
    /* The fronts spread by 2 sqrt(depth) t, which stays under 0.16, and so clear of the walls. */
    const double depth = draw_magnitude(luck, 5e-4, 0.01);
    posed.ground = formula_of("s");
    posed.amount = formula_of("max(0, %.3g * (1 - ((s - 0.25) / 0.1)^2))", depth);
    posed.t_end = sqrt(2 * travel);
    const solution *run = trial_solve(self, &posed);
    double mass = 0, moment = 0;
    EACH_NODE(own, run) {
        mass += own->share * own->start[AMOUNT];
        moment += own->share * (own->now[AMOUNT] - own->start[AMOUNT]) * own->at.x / posed.unit.length;
    }
    require_at_most(self, "the error in the centre of mass", fabs(moment / mass - travel),
                    0.03 * travel + 1 / (double)cells_of(&posed, ALONG));
}
