#pragma once

#include "harness/sweep/study.h"

void report_cost(const reporter *self, selection rows);
