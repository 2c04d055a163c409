#include "made_up.h"

#include "support/message.h"

typedef struct {
    const catbench_law *law;
    const char *file;
} made_up_law;

#define LIST_MADE_UP_LAW(name) {&(name), "tests/laws/made_up/" #name ".c"},
static const made_up_law laws[] = {EACH_MADE_UP_LAW(LIST_MADE_UP_LAW)};

static matter matter_of(const catbench_law *law) {
    return !law->has_momentum ? SCALAR : law->has_surface ? WATER : GAS;
}

matter draw_made_up_matter(dice *luck) { return draw_chance(luck, 0.3) ? SCALAR : draw_matter(luck); }

problem draw_made_up_frame(dice *luck, matter made_of, unsigned wanted) {
    for (;;) {
        const made_up_law *drawn = &laws[draw_integer(luck, 0, (int)LENGTH(laws) - 1)];
        if (matter_of(drawn->law) != made_of || (drawn->law->dimensions == 2 && draw_chance(luck, 0.75))) continue;
        problem posed = draw_frame_for(luck, drawn->law, made_of, wanted);
        posed.unit = (units){1, 1, 1};
        posed.law_file = drawn->file;
        return posed;
    }
}

/* The list has that one first. */
problem on_our_model(const problem *self) {
    const made_up_law *ours = laws;
    while (matter_of(ours->law) != self->made_of || ours->law->dimensions != self->law->dimensions) ours++;
    problem same = *self;
    same.law = ours->law;
    same.law_file = ours->file;
    return same;
}

void give_source(problem *self, source_kind kind, formula rate, double level, formula on, double length) {
    formula_append(&self->constants, "kind = %d\n", (int)kind);
    self->forced_steps = kind == TIDE ? 20 * self->t_end / length : kind == BURST ? 400 : 0;
    self->fields[0] = rate;
    self->fields[1] = formula_of("%.17g", level);
    self->fields[2] = on;
    self->fields[3] = formula_of("%.17g", length);
}

/* A long wave about a mean. */
static formula draw_wave(dice *luck, const problem *self, double mean, double height) {
    const double phase = draw_between(luck, 0, 6.28), own = draw_between(luck, 0.3, 1) * height;
    const bool oblique = self->law->dimensions == 2 && draw_chance(luck, 0.7);
    return formula_of("(%.3g + %.3g * sin(2 * pi * %s + %.3g))", mean, own, oblique ? "(s + r)" : "s", phase);
}

static void draw_constants(dice *luck, problem *self) {
    if (self->made_of == GAS) {
        const double stiffness = draw_chance(luck, 0.5) ? 0 : draw_magnitude(luck, 0.1, 3);
        const double covolume = draw_chance(luck, 0.5) ? 0 : draw_between(luck, 0.005, 0.04);
        self->constants = formula_of("stiffness = %.3g\ncovolume = %.3g\n", stiffness, covolume);
    }
    if (self->made_of != SCALAR) return;
    const double drift = draw_signed(luck, 0.2, 1), bend = draw_chance(luck, 0.3) ? 0 : draw_signed(luck, 0.2, 1);
    const bool twisted = self->law != &scalar_waves_1d && draw_chance(luck, 0.3);
    self->constants = formula_of("drift = %.3g\nbend = %.3g\ntwist = %.3g\n", drift, bend,
                                 twisted ? draw_signed(luck, 0.2, 1) : 0);
    self->fields[4] = draw_chance(luck, 0.2) ? formula_of("1") : draw_wave(luck, self, 1, 0.4);
}

/* The grid and the steps resolve it, and it ends before a wave can break. */
void draw_smooth_made_up_flow(dice *luck, problem *self) {
    static const source_kind smooth_kinds[] = {BURST, TIDE, SATURATES, GROWS, RELAXES};
    for (int d = 0; d < self->law->dimensions; d++) self->n[d] += self->n[d] / 2 + 8;
    self->long_steps = false;
    self->cfl = 0.7;
    self->t_end = draw_between(luck, 0.05, 0.12);
    draw_constants(luck, self);
    draw_sides(luck, self, SIDE(PERIODIC));
    if (self->made_of != SCALAR && draw_chance(luck, 0.5)) self->ground = draw_wave(luck, self, 0, 0.1);
    self->amount = draw_wave(luck, self, self->made_of == SCALAR ? 0.5 : 1, 0.2);
    self->pressure = draw_wave(luck, self, 1, 0.1);
    self->fraction = draw_wave(luck, self, 0.5, 0.4);
    for (int d = 0; d < self->law->dimensions; d++)
        self->velocity[d] = draw_wave(luck, self, draw_between(luck, -1, 1), 0.1);
    if (!self->law->reacts) return;
    const source_kind kind = smooth_kinds[draw_integer(luck, 0, (int)LENGTH(smooth_kinds) - 1)];
    const double rate = draw_magnitude(luck, 0.1, 2), level = draw_between(luck, 0.5, 1),
                 on = draw_between(luck, 0, 0.1);
    const formula varying = draw_wave(luck, self, rate, rate / 2);
    give_source(self, kind, varying, level, formula_of("%.3g", on), draw_between(luck, 0.2, 0.5));
}

/* A forcing adds a part of the data's size, however short it is, and may sweep across the box. */
static source_kind draw_harsh_source(dice *luck, problem *self) {
    const source_kind kind = (source_kind)draw_integer(luck, 0, SOURCE_KINDS - 1);
    const double length = self->t_end * draw_magnitude(luck, 0.02, 1),
                 start = draw_between(luck, 0, self->t_end / 2);
    const double most = kind == RELAXES ? 1e4
                        : kind == GROWS ? 20
                                        : 4,
                 rate = kind <= TIDE ? draw_between(luck, 0.02, 0.2) / length : draw_magnitude(luck, 0.2, most);
    const double level = kind == SATURATES ? draw_magnitude(luck, 1e-6, 1)
                         : kind == GROWS   ? 1
                                           : draw_between(luck, -0.5, 0.5);
    const formula on =
        draw_chance(luck, 0.3) ? draw_wave(luck, self, start, self->t_end / 2) : formula_of("%.3g", start);
    give_source(self, kind, draw_wave(luck, self, rate, rate / 2), level, on, length);
    return kind;
}

source_kind draw_rough_made_up_flow(dice *luck, problem *self) {
    self->t_end = draw_between(luck, 0.05, self->made_of == GAS ? 0.12 : 0.25);
    draw_constants(luck, self);
    draw_sides(luck, self, self->made_of == SCALAR ? SIDE(PERIODIC) | SIDE(FIXED) : CLOSED_SIDES | SIDE(FIXED));
    if (self->made_of != SCALAR && draw_chance(luck, 0.5))
        draw_ground(luck, self, GENTLE, draw_between(luck, 0.02, 0.2));
    draw_jumps(luck, self, 0.3);
    const double from = draw_place(luck, self, ALONG, 0.15, 0.5),
                 to = draw_place(luck, self, ALONG, from + 0.1, 0.9);
    self->fraction = formula_of("%.5g < s < %.5g", from, to);
    const source_kind kind = self->law->reacts ? draw_harsh_source(luck, self) : SOURCE_KINDS;
    /* A tide also takes water, so there must be some. */
    if (kind == TIDE && self->made_of == WATER) self->amount = formula_of("0.4 + (%s)", self->amount.text);
    return kind;
}
