/* The total energy, which matter in a closed box keeps or loses. */
#pragma once

#include "state.h"

/* Finds whether the problem has such an energy, and the total of the initial data. */
void cb_note_energy(catbench_solver *solver);
