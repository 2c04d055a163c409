/* Defines what traits.h declares. */
#pragma once

#include "model.h"
#include "stationary_ode.h"
