/* Tries a step until it stands. Within a try, nodes that fail are redone on lower rungs: see pass.h. */
#pragma once

#include "pass.h"

/* The whole team calls each. */

/* Sets the pass for a step from `now`. */
void cb_set_step(cb_runner *runner, const cb_progress *now, double dt);

/* One try. The `last` step of a call records its orders. */
cb_summary cb_try_step(cb_runner *runner, const cb_progress *now, double dt, bool last);

/* The rate of R that a step from `now` must follow. It depends on that state alone, so a restart changes no bit. */
double cb_stiffness_at_start(cb_runner *runner, const cb_progress *now, double t_end);

/* It is tried again if R must be frozen at more nodes. `dt` is shortened if R switches, or if it was far too long.
 */
cb_summary cb_take_step(cb_runner *runner, const cb_progress *now, double t_end, double *dt, bool last);
