#pragma once

#include "harness/sweep/study.h"

void answer_cost(const reporter *self, selection rows);
void report_cost(const reporter *self, selection rows);
