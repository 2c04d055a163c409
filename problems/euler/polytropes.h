/* Atmospheres with p in proportion to rho^index, whose theta falls evenly with H. */
#pragma once

#include "problems/case.h"

enum { POLYTROPIC_INDEX = AMPLITUDE + 1 };

/* With rho = p = 1 where H = 0, and a pulse in the pressure. */
catbench_profile polytrope_theta;
catbench_field polytrope, polytrope_with_pulse;
bool polytrope_prepare(test_case *self, catbench_error *error);

/* Air of one potential temperature, in SI units, and a bubble in it that is warmer. */
catbench_profile neutral_theta;
catbench_field earth_gravity, neutral_air, warm_bubble;
