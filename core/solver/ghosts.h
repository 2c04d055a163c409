/* Ghost nodes. Each is resolved once to an interior node or to given data, so they can be filled in any order. */
#pragma once

#include "state.h"

cb_ghost cb_ghost_at(const catbench_solver *solver, ptrdiff_t i, ptrdiff_t j, bool *fixed);
void cb_ghosts_mix(catbench_solver *solver); /* finds the kinds along sides that have several */
bool cb_ghosts_list(catbench_solver *solver, cb_complaint *complaint);
void cb_ghosts_fill(const catbench_solver *solver, const cb_progress *now, double dt, int level, int thread,
                    int team);
