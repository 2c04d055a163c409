/* The ground, where a constant of the law is a function of H. */
#pragma once

#include "state.h"

/* Checks the profile at a node's H, and leaves both at offset `at` of the ground's planes for the next function. */
bool cb_sample_profile(const catbench_solver *solver, const ptrdiff_t node[2], ptrdiff_t at, double potential,
                       cb_complaint *complaint);

/* Turns all that was sampled into grounds. The integral starts where H is `middle`. */
bool cb_integrate_profile(const catbench_solver *solver, double middle, cb_complaint *complaint);
