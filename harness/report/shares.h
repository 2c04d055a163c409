/* The shares of a run's updates at each order and on each rung. */
#pragma once

#include "core/solver/instrument.h"

void json_shares(const cb_scheme *scheme, const cb_counts *counts); /* further members of an object */
void print_shares(const cb_scheme *scheme, const cb_tally *tally);
