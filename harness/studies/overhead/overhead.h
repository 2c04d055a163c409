#pragma once

#include "harness/sweep/study.h"

void report_overhead(const reporter *self, selection rows);
