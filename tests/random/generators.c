#include "generators.h"

matter draw_matter(dice *luck) { return draw_chance(luck, 0.5) ? WATER : GAS; }
int draw_dimensions(dice *luck) { return draw_chance(luck, 0.25) ? 2 : 1; }

const catbench_law *law_of(matter made_of, int dimensions) {
    return catbench_law_find(made_of == GAS ? "euler" : made_of == WATER ? "shallow-water" : "linear", dimensions);
}

bool claims(const problem *self, unsigned wanted) { return scheme_claims(self->law, &self->scheme, wanted); }

/* Powers of 2 scale without rounding, and those of 4 do so under a square root too. */
units draw_units(dice *luck) {
    units drawn;
    drawn.mass = ldexp(1, 2 * draw_integer(luck, -20, 20));
    drawn.length = ldexp(1, draw_integer(luck, -20, 40));
    drawn.speed = ldexp(1, draw_integer(luck, -10, 20));
    return drawn;
}

/* The cost grows with the order, and faster in 2D, so the orders above 4 are drawn less often. */
static cb_scheme draw_scheme(dice *luck, const catbench_law *law, unsigned wanted) {
    cb_scheme schemes[CB_SCHEME_LIMIT];
    const int count = (int)schemes_claiming(law, wanted, schemes);
    for (;;) {
        const cb_scheme drawn = schemes[draw_integer(luck, 0, count - 1)];
        if (draw_chance(luck, pow(2.0 / drawn.half_width, 2 * law->dimensions - 1))) return drawn;
    }
}

problem draw_frame_for(dice *luck, const catbench_law *law, matter made_of, unsigned wanted) {
    problem drawn = {.law = law, .n = {1, 1}, .made_of = made_of, .width = 1, .unit = {1, 1, 1}};
    drawn.scheme = draw_scheme(luck, law, wanted);
    for (int d = 0; d < law->dimensions; d++)
        drawn.n[d] = (size_t)(law->dimensions == 1 ? draw_integer(luck, 30, 70) : draw_integer(luck, 12, 20));
    drawn.long_steps = drawn.scheme.most_along > 0 && draw_chance(luck, 0.5);
    drawn.gamma = draw_chance(luck, 0.5) ? 1.4 : 1.667;
    drawn.theta = draw_integer(luck, 4, 16) / 8.0;
    if (made_of != SCALAR && claims(&drawn, FREE_OF_UNITS) && draw_chance(luck, 0.3)) drawn.unit = draw_units(luck);
    return drawn;
}

problem draw_frame(dice *luck, matter made_of, int dimensions, unsigned wanted) {
    return draw_frame_for(luck, law_of(made_of, dimensions), made_of, wanted);
}

static catbench_ghosts draw_side(dice *luck, unsigned kinds) {
    for (;;) {
        const int kind = draw_integer(luck, CATBENCH_FIXED, CATBENCH_OPEN);
        if (kinds >> kind & 1) return (catbench_ghosts)kind;
    }
}

void draw_sides(dice *luck, problem *self, unsigned kinds) {
    for (int d = 0; d < self->law->dimensions; d++) {
        catbench_ghosts *ends = &self->sides[2 * d];
        ends[0] = claims(self, TAKES_SIDES) ? draw_side(luck, kinds) : CATBENCH_PERIODIC;
        ends[1] = ends[0] == CATBENCH_PERIODIC ? ends[0] : draw_side(luck, kinds & ~SIDE(PERIODIC));
    }
}

static direction draw_direction(dice *luck, const problem *self) {
    return (direction)draw_integer(luck, 0, self->law->dimensions - 1);
}

double draw_place(dice *luck, const problem *self, direction d, double low, double high) {
    const double cells = (double)cells_of(self, d);
    return (floor(draw_between(luck, low, high) * cells) + 0.37) / cells;
}

/* A condition that holds in a part of the box: on one side of a line, in a band, or in a rectangle. */
static formula draw_region(dice *luck, const problem *self) {
    formula region = {""};
    const int first = (int)draw_direction(luck, self), count = draw_integer(luck, 1, self->law->dimensions);
    for (int k = 0; k < count; k++) {
        const direction d = (direction)((first + k) % 2);
        const double from = draw_place(luck, self, d, 0.15, 0.6),
                     to = draw_place(luck, self, d, from + 0.1, from + 0.3);
        formula_append(&region, "%s%c > %.5g", k ? " && " : "", "sr"[d], from);
        if (draw_chance(luck, 0.5)) formula_append(&region, " && %c < %.5g", "sr"[d], to);
    }
    return region;
}

formula draw_bell(dice *luck, const problem *self, double width) {
    formula bell = formula_of("exp(-(");
    for (int d = 0; d < self->law->dimensions; d++) {
        const double centre = draw_between(luck, 0.4, 0.6);
        formula_append(&bell, "%s(%c - %.3g)^2", d ? " + " : "", "sr"[d], centre);
    }
    formula_append(&bell, ") / %.3g^2)", width);
    return bell;
}

/* Each feature lies between -1 and 1. */
static formula draw_slope_or_wave(dice *luck, const problem *self) {
    const direction d = draw_direction(luck, self);
    if (!is_periodic(self, d) && draw_chance(luck, 0.5)) return formula_of("(2 * %c - 1)", "sr"[d]);
    const double phase = draw_between(luck, 0, 6.28);
    const bool oblique = self->law->dimensions == 2 && draw_chance(luck, 0.3);
    return formula_of("sin(2 * pi * %s + %.3g)", oblique ? "(s + r)" : d == ALONG ? "s" : "r", phase);
}

static formula draw_roughness(dice *luck, const problem *self) {
    const bool terraced = draw_chance(luck, 0.5);
    formula rough = formula_of("sin(0");
    for (int d = 0; d < self->law->dimensions; d++) {
        const double pace = draw_between(luck, 0.7, 3);
        const size_t cells = cells_of(self, (direction)d);
        if (terraced)
            formula_append(&rough, " + %.4g * floor(%zu * %c + 0.63)^2", pace, cells, "sr"[d]);
        else
            formula_append(&rough, " + %.4g * %zu * %c", pace, cells, "sr"[d]);
    }
    formula_append(&rough, ")");
    return rough;
}

static formula draw_feature(dice *luck, const problem *self, terrain kind) {
    switch (kind) {
    case GENTLE: return draw_slope_or_wave(luck, self);
    case BUMPY: return draw_bell(luck, self, draw_between(luck, 1.5, 6) / (double)self->n[ALONG]);
    case STEPPED: return formula_of("(%s ? 1 : -1)", draw_region(luck, self).text);
    default: return draw_roughness(luck, self);
    }
}

void draw_ground(dice *luck, problem *self, terrain kind, double relief) {
    const int count = draw_integer(luck, 1, 3);
    self->ground = formula_of("0");
    for (int k = 0; k < count; k++) {
        const double height = relief * (k + 1 < count ? draw_between(luck, 0.3, 0.8) : 1);
        const terrain own = k ? (terrain)draw_integer(luck, GENTLE, (int)kind) : kind;
        const char sign = draw_chance(luck, 0.5) ? '+' : '-';
        formula_append(&self->ground, " %c %.4g * %s", sign, height, draw_feature(luck, self, own).text);
        relief -= height;
    }
}

terrain draw_terrain(dice *luck, const problem *self, terrain roughest) {
    return claims(self, TAKES_JUMPS) ? (terrain)draw_integer(luck, GENTLE, (int)roughest) : GENTLE;
}

void fill_at_rest(problem *self, double level, const char *excess) {
    if (self->made_of == WATER) {
        self->amount = formula_of("ground %+.4g > 0 ? ground %+.4g + %s : 0", level, level, excess);
        return;
    }
    self->amount = formula_of("exp(%s / gamma - ground / %g)", excess, self->theta);
    self->pressure = formula_of("%g * exp(%s - ground / %g)", self->theta, excess, self->theta);
}

void draw_jumps(dice *luck, problem *self, double level) {
    const int count = draw_integer(luck, 2, 3);
    const bool moving = draw_chance(luck, 0.5);
    self->amount = self->pressure = self->velocity[ALONG] = self->velocity[ACROSS] = (formula){""};
    for (int k = 0; k < count; k++) {
        const bool last = k + 1 == count;
        const formula when = last ? (formula){""} : formula_of("%s ? ", draw_region(luck, self).text);
        const char *otherwise = last ? "" : " : ";
        /* The first state is high, so that there is water, and a jump. */
        const double surface = level + (k ? draw_between(luck, 0, 0.6) : draw_between(luck, 0.8, 1)),
                     density = draw_magnitude(luck, 0.05, 2), pressure = draw_magnitude(luck, 0.05, 10);
        const formula amount = self->made_of == GAS          ? formula_of("%.3g", density)
                               : k && draw_chance(luck, 0.3) ? formula_of("0")
                                                             : formula_of("max(0, ground %+.3g)", surface);
        formula_append(&self->amount, "%s%s%s", when.text, amount.text, otherwise);
        formula_append(&self->pressure, "%s%.3g%s", when.text, pressure, otherwise);
        for (int d = 0; d < self->law->dimensions && moving; d++)
            formula_append(&self->velocity[d], "%s%.2g%s", when.text, draw_between(luck, -1, 1), otherwise);
    }
}

/* A train of waves from five nodes long, or one long wave. */
static void draw_small_waves(dice *luck, problem *self) {
    const int most = (int)self->n[ALONG] / 5,
              waves = most < 2 || draw_chance(luck, 0.5) ? 1 : draw_integer(luck, 1, most);
    const double height = draw_magnitude(luck, 1e-4, 1e-2);
    fill_at_rest(self, 1, formula_of("%.3g * cos(2 * pi * %d * s)", height, waves).text);
}

void draw_flow(dice *luck, problem *self, unsigned side_kinds) {
    const bool harsh = claims(self, TAKES_JUMPS) && draw_chance(luck, 0.8);
    draw_sides(luck, self, side_kinds);
    const terrain kind = harsh ? draw_terrain(luck, self, STEPPED) : GENTLE;
    if (draw_chance(luck, 0.85)) draw_ground(luck, self, kind, draw_between(luck, 0.02, harsh ? 0.5 : 0.2));
    if (harsh)
        draw_jumps(luck, self, 0);
    else
        draw_small_waves(luck, self);
    self->t_end = draw_between(luck, 0.05, self->made_of == GAS ? 0.15 : 0.3);
}
