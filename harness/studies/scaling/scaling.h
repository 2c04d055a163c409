#pragma once

#include "harness/sweep/study.h"

void answer_scaling(const reporter *self, selection rows);
void report_scaling(const reporter *self, selection rows);

/* The speed-up, efficiency and serial fraction, from the ratio to one thread. */
void derive_scaling(result *row);
