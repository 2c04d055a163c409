/* Two ways to solve one problem, which may differ by their truncation errors. */
#include "properties.h"

/* The cells are so wide across the flow that the time steps are nearly those of 1D. The errors still differ, since
   in 2D the stationary solutions of water are at rest. */
void plane_flow_gives_the_1d_answer(trial *self) {
    dice *luck = &self->luck;
    const matter made_of = draw_matter(luck);
    problem plane = draw_frame(luck, made_of, 2, draw_chance(luck, 0.7) ? TAKES_JUMPS : ANY_SCHEME);
    problem line = plane;
    line.law = law_of(made_of, 1);
    line.n[ALONG] = (size_t)draw_integer(luck, 60, 100);
    line.n[ACROSS] = 1;
    line.cfl = fmin(0.7, plane.scheme.default_cfl);
    draw_flow(luck, &line, CLOSED_SIDES | SIDE(FIXED));
    plane = line;
    plane.law = law_of(made_of, 2);
    plane.n[ACROSS] = 2 * (size_t)plane.scheme.half_width + 2;
    plane.width = 64;
    plane.along_y = draw_chance(luck, 0.5);
    plane.sides[2] = plane.sides[3] =
        claims(&plane, TAKES_SIDES) && draw_chance(luck, 0.5) ? CATBENCH_WALL : CATBENCH_PERIODIC;
    const solution *run = trial_solve(self, &plane);
    require_within_truncation(self, "the distance from 1D", run, trial_solve(self, &line));
}

/* Each lies within 3.4 times its distance from a finer grid of the solution, if it converges at order 1/2 or more.
   A gas gets no steps, where the law does not say what the solution is; water over a step keeps its head. */
void two_methods_agree(trial *self) {
    dice *luck = &self->luck;
    problem guarded = draw_frame(luck, draw_matter(luck), 1, GUARDED);
    guarded.n[ALONG] = (size_t)draw_integer(luck, 100, 160);
    draw_sides(luck, &guarded, SIDE(WALL));
    const terrain kind = guarded.made_of == GAS ? GENTLE : draw_terrain(luck, &guarded, STEPPED);
    draw_ground(luck, &guarded, kind, draw_between(luck, 0.05, 0.5));
    draw_jumps(luck, &guarded, 0);
    guarded.t_end = draw_between(luck, 0.05, guarded.made_of == GAS ? 0.1 : 0.3);
    problem independent = guarded;
    independent.scheme = independent_scheme(guarded.law);
    const solution *run = trial_solve(self, &guarded);
    require_within_truncation(self, "the distance between the methods", run, trial_solve(self, &independent));
}
