/* Shocks in 2D: Toro's and Sedov's explosions, Noh's implosion, and the shock of the double Mach reflection. */
#pragma once

#include "problems/case.h"

enum { SEDOV_ALPHA }; /* in `derived`: the energy is alpha R^4 / t^2, where R is the shock's radius */

catbench_field explosion, cold_gas, sedov_blast, noh_implosion, oblique_shock;
bool explosion_prepare(test_case *self, catbench_error *error);
bool sedov_prepare(test_case *self, catbench_error *error);
catbench_ghosts wedge_ghosts(const void *context, int side, catbench_point at);
