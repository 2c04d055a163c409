/* The update of a row from its faces, which is compiled once for each law. */
#pragma once

#include "../sides/edges.h"

/* U_i += sum_d dt / h_d (the face before node i - the face after it), each as node i sees it. The second is for
   a family that has rungs. */
void cb_update_row(const cb_job *job, bool two_sided) CB_SHARED(cb_update_row);
void cb_update_judged_row(const cb_job *job, bool two_sided) CB_SHARED(cb_update_judged_row);
/* The same with no window, for a scheme whose every pass starts from U. Only the last is checked. */
void cb_update_from_step_start(const cb_job *job) CB_SHARED(cb_update_from_step_start);
/* The same for a Runge-Kutta stage, which adds the source at each node if its faces have one side. */
void cb_update_stage(const cb_job *job, bool two_sided) CB_SHARED(cb_update_stage);
void cb_update_judged_stage(const cb_job *job, bool two_sided) CB_SHARED(cb_update_judged_stage);
/* Makes the stage of the row that holds a whole step of Euler's method from the stage before. */
void cb_blend_euler_step(const cb_job *job) CB_SHARED(cb_blend_euler_step);
