/* Include this last in a law's file (see law.h). It compiles the unit that CB_UNIT names, or else all of them. */
#pragma once

#include "law.h"

#ifndef LAW_DESCRIPTION
#error "define LAW_DESCRIPTION before you include kernel.h"
#elif defined(CB_UNIT)
#include CB_UNIT
#else
#include "every_unit.h"
#endif
