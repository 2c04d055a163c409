/* Vortices in 2D, and layers that roll up into them. */
#pragma once

#include "problems/case.h"

catbench_field isentropic_vortex, gresho_vortex, shear_layers, unstable_layers;
