/* What the rows measure at the end of a run. Each gives NaN if the state holds one. */
#pragma once

#include "fault.h"

/* Of any case. A change is from the initial data. */
measure largest_error; /* of any variable */
measure largest_error_of_first, largest_size, largest_velocity, step_count;
measure relative_change_in_mass;
measure distance_from_muscl; /* the mean, in the first variable, over that variable's mean */
measure relative_asymmetry;  /* in x, over the largest value of the last variable */

/* Of a gas in 1D. */
measure relative_change_in_energy; /* of E + rho H */
measure largest_relative_change_in_pressure, largest_error_in_velocity;

measure overshoot_of_fraction; /* of the dye that is its last variable, beyond [0, 1] */

/* Of a gas in 2D. */
measure share_of_kinetic_energy; /* of that at the start */
measure height_of_warmest_node;  /* by its entropy */
measure fastest_updraught;

/* Of water. */
measure centre_of_mass, volume;
measure discharge_down_the_valley; /* across y = 100 */
measure transmitted_height;        /* on the shelf at x > 0, over the incident 0.1 */
measure discharge_before_weir;     /* at x = -15 */
measure share_below_the_ledge;     /* on its downhill side, x > 0.7 */

/* The largest difference in density from unit-sod.ini, or 0 if the program warns that --epsilon has units. */
measure unwarned_effect_of_units;
