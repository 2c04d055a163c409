/* Fills the ghosts before a pass. */
#pragma once

#include "pass.h"

/* This thread's share: the copies in its own band, and an equal part of the rest. */
void cb_ghosts_fill(const cb_runner *runner, double time, double dt);

/* This thread's share of the exact ghosts, at any time. */
cb_largest cb_ghosts_look(const cb_runner *runner, double time);
