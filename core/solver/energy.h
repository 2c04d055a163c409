/* The total energy of a gas or of water, which a closed box keeps or loses. */
#pragma once

#include "state.h"

/* Finds whether the law has an energy, and the total of the initial data. */
void cb_note_energy(catbench_solver *solver);
