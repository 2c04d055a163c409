/* The laws of examples/laws, up to order 4. tools/random.mk names the programs that link them. */
#pragma once

#include "core/catbench.h"

extern const catbench_law river_law, rotating_law, relaxation_law, acoustics_law, tracer_law, stiffened_law,
    mhd_law;
