/* The team's part in source/frozen.h. */
#pragma once

#include "pass.h"

/* The whole team weighs R: in the state that the pass is set to start from, and in the result of that step. */
cb_summary cb_weigh_start_of(cb_runner *runner);
cb_summary cb_weigh_result_of(cb_runner *runner, double *result);
