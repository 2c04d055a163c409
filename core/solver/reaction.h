/* The team's part in source/frozen.h and source/switches.h. The whole team calls each, with its pass set for a
   step. */
#pragma once

#include "pass.h"

/* Weighs R in the state that the step starts from, and returns the rate that the step must follow. */
double cb_weigh_start_of(cb_runner *runner, double t_end);
cb_summary cb_weigh_result_of(cb_runner *runner, double *result);

/* 0 if R is smooth in time about the step. Otherwise the share of the step, up to 1, over which it can be held. */
double cb_share_to_hold(cb_runner *runner, double t_end);
