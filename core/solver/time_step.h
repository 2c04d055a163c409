/* The time step: dt = CFL / sum_d (speed_d / h_d), where the speeds include those that are about to come in. */
#pragma once

#include "pass.h"

/* Takes what a pass has found as the state's largest values. */
void cb_adopt(const catbench_solver *solver, cb_progress *now, const cb_largest *found);

/* The whole team calls it. It may raise the state's speeds, and it is `remaining` if nothing moves. */
double cb_choose_step(cb_runner *runner, cb_progress *now, double t_end, double remaining);

/* What these speeds allow, in a run with no end. */
double cb_step_of_waves(const catbench_solver *solver, cb_largest largest);

/* The share of a step by which its CFL number passes the scheme's `most_along`; or 0. */
double cb_overreach(const catbench_solver *solver, const cb_largest *largest, double dt);

/* The step to try in place of one that turns out far too long; or that one, if it stands. */
double cb_step_in_hindsight(const catbench_solver *solver, const cb_progress *now, const cb_summary *found,
                            double dt);
