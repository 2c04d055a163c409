/* Shallow water over a bed of depth H, which may be dry. The law may state its own equations. */
#pragma once

#define CB_HAS_MOMENTUM true
#define CB_MAY_BE_EMPTY true
#define CB_HAS_SURFACE true
#define CB_FEARS_CONTRAST true

#include "../fluid/riemann.h"
#include "../system/speeds.h"
#include "bed.h"
#include "dry.h"
#include "energy.h"
#include "flowing.h"
#include "holding.h"
#include "surface.h"

#define CB_NODE_QUESTIONS                                                                                          \
    CB_FLUID_QUESTIONS, CB_DRY_WORDS,                                                                              \
        .held_primitive = cb_pressure_variable, .hold_back = cb_hold_pressure, .jump_back = cb_jump_to_pressure,   \
        .limit_entry = cb_limit_entry, .enter_critically = cb_enter_critically,                                    \
        .keeps_energy = cb_keeps_water_energy, .energy = cb_water_energy, .rest_at = cb_lake_at
